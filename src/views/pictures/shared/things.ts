// Finds named things among a picture's marks, so that a lesson or a finding can point at them.
import { lengthOf, overlaps, type Range } from '../../../core/base/runs';
import { type Bytes, clamp, type Pfn } from '../../../core/base/units';
import type { Thing } from '../../../screen/guide';
import { LANE_PARTS } from '../../../screen/parts';
import type { Box, Mark, Rect } from '../../drawing/marks';
import { extentOf } from '../../drawing/text';
import type { Strip } from './picture';

export interface Drawn {
  marks: readonly Mark[];
  strip: Strip;
  pageSize: Bytes;
}

/** Boxes of one row that are no further apart than this make one place. */
const NEAR = 6;
const THINNEST = 4;

export const nameOf = (mark: Mark): string | undefined => (mark.kind === 'box' && mark.carries ? 'map' : mark.name);

export const isOnAxis = ({ name }: Box) => LANE_PARTS.some((part) => part === name);

function partOf(mark: Box, pfns: Range<Pfn>, { strip, pageSize }: Drawn): Rect[] {
  const { x, y, width, height } = mark;
  const between = (from: number, to: number) => (to > from ? [{ x: from, y, width: to - from, height }] : []);
  if (isOnAxis(mark)) {
    return between(Math.max(strip.x(pfns.start * pageSize), x), Math.min(strip.x(pfns.end * pageSize), x + width));
  }
  const own = mark.covers ?? mark.carries;
  if (!own || !overlaps(own, pfns)) return [];
  const xOf = (pfn: Pfn) => x + (width * Number(clamp(pfn, own.start, own.end) - own.start)) / Number(lengthOf(own));
  return between(xOf(pfns.start), xOf(pfns.end));
}

function joined(rects: Rect[]): Rect[] {
  const places: Rect[] = [];
  for (const { x, y, width, height } of rects.sort((a, b) => a.y - b.y || a.x - b.x)) {
    const last = places.at(-1);
    if (last?.y === y && x <= last.x + last.width + NEAR) last.width = Math.max(last.width, x + width - last.x);
    else places.push({ x, y, width, height });
  }
  return places.map((at) => (at.width < THINNEST ? { ...at, x: at.x - THINNEST / 2, width: THINNEST } : at));
}

/** The strip as one box, which also covers the addresses above the last memory, where nothing is drawn. */
export const barOf = ({ left, right, barTop, barBottom }: Strip): Box => ({
  kind: 'box',
  name: 'physical',
  x: left,
  y: barTop,
  width: right - left,
  height: barBottom - barTop,
});

/** Where a thing is drawn. It is nowhere if this picture does not show it. */
export function placesOf({ name, pfns }: Thing, drawn: Drawn): Rect[] {
  const marks = name === 'physical' ? [barOf(drawn.strip)] : drawn.marks.filter((mark) => nameOf(mark) === name);
  return joined(
    marks.flatMap((mark) => {
      if (mark.kind === 'path') return [];
      if (mark.kind === 'text') return [extentOf(mark)];
      return pfns ? partOf(mark, pfns, drawn) : [mark];
    }),
  );
}
