// What to ask for instead of a refused step, nearest first. remedy.ts keeps the first that works.

import {
  byStart,
  clip,
  fromUnits,
  gapsIn,
  intersect,
  lengthOf,
  type Range,
  roundOut,
  runAt,
  totalLength,
  toUnits,
  touching,
  union,
} from '../base/runs';
import type { Pfn } from '../base/units';
import { alignDown, alignUp, type Bytes, compare, type PhysAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize, sectionSize, subsectionSize } from '../kernel/sizes';
import { blocksOf } from '../mm/blocks';
import { defaultAlignment, finestAlignment, isNamespace, supportedAlignments } from '../mm/namespace';
import { isGpuMemory, pagesInUse } from '../mm/references';
import type { State } from '../mm/state';
import type { DeviceType, Step, StepOf } from '../scenario/types';
import { applyStep } from '../steps';
import { rangeOf } from '../steps/outcome';
import { whereNow } from '../steps/used-pages';
import { blockRanges, extentOf, freeRanges, offlinable, placesNear } from './room';
import { PAGE_CANDIDATES, type PageOp, suggestStep } from './suggest';

/** A way for a namespace to ask less of its range. */
export type Relaxation = { align: Bytes } | { map: 'mem' };

/** How a proposal differs from the step that was refused. */
export type Fix =
  | { kind: 'useRange'; op: Placed['op']; range: Range<PhysAddr>; relaxation?: Relaxation }
  | { kind: 'relax'; relaxation: Relaxation }
  | { kind: 'onlySomeBlocks'; op: Placed['op']; blocks: bigint; unpinFirst: boolean }
  | { kind: 'addMissingFirst'; bytes: Bytes }
  | { kind: 'removeInParts'; parts: number; first: Range<PhysAddr>; offlineFirst: boolean }
  | { kind: 'useDevice' | 'useGpu'; start: PhysAddr }
  | { kind: 'usePage'; pfn: Pfn; gpu?: PhysAddr }
  | { kind: 'mapDeviceFirst'; type: DeviceType }
  | { kind: 'unpinFirst' | 'unpinPageFirst' | 'evictFirst' | 'pinFirst' }
  | { kind: 'pinShortTerm' | 'pinWithP2pdma' | 'useDax' | 'turnAcsOff' | 'shareSwitch' }
  | { kind: 'deleteStep' };

export interface Proposal {
  fix: Fix;
  /** They take the refused step's place. */
  steps: readonly Step[];
}

type Placed = StepOf<'add' | 'mapDevice' | 'offline' | 'online' | 'remove'>;
type Proposer<Op extends Step['op']> = (config: Config, state: State, step: StepOf<Op>) => Iterable<Proposal>;

const at = <S extends Placed>(step: S, range: Range<PhysAddr>): S => ({ ...step, ...extentOf(range) });

const placed = (step: Placed, { start, end }: Range<PhysAddr>, relaxation?: Relaxation): Proposal => ({
  fix: { kind: 'useRange', op: step.op, range: { start, end }, relaxation },
  steps: [at({ ...step, ...relaxation }, { start, end })],
});

function aligned(step: Placed, unit: Bytes): Range<PhysAddr>[] {
  const starts = new Set([alignUp(step.start, unit), alignDown(step.start, unit)]);
  return [...starts].map((start) => ({ start, end: start + alignUp(step.size, unit) }));
}

const trimmed = (step: Placed, free: readonly Range[]): Range<PhysAddr>[] =>
  clip(free, rangeOf(step))
    .sort((a, b) => compare(lengthOf(b), lengthOf(a)))
    .slice(0, 1);

/** Looks for room at the step's own size, then at half of it, and so on down to one unit. */
function* moved(step: Placed, free: readonly Range[], unit: Bytes): Iterable<Range<PhysAddr>> {
  for (let size = alignUp(step.size, unit); size > 0n; size = alignDown(size / 2n, unit)) {
    yield* placesNear(free, alignUp(step.start, unit), size);
  }
}

/** Steps that drop every pin on some PFNs. */
const unpinning = (state: State, pfns: Range<Pfn>): Step[] =>
  touching(state.used ?? [], pfns).flatMap(({ start, pins }) =>
    Array.from({ length: pins }, (): Step => ({ op: 'unpin', pfn: start })),
  );

/** A fault brings a private page back to RAM; a coherent one comes back only for a long-term pin. */
const evicting = (pfn: Pfn, coherent: boolean): Step[] =>
  coherent
    ? [
        { op: 'pin', pfn, longterm: true, p2pdma: false },
        { op: 'unpin', pfn },
      ]
    : [{ op: 'touch', pfn }];

