// What a user might do next: a step for the form to start from, and the steps that make sense at a selected page.

import { fromUnits, lengthOf, type Range, runAt, spanOf, union } from '../base/runs';
import type { Pfn } from '../base/units';
import { alignDown, alignUp, type Bytes, GiB, max, min, type PhysAddr } from '../base/units';
import type { ZoneName } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import { blockSize, sectionSize, subsectionSize } from '../kernel/sizes';
import { firstDataPfn } from '../mm/device-pages';
import { isNamespace } from '../mm/namespace';
import { isGpuMemory, pagesInUse } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { DeviceType, Step, StepOf } from '../scenario/types';
import { applyStep } from '../steps';
import { exampleRamPage } from '../steps/used-pages';
import { blockRanges, extentOf, freeRanges, MOST_TRIALS, offlinable, placesNear } from './room';

export interface Wish {
  op: Step['op'];
  /** Only `mapDevice` uses it. */
  type?: DeviceType;
  /** An address in a gap, for new memory to cover. Without one, the new memory goes above all other memory. */
  at?: PhysAddr;
}

type Candidates<Op extends Step['op']> = (config: Config, state: State, wish: Wish) => StepOf<Op>[];

const usualSize = (config: Config): Bytes => (config.arch === 'toy' ? blockSize(config) : max(GiB, blockSize(config)));

/** The list is never empty, so that where there is no room the refusal can say why. */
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

export type PageOp = Extract<Step, { pfn: Pfn }>['op'];

const newest = <Item>(items: readonly Item[]): Item[] => items.slice(-MOST_TRIALS).reverse();

const devicesOf = (state: State, wanted: (device: Device) => boolean) => newest(state.devices.filter(wanted));

const ramPage = (config: Config, state: State): Pfn => exampleRamPage(config, state) ?? state.ram[0]?.start ?? 0n;

const mappedPages = (config: Config, state: State): Pfn[] => [
  ...devicesOf(state, isGpuMemory).flatMap((device) => newest(pagesInUse(state, device)).map(({ start }) => start)),
  ...devicesOf(state, (device) => !isGpuMemory(device)).map((device) => firstDataPfn(config, device)),
  ramPage(config, state),
];

/** The likeliest step comes first. No list is empty, so that where nothing can succeed the refusal can say why. */
export const PAGE_CANDIDATES: { [Op in PageOp]: (config: Config, state: State) => StepOf<Op>[] } = {
  pin: (config, state) =>
    mappedPages(config, state).map((pfn) => ({
      op: 'pin',
      pfn,
      longterm: false,
      p2pdma: runAt(state.devices, pfn)?.type === 'p2pdma',
    })),
  unpin: (config, state) =>
    [...newest(state.used?.filter(({ pins }) => pins > 0) ?? []).map(({ start }) => start), ramPage(config, state)].map(
      (pfn) => ({ op: 'unpin', pfn }),
    ),
  read: (config, state) =>
    [...devicesOf(state, isNamespace).map((device) => firstDataPfn(config, device)), ramPage(config, state)].flatMap(
      (pfn) => (['dax', 'pageCache'] as const).map((via) => ({ op: 'read', pfn, via })),
    ),
  migrate: (config, state) =>
    [...devicesOf(state, isGpuMemory), { start: 0n }].map(({ start }) => ({
      op: 'migrate',
      pfn: ramPage(config, state),
      device: start * config.pageSize,
    })),
  touch: (config, state) => mappedPages(config, state).map((pfn) => ({ op: 'touch', pfn })),
  dma: (config, state) =>
    [...devicesOf(state, ({ type }) => type === 'p2pdma').map(({ start }) => start), ramPage(config, state)].map(
      (pfn) => ({ op: 'dma', pfn, topology: 'switch', acs: false, knownBridge: false }),
    ),
};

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

/** What a PFN lies in. An online block has no zone if it lies in two zones or nodes. */
export type Place =
  | { kind: 'device'; type: DeviceType; start: PhysAddr }
  | { kind: 'gap' }
  | { kind: 'ramWithoutBlocks' }
  | { kind: 'block'; block: bigint; online: boolean; zone: ZoneName | null };

export interface Offers {
  place: Place;
  /** The numbers of the neighbouring blocks that are like this one, with its own. It is absent if there are none. */
  run?: Range;
  steps: readonly Step[];
}

/** With `wholeRun`, a block's steps cover the whole of its `run`. */
export function offersAt(config: Config, state: State, pfn: Pfn, wholeRun = false): Offers {
  const device = runAt(state.devices, pfn);
  if (device) {
    const start = device.start * config.pageSize;
    return { place: { kind: 'device', type: device.type, start }, steps: [{ op: 'unmapDevice', start }] };
  }
  if (!runAt(state.ram, pfn)) {
    const at = pfn * config.pageSize;
    const steps = (['add', 'mapDevice'] as const).map((op) => suggestStep(config, state, { op, at }));
    return { place: { kind: 'gap' }, steps };
  }
  const block = pfn / config.pagesPerBlock;
  const run = config.hotplug ? runAt(state.blocks, block) : undefined;
  if (!run) return { place: { kind: 'ramWithoutBlocks' }, steps: [] };
  const extent = extentOf(fromUnits(wholeRun ? run : { start: block, end: block + 1n }, blockSize(config)));
  const onlines = (['auto', 'kernel', 'movable'] as const).map((zone): Step => ({ op: 'online', ...extent, zone }));
  return {
    place: { kind: 'block', block, online: run.online, zone: run.zone },
    run: lengthOf(run) > 1n ? { start: run.start, end: run.end } : undefined,
    steps: run.online ? [{ op: 'offline', ...extent }] : [...onlines, { op: 'remove', ...extent }],
  };
}
