// What each of the three models would have spent on this machine by the end of boot, to one scale.
import type { Machine } from '../../../core/analysis';
import type { ModelCost } from '../../../core/analysis/cost';
import { formatBytes, formatPercent } from '../../../core/base/format';
import { max } from '../../../core/base/units';

import { COST_PARTS, type CostPart } from '../../../core/mm/bill';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { arithmeticOf } from '../../../core/words/cost';
import { box, type Marks, text, within } from '../../drawing/marks';
import { BAND_TITLE, band } from '../../drawing/shapes';
import { fitting, textWidth } from '../../drawing/text';
import { swatchOf } from '../lanes/marks';
import type { LegendItem } from '../shared/picture';
import { type Area, bar, key, keyWidth, perByte, SMALL, STRUCT_PAGES, type Swatch } from './bars';

export const PARTS: Record<CostPart, { label: string; short: string; swatch: Swatch }> = {
  ram: { label: 'struct pages for RAM', short: 'for RAM', swatch: STRUCT_PAGES },
  holes: { label: 'struct pages for holes', short: 'for holes', swatch: swatchOf('wasted') },
  sectionTable: { label: 'section table', short: 'section table', swatch: { fill: 'ink' } },
  pageTables: { label: 'page tables (estimate)', short: 'page tables (est.)', swatch: { fill: 'offline' } },
};

const NAME_WIDTH = 112;
const TOTAL_WIDTH = 150;
const LEAST_PITCH = 22;
/** From this pitch up, each bar has its figures under it. */
const ITEMISED = 38;
const NARROW_PITCH = 40;
const NARROW_KEY = 34;
const isNarrow = (width: number) => width < 500;
/** From this width up, the key fits beside the title, so the bars need no figures under them. */
const KEYED = 600;

/** The height that the band needs, and the most that it can use. */
export function billsHeight(width: number): [least: number, most: number] {
  const rows = isNarrow(width) ? 3 * NARROW_PITCH + NARROW_KEY : 3 * (width < KEYED ? ITEMISED : LEAST_PITCH);
  const least = BAND_TITLE + 4 + rows;
  return [least, isNarrow(width) ? least + 60 : BAND_TITLE + 4 + 3 * 80];
}

const spentOn = (models: readonly ModelCost[]) =>
  COST_PARTS.filter((part) => models.some(({ parts }) => parts[part].bytes > 0n));

export const billsLegend = ({ costs }: Machine): LegendItem[] => spentOn(costs.models).map((part) => PARTS[part]);

/** A part's figure with its name, in a long wording and a short one. */
function named({ parts }: ModelCost, part: CostPart): [long: string, short: string] {
  const size = formatBytes(parts[part].bytes);
  return [`${size} of ${PARTS[part].label}`, `${size} ${PARTS[part].short}`];
}

const piecesOf = (cost: ModelCost, itemised: boolean) =>
  COST_PARTS.map((part) => ({
    bytes: cost.parts[part].bytes,
    swatch: PARTS[part].swatch,
    labels: itemised ? named(cost, part) : [...named(cost, part), formatBytes(cost.parts[part].bytes)],
    hint: `${MODEL_LABELS[cost.model]}, ${PARTS[part].label}: ${arithmeticOf(cost.parts[part])}`,
    name: `${cost.model}-${part}`,
  }));

/** The figures of the parts that are too thin to hold them, as many as fit. */
function thinParts(cost: ModelCost, scale: number, width: number): LegendItem[] {
  const items = spentOn([cost])
    .filter((part) => !fitting(named(cost, part), Number(cost.parts[part].bytes) * scale - 4, SMALL))
    .map((part) => ({ label: named(cost, part)[1], swatch: PARTS[part].swatch }));
  return items.filter((_, index) => keyWidth(items.slice(0, index + 1)) <= width);
}

export interface Bill {
  /** Wordings, longest first. */
  names: readonly string[];
  cost: ModelCost;
  /** It is the machine's own. */
  current?: boolean;
}

