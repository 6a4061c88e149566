// The address axis with its large gaps folded. Three spaces meet in this folder: physical addresses, positions along
// the axis, and pixels. Positions are bigints too, and so fine that one page of a folded petabyte has many.

import { clip, gapsIn, indexAfter, lengthOf, type Range, spanOf, totalLength, union } from '../../../core/base/runs';
import { compare, max, min, type PhysAddr } from '../../../core/base/units';
import type { Axis, Segment } from '../../../screen/axis';

const POSITIONS_PER_BYTE = 1n << 64n;

type Weighted = Segment & { weight: bigint };

function lineUp(weighted: readonly Weighted[], folds: Axis['folds']): Axis {
  let end = 0n;
  const places = weighted.map(({ weight }) => {
    const start = end;
    end += max(weight, 1n) * POSITIONS_PER_BYTE;
    return { start, end };
  });
  return { segments: weighted, places, folds };
}

export const linearAxis = (limit: PhysAddr): Axis =>
  lineUp([{ start: 0n, end: limit, folded: false, weight: limit }], []);

/** To scale up to `shown`, with all that follows squeezed into the room of `tail` bytes. */
export const shortenedAxis = (shown: PhysAddr, limit: PhysAddr, tail: bigint): Axis =>
  lineUp(
    [
      { start: 0n, end: shown, folded: false, weight: shown },
      { start: shown, end: limit, folded: true, weight: tail },
    ],
    [],
  );

/** The largest gaps fold, until those left take less room than the memory does. */
function gapsToFold(gaps: readonly Range[], memory: bigint): Range[] {
  let left = totalLength(gaps);
  let smallest: bigint | undefined;
  for (const size of gaps.map(lengthOf).sort((a, b) => compare(b, a))) {
    if (left * 4n <= memory * 3n) break;
    left -= size;
    smallest = size;
  }
  return gaps.filter((gap) => smallest !== undefined && lengthOf(gap) >= smallest);
}

/** Each piece is eight times the last, so that a bank dragged into the fold goes a little further, then a lot. */
function growingPieces(fold: Range, firstSize: bigint, weight: bigint): Weighted[] {
  const pieces: Range[] = [];
  for (let start = fold.start, size = max(firstSize, 1n); start < fold.end; start += size, size *= 8n) {
    pieces.push({ start, end: min(start + size, fold.end) });
  }
  return pieces.map((piece) => ({ ...piece, folded: true, weight: weight / BigInt(pieces.length) }));
}

/** Memory too small to see between two folds is stretched; the margins around it are not. */
function magnified(island: Range, memory: Range, smallest: bigint): Weighted[] {
  const toScale = (range: Range) => ({ ...range, folded: false, weight: lengthOf(range) });
  if (lengthOf(memory) >= smallest || lengthOf(memory) === 0n) return [toScale(island)];
  return [...gapsIn([memory], island).map(toScale), { ...memory, folded: false, weight: smallest }];
}

export function foldedAxis(ranges: readonly Range<PhysAddr>[], limit: PhysAddr): Axis {
  const occupied = union(ranges);
  const { end } = spanOf(occupied);
  const large = gapsToFold(gapsIn(occupied, { start: 0n, end }), totalLength(occupied));
  const open = end - totalLength(large);
  const foldWeight = open / BigInt(Math.max(12, 2 * large.length));
  const margin = foldWeight / 8n;

  const folds = large.map((gap) => ({ start: gap.start && gap.start + margin, end: gap.end - margin, gap }));
  // Room to drag into, after the last bank.
  const tail = { start: end + open / 8n, end: limit, gap: { start: end, end: limit } };
  const worthFolding = [...folds, tail].filter((fold) => lengthOf(fold) > foldWeight);

  const islands = gapsIn(worthFolding, { start: 0n, end: limit });
  const smallestIsland = open / BigInt(Math.max(12, 2 * islands.length));
  const segments = [
    ...islands.flatMap((island) => magnified(island, spanOf(clip(occupied, island)), smallestIsland)),
    ...worthFolding.flatMap((fold) =>
      fold === tail
        ? growingPieces(fold, open, foldWeight)
        : [{ start: fold.start, end: fold.end, folded: true, weight: foldWeight }],
    ),
  ];
  return lineUp(
    segments.sort((a, b) => compare(a.start, b.start)),
    worthFolding,
  );
}

function translate(value: bigint, from: readonly Range[], to: readonly Range[]): bigint {
  const index = Math.min(indexAfter(from, value), from.length - 1);
  const [source, target] = [from[index] as Range, to[index] as Range];
  return target.start + ((value - source.start) * lengthOf(target)) / lengthOf(source);
}

export const positionOf = (axis: Axis, address: PhysAddr): bigint => translate(address, axis.segments, axis.places);
export const addressAt = (axis: Axis, position: bigint): PhysAddr => translate(position, axis.places, axis.segments);
