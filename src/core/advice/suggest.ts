// Steps to start from: for a form, and for a place in the picture.

import { fromUnits, lengthOf, type Range, runAt, spanOf, union } from '../base/runs';
import { alignDown, alignUp, type Bytes, GiB, max, min, type PhysAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize, sectionSize, subsectionSize } from '../kernel/sizes';
import { isNamespace } from '../mm/namespace';
import type { State } from '../mm/state';
import type { DeviceType, Step, StepOf } from '../scenario/types';
import { applyStep } from '../steps';
import { PAGE_CANDIDATES } from './page-candidates';
import { blockRanges, extentOf, freeRanges, MOST_TRIALS, offlinable, placesNear } from './room';

export interface Wish {
  op: Step['op'];
  /** For `mapDevice`. */
  type?: DeviceType;
  /** An address in a gap, for new memory to cover. Without one it goes above all that there is. */
  at?: PhysAddr;
}

type Candidates<Op extends Step['op']> = (config: Config, state: State, wish: Wish) => StepOf<Op>[];

const usualSize = (config: Config): Bytes => (config.arch === 'toy' ? blockSize(config) : max(GiB, blockSize(config)));

/** Never empty: its last is there to be refused, with the reason. */
function newRanges(config: Config, state: State, units: Bytes[], { at, type }: Wish): Range<PhysAddr>[] {
  const size = usualSize(config);
  const top = alignUp(spanOf(union([...state.ram, ...state.devices])).end * config.pageSize, size);
  // Just above low RAM a real machine has its PCI hole.
  const near = at ?? (config.arch === 'toy' ? top : max(top, 4n * GiB));
  const ranges = units.flatMap((unit) => {
    const free = freeRanges(config, state, unit, type !== 'private');
    const start = alignDown(near, unit);
    if (at === undefined) return [size, unit].flatMap((each) => placesNear(free, start, each));
    const gap = runAt(free, at);
    return gap ? [{ start, end: min(start + size, gap.end) }] : [];
  });
  const unit = units.at(-1) ?? size;
  return [...ranges, { start: alignDown(near, unit), end: alignDown(near, unit) + unit }];
}

/** The top of each range, highest first, since that is where memory is usually added. */
const tops = (config: Config, ranges: readonly Range<PhysAddr>[]): Range<PhysAddr>[] =>
  ranges
    .slice(-MOST_TRIALS)
    .reverse()
    .map((range) => ({ start: range.end - min(lengthOf(range), usualSize(config)), end: range.end }));

const freshBlocks = (config: Config, state: State, wish: Wish) => newRanges(config, state, [blockSize(config)], wish);

const CANDIDATES: { [Op in Step['op']]: Candidates<Op> } = {
  ...PAGE_CANDIDATES,
  add: (config, state, wish) =>
    freshBlocks(config, state, wish).map((range) => ({
      op: 'add',
      ...extentOf(range),
      node: 0,
      memmapOnMemory: false,
    })),
  online: (config, state, wish) =>
    [
      ...blockRanges(config, state, (run) => !run.online).slice(-1),
      ...freshBlocks(config, state, wish).slice(0, 1),
    ].map((range) => ({ op: 'online', ...extentOf(range), zone: 'auto' })),
  offline: (config, state, wish) =>
    [...tops(config, offlinable(config, state)), ...freshBlocks(config, state, wish).slice(0, 1)].map((range) => ({
      op: 'offline',
      ...extentOf(range),
    })),
  remove: (config, state, wish) =>
    [
      ...[false, true].flatMap((kind) =>
        blockRanges(config, state, (run) => !run.online && run.memmapOnMemory === kind).slice(-1),
      ),
      ...freshBlocks(config, state, wish),
    ].map((range) => ({ op: 'remove', ...extentOf(range) })),
  mapDevice(config, state, wish) {
    const { type = 'fsdax' } = wish;
    const ranges = newRanges(config, state, [sectionSize(config), subsectionSize(config)], wish);
    const options = isNamespace({ type }) ? ([{ map: 'dev' }, { map: 'mem' }] as const) : [{}];
    return ranges.flatMap((range) =>
      options.map((option) => ({ op: 'mapDevice', type, ...extentOf(range), node: 0, ...option })),
    );
  },
  unmapDevice: (config, state) =>
    [...state.devices.toReversed(), spanOf(state.ram)].map((device) => ({
      op: 'unmapDevice',
      start: fromUnits(device, config.pageSize).start,
    })),
};

/** A step of the kind wished for, which succeeds in this state if any can. */
export function suggestStep(config: Config, state: State, wish: Wish): Step {
  const candidates: Step[] = CANDIDATES[wish.op](config, state, wish);
  return candidates.find((step) => applyStep(config, state, step).outcome.result === 'ok') ?? (candidates[0] as Step);
}