const billsOf = ({ costs, config }: Machine): Bill[] =>
  costs.models.map((cost) => ({ names: [MODEL_LABELS[cost.model]], cost, current: cost.model === config.model }));

/** A comparison gives the bills of its own sides. */
export function drawBills(
  machine: Machine,
  area: Area,
  bills = billsOf(machine),
  title = 'What each model spends',
): Marks {
  const costs = bills.map(({ cost }) => cost);
  const { left, right, top, bottom } = area;
  const narrow = isNarrow(right - left);
  const pitch = (bottom - top - BAND_TITLE - 4 - (narrow ? NARROW_KEY : 0)) / bills.length;
  const itemised = !narrow && pitch > ITEMISED - 0.5;
  const names = bills.map(
    (bill) => fitting(bill.names, (right - left) / (narrow ? 2.5 : 4)) ?? bill.names.at(-1) ?? '',
  );
  const nameWidth = Math.max(NAME_WIDTH, ...names.map((name) => textWidth(name) + 20));
  const x = narrow ? left : left + nameWidth;
  const width = right - x - (narrow ? 0 : TOTAL_WIDTH);
  const scale = perByte(width, costs.map(({ total }) => total).reduce(max), COST_PARTS.length);
  const height = narrow ? Math.min(pitch - 24, 40) : itemised ? within(pitch - 26, 16, 44) : Math.min(pitch - 5, 24);

  const rows = bills.map(({ cost, current }, index) => {
    const rowTop = top + BAND_TITLE + index * pitch;
    const y = rowTop + (narrow ? 18 : itemised ? (pitch - height - 20) / 2 : 1);
    const middle = narrow ? rowTop + 9 : y + height / 2;
    const { marks, end } = bar(piecesOf(cost, itemised), { x, y, height }, scale);
    const total = formatBytes(cost.total);
    const share = `${formatPercent(cost.total, machine.ramAccount.givenToKernel)} of RAM`;
    const note = cost.whatIf && !itemised ? (narrow ? `${share}, what-if` : 'what-if') : share;
    const totalAt = narrow ? left + nameWidth - 8 : end + 8;
    const noteAt = totalAt + textWidth(total, { font: 'bold' }) + 6;
    const under = y + height + 10;
    return [
      current &&
        box({
          x: left - 7,
          y: rowTop - 1,
          width: right - left + 14,
          height: pitch - 1,
          fill: 'paper',
          stroke: 'line',
          radius: 5,
          name: 'current',
        }),
      text(names[index] ?? '', {
        x: left,
        y: middle,
        anchor: 'start',
        font: current ? 'bold' : 'text',
      }),
      marks,
      text(total, { x: totalAt, y: middle, anchor: 'start', font: 'bold', name: 'total' }),
      text(note, { ...SMALL, x: noteAt, y: middle, anchor: 'start', fill: 'muted' }),
      itemised && key(thinParts(cost, scale, right - x), { x, y: under }),
      cost.whatIf &&
        itemised && [
          box({
            x: left,
            y: under - 8,
            width: 50,
            height: 16,
            stroke: 'edge',
            dashed: true,
            radius: 4,
            fill: 'panel',
            hint: 'Linux would not build or boot this machine with this model.',
          }),
          text('what-if', { ...SMALL, x: left + 25, y: under, fill: 'muted' }),
        ],
    ];
  });

  const legend = spentOn(costs).map((part) => PARTS[part]);
  if (itemised) return [band(area, title, ['by the end of boot, all to one scale']), rows];
  if (narrow) {
    const lines = [legend.slice(0, 2), legend.slice(2)].map((items, line) =>
      key(items, { x: left, y: bottom - 28 + 16 * line }),
    );
    return [band(area, title, ['at boot, to one scale']), rows, lines];
  }
  const short = spentOn(costs).map((part) => ({ label: PARTS[part].short, swatch: PARTS[part].swatch }));
  const items = keyWidth(legend) + 180 < right - left ? legend : short;
  return [band(area, title), key(items, { x: right - keyWidth(items), y: top + 15 }), rows];
}
