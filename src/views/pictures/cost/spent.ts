// What the struct pages take at the place on the timeline that is in view.
import type { Analysis, Machine } from '../../../core/analysis';
import { SPENDERS } from '../../../core/analysis/cost/spent';
import { formatBytes, formatCount } from '../../../core/base/format';
import { type Bytes, max, sum } from '../../../core/base/units';
import type { MemmapBytes } from '../../../core/mm/memmap-bytes';
import { stageAt } from '../../../core/mm/stages';
import { type Marks, text } from '../../drawing/marks';
import { BAND_TITLE, band } from '../../drawing/shapes';
import { fitting, textWidth } from '../../drawing/text';
import { swatchOf } from '../lanes/marks';
import { type Area, bar, perByte, SMALL, STRUCT_PAGES, type Swatch } from './bars';

const SPENDER_LABELS = { boot: 'Boot RAM', added: 'Added RAM', devices: 'Devices' };

export const PLACES: readonly { key: keyof MemmapBytes; label: string; short: string; swatch: Swatch }[] = [
  { key: 'ramBytes', label: 'in RAM', short: 'in RAM', swatch: STRUCT_PAGES },
  {
    key: 'altmapBytes',
    label: 'in an altmap',
    short: 'altmap',
    swatch: { fill: 'pages', stroke: 'device', strokeWidth: 2 },
  },
  { key: 'sharedBytes', label: 'saved by sharing', short: 'saved', swatch: swatchOf('freed') },
  { key: 'freedBytes', label: 'freed', short: 'freed', swatch: swatchOf('freed') },
];

const ROW = 18;
const NAME_WIDTH = 76;

/** At the end of a boot that no step follows, the bills say it all, unless HugeTLB has given some back. */
export const hasTimeline = ({ machine, scenario }: Analysis): boolean =>
  machine.position !== 0 || scenario.steps.length > 0 || machine.memmap.sharedBytes > 0n;

export const spentTitle = ({ position, config }: Machine): string =>
  `Struct pages after ${position > 0 ? `step ${position}` : position < 0 ? stageAt(position, config) : 'boot'}`;

export function spentRows({ spent, state }: Machine) {
  return SPENDERS.map((spender) => ({
    spender,
    name: SPENDER_LABELS[spender],
    places: PLACES.map((place) => ({ ...place, bytes: spent[spender][place.key] })).filter(({ bytes }) => bytes > 0n),
  })).filter(
    ({ spender, places }) =>
      spender === 'boot' || places.length > 0 || (spender === 'devices' && state.devices.length > 0),
  );
}

export function spentArithmetic({ config: { structPageSize } }: Machine, bytes: Bytes): string {
  const over = bytes % structPageSize;
  return `${formatCount(bytes / structPageSize)} × ${structPageSize} B${over ? ` + ${over} B` : ''} = ${formatCount(bytes)} B`;
}

/** It keeps one height along a timeline, so that nothing jumps from step to step. */
export const SPENT_HEIGHT: [least: number, most: number] = [BAND_TITLE + 2 + 3 * ROW, BAND_TITLE + 6 + 3 * 32];

export function drawSpent(machine: Machine, area: Area): Marks {
  const { left, right, top, bottom } = area;
  const x = left + NAME_WIDTH;
  const rows = spentRows(machine).map((row) => {
    const said = (word: 'label' | 'short', places = row.places) =>
      places.map((place) => `${formatBytes(place.bytes)} ${place[word]}`).join(', ') || 'none';
    const words =
      fitting([said('label'), said('short')], (right - x) * 0.75, SMALL) ?? said('short', row.places.slice(0, 1));
    return { ...row, words, bytes: sum(row.places, ({ bytes }) => bytes) };
  });
  const widest = Math.max(...rows.map(({ words }) => textWidth(words, SMALL)));
  const scale = perByte(right - x - widest - 6, rows.map(({ bytes }) => bytes).reduce(max), PLACES.length);
  const pitch = Math.min((bottom - top - BAND_TITLE - 2) / rows.length, 32);
  return [
    band(area, spentTitle(machine)),
    rows.map(({ spender, name, places, words }, index) => {
      const y = top + BAND_TITLE - 2 + (index + 0.5) * pitch;
      const pieces = places.map((place) => ({
        ...place,
        hint: `${name}, ${place.label}: ${spentArithmetic(machine, place.bytes)}`,
        name: `${spender}-${place.key}`,
      }));
      const { marks, end } = bar(pieces, { x, y: y - (pitch - 7) / 2, height: pitch - 7 }, scale);
      return [
        text(name, { ...SMALL, x: left, y, anchor: 'start' }),
        marks,
        text(words, { ...SMALL, x: end + 6, y, anchor: 'start', name: 'spent' }),
      ];
    }),
  ];
}
