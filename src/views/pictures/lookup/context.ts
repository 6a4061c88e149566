// What all parts of the Lookup picture are drawn from.
import type { Machine } from '../../../core/analysis';
import type { Move, Walk } from '../../../core/analysis/walk';
import type { Layer } from '../../../screen/guide';
import { inStep, type Marks, type Point } from '../../drawing/marks';
import { arrow, badge, cross, midway, type Span } from '../../drawing/shapes';
import { labelNear } from '../../drawing/text';
import type { Canvas } from '../shared/picture';

export interface Context extends Canvas {
  machine: Machine;
  walk?: Walk;
  /** Whether a lesson holds this back. */
  lacks(layer: Layer): boolean;
  /** There is too little width for anything to stand beside a band's title. */
  narrow: boolean;
  /** A size between the one for the lowest canvas and the one for a roomy canvas. */
  grow(least: number, most: number): number;
}

export const NARROW = 560;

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

/** The tops of some blocks, with the height that is left shared between the gaps around them in proportion. */
export function stacked({ top, bottom }: Context, heights: readonly number[], gaps: readonly number[]): number[] {
  const total = (list: readonly number[]) => list.reduce((sum, each) => sum + each, 0);
  const unit = (bottom - top - total(heights)) / total(gaps);
  return heights.map((_, at) => top + total(heights.slice(0, at)) + unit * total(gaps.slice(0, at + 1)));
}
