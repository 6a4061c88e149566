// State is never held page by page. It is lists of runs: sorted, disjoint ranges, each with the same facts throughout.
import { alignDown, alignUp, clamp, compare, divUp, max, min, sum } from './units';

/** `end` is exclusive. */
export interface Range<Unit extends bigint = bigint> {
  readonly start: Unit;
  readonly end: Unit;
}

export type Facts<R extends Range> = Omit<R, 'start' | 'end'>;

export const lengthOf = ({ start, end }: Range): bigint => end - start;
export const totalLength = (runs: readonly Range[]): bigint => sum(runs, lengthOf);
export const contains = ({ start, end }: Range, at: bigint): boolean => start <= at && at < end;
export const overlaps = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;
export const byStart = (a: Range, b: Range): number => compare(a.start, b.start);

export const roundOut = ({ start, end }: Range, unit: bigint): Range => ({
  start: alignDown(start, unit),
  end: alignUp(end, unit),
});
/** The whole units in a range. Where there is none, its end is not above its start. */
export const roundIn = ({ start, end }: Range, unit: bigint): Range => ({
  start: alignUp(start, unit),
  end: alignDown(end, unit),
});
/** The numbers of the units that a range touches: PFNs to sections, say. */
export const toUnits = ({ start, end }: Range, unit: bigint): Range => ({ start: start / unit, end: divUp(end, unit) });
export const fromUnits = ({ start, end }: Range, unit: bigint): Range => ({ start: start * unit, end: end * unit });

/** From the first run's start to the last one's end. */
export const spanOf = (runs: readonly Range[]): Range => ({ start: runs[0]?.start ?? 0n, end: runs.at(-1)?.end ?? 0n });

/** The index of the first run that ends after `at`. */
export function indexAfter(runs: readonly Range[], at: bigint): number {
  let low = 0;
  let high = runs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((runs[middle] as Range).end <= at) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function runAt<R extends Range>(runs: readonly R[], at: bigint): R | undefined {
  const run = runs[indexAfter(runs, at)];
  return run && run.start <= at ? run : undefined;
}

/** The runs that reach into a range, whole. */
export function touching<R extends Range>(runs: readonly R[], range: Range): R[] {
  const first = indexAfter(runs, range.start);
  let last = first;
  while (last < runs.length && (runs[last] as R).start < range.end) last++;
  return range.start < range.end ? runs.slice(first, last) : [];
}

/** The same facts over another range. Runs come in too many shapes for a spread to be quick. */
function over<R extends Range>(facts: Facts<R>, start: bigint, end: bigint): R {
  return Object.assign({}, facts, { start, end }) as R;
}

const cutTo = <R extends Range>(run: R, { start, end }: Range): R =>
  start <= run.start && run.end <= end ? run : over(run, max(run.start, start), min(run.end, end));

/** The runs that reach into a range, cut to it. */
export const clip = <R extends Range>(runs: readonly R[], range: Range): R[] =>
  touching(runs, range).map((run) => cutTo(run, range));

/** The parts of a range that no run covers. */
export function gapsIn(runs: readonly Range[], range: Range): Range[] {
  const gaps: Range[] = [];
  let start = range.start;
  for (const run of touching(runs, range)) {
    if (start < run.start) gaps.push({ start, end: run.start });
    start = run.end;
  }
  if (start < range.end) gaps.push({ start, end: range.end });
  return gaps;
}

/** Ranges in any order, overlapping or not, as plain runs. */
export function union(ranges: readonly Range[]): Range[] {
  const runs: { start: bigint; end: bigint }[] = [];
  for (const { start, end } of ranges.toSorted(byStart)) {
    const last = runs.at(-1);
    if (last && start <= last.end) last.end = max(last.end, end);
    else if (start < end) runs.push({ start, end });
  }
  return runs;
}

export function intersect<R extends Range>(runs: readonly R[], within: readonly Range[]): R[] {
  const parts: R[] = [];
  for (const range of within) for (const run of touching(runs, range)) parts.push(cutTo(run, range));
  return parts;
}

export function subtract<R extends Range>(runs: readonly R[], taken: readonly Range[]): R[] {
  const parts: R[] = [];
  for (const run of runs) for (const gap of gapsIn(taken, run)) parts.push(cutTo(run, gap));
  return parts;
}

function sameFacts<R extends Range>(a: R, b: R): boolean {
  for (const key in a) if (key !== 'start' && key !== 'end' && a[key] !== b[key]) return false;
  for (const key in b) if (!(key in a) && b[key] !== undefined) return false;
  return true;
}

/** Joins neighbours whose facts are equal, and drops empty runs. */
export function coalesce<R extends Range>(runs: readonly R[]): R[] {
  const joined: R[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (run.start >= run.end) continue;
    if (last?.end === run.start && sameFacts(last, run)) joined[joined.length - 1] = over(last, last.start, run.end);
    else joined.push(run);
  }
  return joined;
}

/** Where two lists differ: only one of them has a run, or their facts are not the same. */
export function runsDiffering<R extends Range>(a: readonly R[], b: readonly R[]): Range[] {
  if (a === b) return [];
  const altered = a.flatMap((run) => clip(b, run).filter((other) => !sameFacts(run, other)));
  return union([...subtract(a, b), ...subtract(b, a), ...altered]);
}

/** Given what holds for a part of the range now, if anything, returns what holds next, if anything. */
type Change<R extends Range> = (old: R | undefined) => Facts<R> | undefined;

/** `paint`, for a list still being built: at the list's end it takes constant time. */
export function paintInPlace<R extends Range>(runs: R[], range: Range, change: Change<R>): void {
  // One more on each side, so that the new runs can join their neighbours.
  const around = { start: range.start - 1n, end: range.end + 1n };
  const old = touching(runs, around);
  const next: R[] = [];
  const put = (facts: Facts<R> | undefined, start: bigint, end: bigint) => facts && next.push(over(facts, start, end));
  let reached = range.start;
  for (const run of old) {
    const [start, end] = [clamp(run.start, range.start, range.end), clamp(run.end, range.start, range.end)];
    if (run.start < range.start) put(run, run.start, min(run.end, range.start));
    if (reached < start) put(change(undefined), reached, start);
    if (start < end) put(change(run), start, end);
    if (range.end < run.end) put(run, max(run.start, range.end), run.end);
    reached = end;
  }
  if (reached < range.end) put(change(undefined), reached, range.end);
  runs.splice(indexAfter(runs, around.start), old.length, ...coalesce(next));
}

/** A copy of the runs with one range changed. */
export function paint<R extends Range>(runs: readonly R[], range: Range, change: Change<R>): R[] {
  const copy = [...runs];
  paintInPlace(copy, range, change);
  return copy;
}