function* add(config: Config, state: State, step: StepOf<'add'>): Iterable<Proposal> {
  const block = blockSize(config);
  const free = freeRanges(config, state, block);
  for (const ranges of [aligned(step, block), trimmed(step, free), moved(step, free, block)])
    for (const range of ranges) yield placed(step, range);
}

function only(config: Config, step: Placed, ranges: readonly Range[], unpins: readonly Step[] = []): Proposal[] {
  const blocks = totalLength(ranges) / blockSize(config);
  const fix: Fix = { kind: 'onlySomeBlocks', op: step.op, blocks, unpinFirst: unpins.length > 0 };
  return ranges.length ? [{ fix, steps: [...unpins, ...ranges.map((range) => at(step, range))] }] : [];
}

function* online(config: Config, state: State, step: StepOf<'online'>): Iterable<Proposal> {
  const blocks = blocksOf(config, step);
  const wanted = fromUnits(blocks, blockSize(config));
  const waiting = clip(
    blockRanges(config, state, (run) => !run.online),
    wanted,
  );
  const missing = gapsIn(state.blocks, blocks).map((gap) => fromUnits(gap, blockSize(config)));
  const node = clip(state.blocks, blocks)[0]?.node ?? 0;
  if (missing.length) {
    const adds = missing.map((gap): Step => ({ op: 'add', ...extentOf(gap), node, memmapOnMemory: false }));
    const onlines = union([...waiting, ...missing]).map((range) => at(step, range));
    yield { fix: { kind: 'addMissingFirst', bytes: totalLength(missing) }, steps: [...adds, ...onlines] };
  }
  yield* only(config, step, waiting);
}

function* offline(config: Config, state: State, step: StepOf<'offline'>): Iterable<Proposal> {
  const blocks = blocksOf(config, step);
  const wanted = fromUnits(blocks, blockSize(config));
  const able = offlinable(config, state);
  const unpins = unpinning(state, toUnits(wanted, config.pageSize));
  const some = clip(able, wanted);
  if (unpins.length) {
    yield { fix: { kind: 'unpinFirst' }, steps: [...unpins, step] };
    yield* only(config, step, some, unpins);
  }
  yield* only(config, step, some);
  if (clip(state.blocks, blocks).some((run) => run.online))
    for (const range of moved(at(step, wanted), able, blockSize(config))) yield placed(step, range);
}

function* remove(config: Config, state: State, step: StepOf<'remove'>): Iterable<Proposal> {
  const wanted = roundOut(rangeOf(step), blockSize(config));
  const online = clip(offlinable(config, state), wanted);
  const able = union([...online, ...blockRanges(config, state, (run) => !run.online)]);
  const parts = [false, true]
    .map((kind) => blockRanges(config, state, (run) => run.memmapOnMemory === kind))
    .flatMap((ranges) => clip(intersect(ranges, able), wanted))
    .sort(byStart);
  const [first] = parts;
  if (!first) return;
  const offlines = online.map((range): Step => ({ op: 'offline', ...extentOf(range) }));
  yield {
    fix: { kind: 'removeInParts', parts: parts.length, first, offlineFirst: online.length > 0 },
    steps: [
      ...online.flatMap((range) => unpinning(state, toUnits(range, config.pageSize))),
      ...offlines,
      ...parts.map((range) => at(step, range)),
    ],
  };
}

function* relaxations(config: Config, step: StepOf<'mapDevice'>): Iterable<Relaxation> {
  if (!isNamespace(step)) return;
  const { align: asked = defaultAlignment(config) } = step;
  const offered = supportedAlignments(config);
  const finest = finestAlignment(config);
  // The largest comes first. One that the driver does not offer may also have to grow.
  for (const align of offered.toReversed()) {
    if (align >= finest && align < asked) yield { align };
  }
  if (asked < finest && !offered.includes(asked)) yield { align: finest };
  if (step.map === 'dev') yield { map: 'mem' };
}

function* mapDevice(config: Config, state: State, step: StepOf<'mapDevice'>): Iterable<Proposal> {
  const [subsection, section] = [subsectionSize(config), sectionSize(config)];
  const free = (unit: Bytes) => freeRanges(config, state, unit, step.type !== 'private');
  const relaxed = [...relaxations(config, step)];
  for (const range of aligned(step, subsection)) yield placed(step, range);
  for (const relaxation of relaxed) yield { fix: { kind: 'relax', relaxation }, steps: [{ ...step, ...relaxation }] };
  for (const relaxation of [undefined, ...relaxed]) {
    const places = [
      trimmed(step, free(subsection)),
      placesNear(free(subsection), alignUp(step.start, subsection), alignUp(step.size, subsection)).slice(0, 1),
      aligned(step, section),
      moved(step, free(section), section),
    ];
    for (const ranges of places) for (const range of ranges) yield placed(step, range, relaxation);
  }
}

