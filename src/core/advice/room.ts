// Where a step could go. A place found here can still be refused, so callers try it with `applyStep`.

import { fromUnits, gapsIn, lengthOf, type Range, roundIn, roundOut, spanOf, subtract, union } from '../base/runs';
import { type Bytes, clamp, compare, max, min, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { splitsVmemmapPage } from '../mm/blocks';
import { sectionPfns } from '../mm/sections';
import type { BlockRun, State } from '../mm/state';
import { pluggableRange } from '../steps/support';

/** Each proposal costs a trial, so only the nearest few are made. */
export const MOST_TRIALS = 8;

export const extentOf = (range: Range<PhysAddr>) => ({ start: range.start, size: lengthOf(range) });

/** Where memory can be plugged and still have its struct pages inside the vmemmap area. */
export function reachOf(config: Config, needsMapping: boolean): Range<PhysAddr> {
  const reach = pluggableRange(config, needsMapping);
  if (config.model !== 'vmemmap') return reach;
  const { origin, size } = config.vmemmapArea;
  const end = origin + (size / config.structPageSize) * config.pageSize;
  return { start: max(reach.start, origin), end: min(reach.end, end) };
}

/** Whole units within reach that hold neither RAM nor a device. */
export function freeRanges(config: Config, state: State, unit: Bytes, needsMapping = true): Range<PhysAddr>[] {
  const taken = union([...state.ram, ...state.resources, ...state.devices]);
  return gapsIn(
    taken.map((run) => fromUnits(run, config.pageSize)),
    reachOf(config, needsMapping),
  )
    .map((gap) => roundIn(gap, unit))
    .filter(({ start, end }) => start < end);
}

/** Places of one size inside the ranges, nearest first. */
export function placesNear(ranges: readonly Range<PhysAddr>[], near: PhysAddr, size: Bytes): Range<PhysAddr>[] {
  const distance = (start: PhysAddr) => max(start - near, near - start);
  return ranges
    .filter((range) => lengthOf(range) >= size)
    .map(({ start, end }) => clamp(near, start, end - size))
    .sort((a, b) => compare(distance(a), distance(b)) || compare(b, a))
    .slice(0, MOST_TRIALS)
    .map((start) => ({ start, end: start + size }));
}

export const blockRanges = (config: Config, state: State, wanted: (run: BlockRun) => boolean): Range<PhysAddr>[] =>
  union(state.blocks.filter(wanted)).map((run) => fromUnits(run, blockSize(config)));

/** Online blocks that are in one zone, have no hole, and are not kept online by the architecture. */
export function offlinable(config: Config, state: State): Range<PhysAddr>[] {
  const holes = gapsIn(state.resources, fromUnits(spanOf(state.blocks), config.pagesPerBlock));
  const { keepsBootMemory } = hotplugRules(config);
  const fixed = state.sections.filter(({ early }) => early && keepsBootMemory).map((run) => sectionPfns(config, run));
  const kept = [...holes, ...fixed].map((pfns) => roundOut(fromUnits(pfns, config.pageSize), blockSize(config)));
  return subtract(
    blockRanges(config, state, (run) => run.online && run.zone !== null && !splitsVmemmapPage(config, state, run)),
    union(kept),
  );
}
