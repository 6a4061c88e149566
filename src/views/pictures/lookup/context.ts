// What all parts of the Lookup picture are drawn from.
import type { Machine } from '../../../core/analysis';
import type { Move, Walk } from '../../../core/analysis/walk';
import type { Layer } from '../../../screen/guide';
import { inStep, type Marks, type Point } from '../../drawing/marks';
import { arrow, badge, cross, midway, type Span } from '../../drawing/shapes';
import { labelNear } from '../../drawing/text';
import type { Canvas } from '../shared/picture';

export interface Subject {
  machine: Machine;
  walk?: Walk;
}

export interface Context extends Canvas, Subject {
  /** Whether a lesson holds this back. */
  lacks(layer: Layer): boolean;
  /** There is too little width for anything to stand beside a band's title. */
  narrow: boolean;
  /** Where the sides of a comparison stand in columns, the height at which each has its row of struct pages. */
  level?: number;
  /** A size between the one for the lowest canvas and the one for a roomy canvas. */
  grow(least: number, most: number): number;
}

export const NARROW = 560;

/** Rows that are level with each other have one height too. */
export const rowHeight = ({ level, grow }: Context, least: number, most: number): number =>
  level === undefined ? grow(least, most) : grow(24, 34);

/** The marks of one move, given its number, if the walk makes that move. */
export function onMove({ walk }: Context, move: Move, marks: (step: number, walk: Walk) => Marks): Marks {
  const step = (walk?.moves.indexOf(move) ?? -1) + 1;
  return walk && step > 0 && inStep(step, marks(step, walk));
}

export const RED_LABEL = { fill: 'selection', font: 'bold', size: 12, rank: 4 } as const;

/** A step's badge, with words beside it on the preferred side if they fit there. */
export function tagged(
  at: Point,
  step: number,
  wordings: readonly string[],
  bounds: Span,
  side: 'left' | 'right',
  dy = 0,
) {
  const y = at.y + dy;
  const sides = [
    { x: at.x, y, left: at.x + 16, right: bounds.right },
    { x: at.x, y, left: bounds.left, right: at.x - 16 },
  ];
  if (side === 'left') sides.reverse();
  const labels = wordings.flatMap((words) =>
    sides.map((place) => labelNear([words], place, { ...RED_LABEL, halo: 'paper' })),
  );
  return [badge(at, step), labels.find(Boolean)];
}

/** A red arrow with its badge half-way along, and a few words where the curve leaves room for them. */
export function numberedArrow(from: Point, to: Point, step: number, wordings: readonly string[], bounds: Span): Marks {
  const [across, drop] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  const { x, y } = midway(from, to);
  if (drop > 44) {
    const side = to.x < from.x - 20 ? 'left' : 'right';
    return [arrow(from, to), tagged({ x, y }, step, wordings, bounds, side, across > 1.5 * drop ? -10 : 0)];
  }
  // On a very short arrow the badge would hide the head, and beside a flat one the words would lie on the line.
  const at = { x: Math.hypot(across, drop) < 44 ? x + 18 : x, y };
  const place = { x, y, left: Math.max(from.x, to.x, at.x) + 14, right: bounds.right };
  return [arrow(from, to), badge(at, step), labelNear(wordings, place, { ...RED_LABEL, halo: 'panel' })];
}

/** Where an architecture's own `pfn_valid` asks memblock, the path stops without reading the section table. */
export const memblockRefusal = (context: Context, at: Point): Marks =>
  onMove(context, 'emptyPageblock', (step) => [
    cross(at),
    tagged({ x: at.x, y: at.y - 22 }, step, ['memblock has no RAM here', 'no RAM'], context, 'right'),
  ]);

const total = (list: readonly number[]) => list.reduce((sum, each) => sum + each, 0);

function shared(top: number, bottom: number, heights: readonly number[], gaps: readonly number[]): number[] {
  const unit = (bottom - top - total(heights)) / total(gaps);
  return heights.map((_, at) => top + total(heights.slice(0, at)) + unit * total(gaps.slice(0, at + 1)));
}

const LEAST_GAP = 4;
const WIDEST_GAP = 10;
const LEAST_LAST_ARROW = 18;

/**
 * The tops of some blocks, with the height that is left shared between the gaps around them in proportion. `row` says
 * which block holds the struct pages, and how far down, so that a comparison can put them level with its other sides'.
 */
export function stacked(
  { top, bottom, level }: Context,
  heights: readonly number[],
  gaps: readonly number[],
  row?: { block: number; lead: number },
): number[] {
  if (level === undefined || !row) return shared(top, bottom, heights, gaps);
  const { block, lead } = row;
  const [before, rest] = [heights.slice(0, block), heights.slice(block)];
  const lowest = bottom - total(rest) - LEAST_GAP * (rest.length - 1) - LEAST_LAST_ARROW;
  const y = Math.max(Math.min(level - lead, lowest), top + total(before) + LEAST_GAP * block);
  // Above the row the gaps are bounded, so that the same block is at the same height on every side.
  const gap = Math.min((y - top - total(before)) / block, WIDEST_GAP);
  return [
    ...before.map((_, at) => top + total(before.slice(0, at)) + at * gap),
    ...shared(y, bottom, rest, [0, ...rest.slice(1).map(() => LEAST_GAP), LEAST_LAST_ARROW / 2]),
  ];
}
