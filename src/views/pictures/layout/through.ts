// What runs through all the lanes: the grid, the folds, the selection, and the arrows down to an altmap.
import type { Machine } from '../../../core/analysis';
import { contains, overlaps, runAt } from '../../../core/base/runs';
import { altmapAddress, vmemmapPfns } from '../../../core/mm/vmemmap';
import { box, type Marks, path, type Rect } from '../../drawing/marks';
import { arrow, dot, round } from '../../drawing/shapes';
import { addressesOf } from '../axis/addresses';
import { foldMarksOf, ticksOf } from '../axis/ticks';
import { selectionOn, zigzag } from '../lanes/marks';
import type { Canvas, Scene } from '../shared/picture';
import { titleLineOf } from '../strip';
import type { Lane, PlacedRow } from './stack';

const CLEARANCE = 3;
/** Arrows closer than this would hide each other. */
const ARROW_SPACING = 24;
const EMPTY_LOOKS = new Set([undefined, 'absent', 'freed', 'hole']);

/** The stretches of a vertical line that keep clear of some texts, which are sorted from the top down. */
function clearOf(texts: readonly Rect[], x: number, top: number, bottom: number): [from: number, to: number][] {
  const stretches: [number, number][] = [];
  let from = top;
  for (const text of texts) {
    const crossed = text.x - CLEARANCE < x && x < text.x + text.width + CLEARANCE;
    if (!crossed || text.y > bottom || text.y + text.height < from) continue;
    stretches.push([from, text.y]);
    from = text.y + text.height;
  }
  stretches.push([from, bottom]);
  return stretches.filter(([start, end]) => end - start > CLEARANCE);
}

const straight = (texts: readonly Rect[], x: number, top: number, bottom: number) =>
  clearOf(texts, x, top, bottom)
    .map(([from, to]) => `M${round(x)} ${round(from)}V${round(to)}`)
    .join('');

/** These go under the rows, so that a bar which runs through a fold stays whole. */
export function gridMarks({ config }: Machine, { strip }: Canvas, lanes: readonly Lane[], texts: readonly Rect[]) {
  const { scale, left } = strip;
  const grid = ticksOf(scale, config).flatMap(({ x }) =>
    lanes.map(({ top, bottom }) => straight(texts, left + x, top, bottom)),
  );
  const folds = foldMarksOf(scale).flatMap(({ x }) =>
    lanes
      .flatMap(({ top, bottom }) => clearOf(texts, left + x, top, bottom))
      .map(([from, to]) => zigzag(left + x, from, to)),
  );
  return [
    path(grid.join(''), { stroke: 'line', opacity: 0.6, name: 'grid' }),
    path(folds.join(''), { stroke: 'edge', opacity: 0.6, name: 'folds' }),
  ];
}

/** One frame through every lane. Its dot is hollow in a row that has nothing there. */
export function selectionMarks(
  { analysis }: Scene,
  { strip, joined, bottom: foot }: Canvas,
  rows: readonly PlacedRow[],
  texts: readonly Rect[],
): Marks {
  const selected = selectionOn(analysis, strip);
  const [first] = rows;
  if (!selected || !first || !analysis.trace) return undefined;
  const { address } = analysis.trace;
  const { x0, x1, wide } = selected;
  const x = strip.left + (x0 + x1) / 2;
  const red = { stroke: 'selection', strokeWidth: 2 } as const;
  const outlines = wide
    ? rows.map(({ row, y }) => ({ x: strip.left + x0, y, width: x1 - x0, height: row.height }))
    : [];
  const obstacles = [...texts, ...outlines, ...titleLineOf(strip)].sort((a, b) => a.y - b.y);
  return [
    path(straight(obstacles, x, first.y, joined ? strip.barTop : foot), { ...red, name: 'through' }),
    rows.map(({ row, y }, index) => {
      const empty = EMPTY_LOOKS.has(runAt(row.bands, address)?.look);
      const name = empty ? 'uncovered' : 'covered';
      const outline = outlines[index];
      if (outline) return box({ ...outline, ...red, radius: 3, dashed: empty, name });
      const disc = dot({ x, y: y + row.height / 2 }, 4, empty ? 'paper' : 'selection');
      return { ...disc, stroke: empty ? 'selection' : 'paper', strokeWidth: 1.5, name };
    }),
  ];
}

/** From the memory that backs a part of the vmemmap, down to where that memory lies. */
export function altmapArrows({ config, state }: Machine, { strip, joined }: Canvas, backing?: PlacedRow): Marks {
  if (!backing || !joined) return undefined;
  const { visible } = strip.scale;
  let lastX = -Infinity;
  return state.vmemmap.map((run) => {
    const target = altmapAddress(config, run, run.start);
    const described = addressesOf(config, vmemmapPfns(config, run));
    if (target === undefined || !overlaps(described, visible) || !contains(visible, target)) return undefined;
    const to = { x: strip.x(target) + 2, y: strip.barTop - 1 };
    if (to.x - lastX < ARROW_SPACING) return undefined;
    lastX = to.x;
    const [x0, x1] = [strip.x(described.start), strip.x(described.end)];
    const from = { x: Math.min((x0 + x1) / 2, x0 + 2 * ARROW_SPACING), y: backing.y + backing.row.height };
    return arrow(from, to, { colour: 'pages-ink' });
  });
}