function* unmapDevice(config: Config, state: State, step: StepOf<'unmapDevice'>): Iterable<Proposal> {
  const device = runAt(state.devices, step.start / config.pageSize);
  if (!device) return;
  const start = device.start * config.pageSize;
  yield { fix: { kind: 'useDevice', start }, steps: [{ ...step, start }] };
  const gpuPages = isGpuMemory(device) ? pagesInUse(state, device) : [];
  const evictions = gpuPages.flatMap((page) => evicting(page.start, device.type === 'coherent'));
  const releases = [...unpinning(state, device), ...evictions];
  yield {
    fix: { kind: evictions.length ? 'evictFirst' : 'unpinFirst' },
    // An unmap that is already waiting finishes when the last page is released, so it is not asked for again.
    steps: device.dying ? releases : [...releases, { ...step, start }],
  };
}

function unpinFirst(state: State, step: StepOf<PageOp>): Proposal[] {
  const start = whereNow(state, step.pfn);
  const unpins = unpinning(state, { start, end: start + 1n });
  return unpins.length ? [{ fix: { kind: 'unpinPageFirst' }, steps: [...unpins, step] }] : [];
}

/** Tries the same request on other pages, nearest first, and then the plainest request on each of them. */
function elsewhere(config: Config, state: State, step: StepOf<PageOp>): Proposal[] {
  const distance = ({ pfn }: { pfn: Pfn }) => Math.abs(Number(pfn - step.pfn));
  const others: StepOf<PageOp>[] = PAGE_CANDIDATES[step.op](config, state);
  const nearest = others.toSorted((a, b) => distance(a) - distance(b));
  return [...nearest.map(({ pfn }) => ({ ...step, pfn })), ...nearest].map((other) => ({
    fix: { kind: 'usePage', pfn: other.pfn, gpu: 'device' in other ? other.device : undefined },
    steps: [other],
  }));
}

/** Maps the kind of device that a step needs, in case the machine has none. */
function mapFirst(config: Config, state: State, step: StepOf<PageOp>, type: DeviceType): Proposal[] {
  const map = suggestStep(config, state, { op: 'mapDevice', type });
  return elsewhere(config, applyStep(config, state, map).state, step).map(({ steps }) => ({
    fix: { kind: 'mapDeviceFirst', type },
    steps: [map, ...steps],
  }));
}

const PAGE_PROPOSERS: { [Op in PageOp]: Proposer<Op> } = {
  pin: (config, state, step) => [
    ...unpinFirst(state, step),
    { fix: { kind: 'pinShortTerm' }, steps: [{ ...step, longterm: false }] },
    { fix: { kind: 'pinWithP2pdma' }, steps: [{ ...step, longterm: false, p2pdma: true }] },
    ...elsewhere(config, state, step),
  ],
  unpin(_config, state, step) {
    const p2pdma = runAt(state.devices, step.pfn)?.type === 'p2pdma';
    return [{ fix: { kind: 'pinFirst' }, steps: [{ op: 'pin', pfn: step.pfn, longterm: false, p2pdma }, step] }];
  },
  read: (config, state, step) => [
    { fix: { kind: 'useDax' }, steps: [{ ...step, via: 'dax' }] },
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'fsdax'),
  ],
  migrate: (config, state, step) => [
    ...unpinFirst(state, step),
    ...state.devices.filter(isGpuMemory).map(
      ({ start }): Proposal => ({
        fix: { kind: 'useGpu', start: start * config.pageSize },
        steps: [{ ...step, device: start * config.pageSize }],
      }),
    ),
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'private'),
  ],
  touch: elsewhere,
  dma: (config, state, step) => [
    { fix: { kind: 'turnAcsOff' }, steps: [{ ...step, acs: false }] },
    { fix: { kind: 'shareSwitch' }, steps: [{ ...step, topology: 'switch', acs: false }] },
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'p2pdma'),
  ],
};

const PROPOSERS: { [Op in Step['op']]: Proposer<Op> } = {
  add,
  online,
  offline,
  remove,
  mapDevice,
  unmapDevice,
  ...PAGE_PROPOSERS,
};

export function proposalsFor<Op extends Step['op']>(config: Config, state: State, step: StepOf<Op> & { op: Op }) {
  return PROPOSERS[step.op](config, state, step);
}
