// FLATMEM has no table. The PFN goes straight to an entry of one array, which is drawn enlarged and to scale.
import type { Machine } from '../../../core/analysis';
import { formatBytes, plural } from '../../../core/base/format';
import { clip, contains, lengthOf, runAt } from '../../../core/base/runs';
import { clamp, min, type Pfn } from '../../../core/base/units';
import type { FlatArray } from '../../../core/mm/state';
import { formatPfn } from '../../../core/words/numbers';
import { box, type Marks, path, text, within } from '../../drawing/marks';
import { arrow, BAND_TITLE, band, outline, ribbon } from '../../drawing/shapes';
import { labelIn, labelNear, textWidth } from '../../drawing/text';
import { addressesOf } from '../axis/addresses';
import { paintOf, swatchOf } from '../lanes/marks';
import type { Canvas } from '../shared/picture';
import { type Cells, cellAt, changedMarks, one, placeOf, runsPath } from './cells';

export const LEAST_FLAT_HEIGHT = 250;
const SMALL = { size: 12 } as const;

function entryMarks({ config, state }: Machine, cells: Cells, pfn: Pfn): Marks {
  const whole = placeOf(cells, one(pfn));
  const at = { ...whole, x: whole.x + 1.5, width: whole.width - 3 };
  const ram = runAt(state.ram, pfn);
  const look = ram ? 'solid' : runAt(state.freed, pfn) ? 'freed' : 'wasted';
  const { ink: fill, halo } = paintOf(look, 'pages');
  const kind = ram ? 'RAM' : look === 'freed' ? 'freed' : 'hole';
  const hint = `The struct page of frame ${formatPfn(config, pfn)}${ram ? `, on node ${ram.node}` : ''}`;
  const style = { ...SMALL, x: at.x + at.width / 2, fill, halo };
  return [
    box({ ...at, ...swatchOf(look, 'pages'), radius: 3, hint, pick: () => ({ selection: pfn }), name: 'flat-entry' }),
    text(`[${formatPfn(config, pfn - config.archPfnOffset)}]`, { ...style, y: at.y + at.height / 2 - 8 }),
    text(kind, { ...style, y: at.y + at.height / 2 + 8 }),
  ];
}

function wholeArray({ config, state, changes }: Machine, bar: Cells): Marks {
  const { range, ...at } = bar;
  const style = { ...SMALL, y: at.y + at.height + 11, fill: 'muted', halo: 'panel' } as const;
  const index = (pfn: Pfn) => `[${formatPfn(config, pfn - config.archPfnOffset)}]`;
  const key = `solid for RAM, hatched for holes${state.freed.length > 0 ? ', blank where freed' : ''}`;
  return [
    box({ ...at, ...swatchOf('wasted'), pick: ({ x }) => ({ selection: cellAt(bar, x) }), name: 'array' }),
    path(runsPath(bar, clip(state.freed, range)), { fill: 'panel' }),
    path(runsPath(bar, clip(state.ram, range)), { fill: 'pages' }),
    changedMarks(bar, clip(changes?.map ?? [], range)),
    text(index(range.start), { ...style, x: at.x, anchor: 'start' }),
    text(index(range.end - 1n), { ...style, x: at.x + at.width, anchor: 'end' }),
    labelNear(
      [`the whole array, to scale: ${key}`, key, 'the whole array'],
      { x: at.x + at.width / 2, y: style.y, left: at.x + 80, right: at.x + at.width - 80 },
      { ...SMALL, fill: 'muted', halo: 'panel' },
    ),
  ];
}

export function drawFlat(machine: Machine, array: FlatArray | undefined, pfn: Pfn | undefined, canvas: Canvas): Marks {
  const { config } = machine;
  const { left, right, top, bottom, strip } = canvas;
  const width = right - left;
  const room = bottom - top;
  const ghost = {
    x: left,
    y: top + 34 + (room - LEAST_FLAT_HEIGHT) * 0.06,
    width,
    height: within(room * 0.17, 36, 110),
  };
  const arrayTop = ghost.y + ghost.height + within(room * 0.04, 10, 30);
  const area = { left, right, top: arrayTop, bottom };
  const inner = bottom - arrayTop - BAND_TITLE - 24;
  const entriesAt = { x: left, y: arrayTop + BAND_TITLE, width, height: within(inner * 0.33, 38, 80) };
  const noTable = (from: number, to: number) => [
    box({ ...ghost, stroke: 'edge', dashed: true, radius: 6, name: 'no-table' }),
    labelIn(
      { ...ghost, x: from, width: to - from },
      ['No section table: there is nothing to look up', 'No section table'],
      { fill: 'muted' },
    ),
  ];
  if (!array) {
    const words = ['mem_map is still NULL: free_area_init has not run yet', 'mem_map is still NULL'];
    return [
      noTable(left, right),
      band(area, 'One array', ['mem_map']),
      labelIn({ ...entriesAt, height: inner }, words),
    ];
  }

  const longest = textWidth(`[${formatPfn(config, array.end)}]`, SMALL);
  const count = min(BigInt(Math.max(Math.floor(width / Math.max(longest + 16, 56)), 1)), lengthOf(array));
  const start = clamp((pfn ?? array.start) - count / 2n, array.start, array.end - count);
  const entries: Cells = { ...entriesAt, range: { start, end: start + count } };
  const barHeight = within(inner * 0.25, 22, 56);
  const bar: Cells = { x: left, y: bottom - 24 - barHeight, width, height: barHeight, range: array };
  const enlarged = placeOf(bar, entries.range);
  const size = `${plural(lengthOf(array), 'struct page')}, ${formatBytes(lengthOf(array) * config.structPageSize)}`;
  const fixed = [
    band(area, 'One array', [`mem_map: ${size}`, 'mem_map']),
    ribbon(
      { left, right, y: entries.y + entries.height },
      { left: enlarged.x, right: enlarged.x + Math.max(enlarged.width, 2), y: bar.y },
    ),
    Array.from({ length: Number(count) }, (_, index) => entryMarks(machine, entries, start + BigInt(index))),
    wholeArray(machine, bar),
  ];
  if (pfn === undefined) return [fixed, noTable(left, right)];

  const inside = contains(array, pfn);
  const entry = inside ? placeOf(entries, one(pfn)) : undefined;
  const x = entry ? entry.x + entry.width / 2 : left + width / 2;
  const [number, offset] = [formatPfn(config, pfn), formatPfn(config, config.archPfnOffset)];
  const result = inside ? `= index ${formatPfn(config, pfn - config.archPfnOffset)}` : 'is outside the array';
  const sums = [`PFN ${number} − ARCH_PFN_OFFSET (${offset}) ${result}`, `${number} − ${offset} ${result}`];
  const frame = addressesOf(config, one(pfn));
  const onBar = placeOf(bar, one(pfn));
  const middle = (strip.x(frame.start) + strip.x(frame.end)) / 2;
  return [
    fixed,
    labelNear(sums, { x, y: ghost.y - 20, left, right }, { font: 'bold', fill: 'selection', name: 'index' }),
    !entry ? noTable(left, right) : x - left > right - x ? noTable(left, x) : noTable(x, right),
    entry && [
      arrow({ x, y: ghost.y - 10 }, { x, y: entry.y - 3 }),
      outline(entry),
      outline(onBar),
      canvas.joined &&
        contains(strip.scale.visible, frame.start) &&
        arrow(
          { x: onBar.x + onBar.width / 2, y: bar.y + bar.height + 2 },
          { x: middle, y: strip.barTop - 3 },
          { dashed: true },
        ),
    ],
  ];
}
