// In a comparison, a byte of struct pages has the same width on every side. Only a hole that cannot fit is shortened.
import { byStart, gapsIn, lengthOf, type Range, totalLength } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { type Marks, path } from '../../drawing/marks';
import type { Span } from '../../drawing/shapes';
import { zigzag } from '../lanes/marks';
import { type ArrayRow, spread } from './array';

/** However long the holes are, they leave this share of a row to the rest. */
const LEAST_SHARE = 0.4;

export const ONE_SCALE = ['amber is to one scale', 'to one scale'];

/** What a side's row has to show, and the width that it has for that. */
export interface RowContents {
  /** These are always drawn to scale. */
  solid: readonly Range<Pfn>[];
  span: Range<Pfn>;
  width: number;
}

/** The most pixels that the row can give to a byte. */
export function largestScale({ structPageSize }: Config, { solid, span, width }: RowContents): number {
  const count = Math.min(Number(lengthOf(span)), Number(totalLength(solid)) / LEAST_SHARE);
  return width / (count * Number(structPageSize));
}

/** The longest of some widths are cut down to one length, so that together they take no more than `room`. */
function longestAllowed(widths: readonly number[], room: number): number {
  let left = room;
  for (const [at, width] of widths.toSorted((a, b) => a - b).entries()) {
    const share = left / (widths.length - at);
    if (width > share + 0.5) return share;
    left -= width;
  }
  return Infinity;
}

/** The row, and a break in each hole that was shortened. `after` fills what the others leave, and is not to scale. */
export function rowToScale(
  { structPageSize }: Config,
  { solid, span }: RowContents,
  perByte: number,
  at: Span & { y: number; height: number },
  after?: Range<Pfn>,
): { row: ArrayRow; breaks: Marks } {
  const widthOf = (count: bigint) => Number(count * structPageSize) * perByte;
  const holes = gapsIn(solid, span);
  const room = at.right - at.left;
  const longest = longestAllowed(
    holes.map((hole) => widthOf(lengthOf(hole))),
    room - widthOf(totalLength(solid)),
  );
  const stretches = [
    ...solid.map(({ start, end }) => ({ start, end, weight: widthOf(end - start) })),
    ...holes.map((hole) => ({ ...hole, weight: Math.min(widthOf(lengthOf(hole)), longest) })),
  ].sort(byStart);
  const used = stretches.reduce((sum, { weight }) => sum + weight, 0);
  const row =
    after && lengthOf(after) > 0n && room - used > 8
      ? spread([...stretches, { ...after, weight: room - used }], at)
      : spread(stretches, { ...at, right: at.left + used });
  const breaks = holes.map((hole) => {
    if (widthOf(lengthOf(hole)) <= longest || longest < 12) return undefined;
    const x = row.place(hole).x + Math.min(12, longest / 2);
    const d = zigzag(x, at.y - 3, at.y + at.height + 3);
    return [path(d, { stroke: 'panel', strokeWidth: 6 }), path(d, { stroke: 'edge', strokeWidth: 1.5, name: 'break' })];
  });
  return { row, breaks };
}
