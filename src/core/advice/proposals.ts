// What to ask for instead of a refused step, nearest first. remedy.ts keeps the first that works.

import { formatBytes, formatExactBytes, hex, plural } from '../base/format';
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
  union,
} from '../base/runs';
import { alignDown, alignUp, type Bytes, compare, type PhysAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize, sectionSize, subsectionSize } from '../kernel/sizes';
import { isNamespace } from '../mm/namespace';
import { isGpuMemory, pagesInUse } from '../mm/references';
import type { State } from '../mm/state';
import type { Step, StepOf } from '../scenario/types';
import { blocksOf } from '../steps/block-walk';
import { rangeOf } from '../steps/outcome';
import { evicting, PAGE_PROPOSERS, unpinning } from './page-proposals';
import { blockRanges, extentOf, freeRanges, offlinable, placesNear } from './room';

export interface Proposal {
  /** What the button says. */
  label: string;
  /** They take the refused step's place. */
  steps: readonly Step[];
}

type Placed = StepOf<'add' | 'mapDevice' | 'offline' | 'online' | 'remove'>;
export type Proposer<Op extends Step['op']> = (config: Config, state: State, step: StepOf<Op>) => Iterable<Proposal>;

const at = <S extends Placed>(step: S, range: Range<PhysAddr>): S => ({ ...step, ...extentOf(range) });

const placed = (verb: string, step: Placed, range: Range<PhysAddr>): Proposal => ({
  label: `${verb} ${formatExactBytes(lengthOf(range))} at ${hex(range.start)}`,
  steps: [at(step, range)],
});

function aligned(verb: string, step: Placed, unit: Bytes): Proposal[] {
  const starts = new Set([alignUp(step.start, unit), alignDown(step.start, unit)]);
  return [...starts].map((start) => placed(verb, step, { start, end: start + alignUp(step.size, unit) }));
}

const trimmed = (verb: string, step: Placed, free: readonly Range[]): Proposal[] =>
  clip(free, rangeOf(step))
    .sort((a, b) => compare(lengthOf(b), lengthOf(a)))
    .slice(0, 1)
    .map((range) => placed(verb, step, range));

/** At its own size, or failing that at half, and so on down to one unit. */
function* moved(verb: string, step: Placed, free: readonly Range[], unit: Bytes): Iterable<Proposal> {
  for (let size = alignUp(step.size, unit); size > 0n; size = alignDown(size / 2n, unit)) {
    yield* placesNear(free, alignUp(step.start, unit), size).map((range) => placed(verb, step, range));
  }
}

function* add(config: Config, state: State, step: StepOf<'add'>): Iterable<Proposal> {
  const block = blockSize(config);
  const free = freeRanges(config, state, block);
  yield* aligned('Add', step, block);
  yield* trimmed('Add', step, free);
  yield* moved('Add', step, free, block);
}

function only(config: Config, verb: string, step: Placed, ranges: readonly Range[]): Proposal[] {
  const blocks = plural(totalLength(ranges) / blockSize(config), 'block');
  const label = `${verb} only the ${blocks} that can`;
  return ranges.length ? [{ label, steps: ranges.map((range) => at(step, range)) }] : [];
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
    yield { label: `Add the missing ${formatBytes(totalLength(missing))} first`, steps: [...adds, ...onlines] };
  }
  yield* only(config, 'Online', step, waiting);
}

function* offline(config: Config, state: State, step: StepOf<'offline'>): Iterable<Proposal> {
  const blocks = blocksOf(config, step);
  const wanted = fromUnits(blocks, blockSize(config));
  const able = offlinable(config, state);
  const unpins = unpinning(state, toUnits(wanted, config.pageSize));
  const some = only(config, 'Offline', step, clip(able, wanted));
  if (unpins.length) {
    yield { label: 'Unpin first', steps: [...unpins, step] };
    yield* some.map(({ label, steps }) => ({ label: `Unpin first. ${label}`, steps: [...unpins, ...steps] }));
  }
  yield* some;
  if (clip(state.blocks, blocks).some((run) => run.online))
    yield* moved('Offline', at(step, wanted), able, blockSize(config));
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
  const verb = online.length ? 'Offline first, then remove' : 'Remove';
  yield {
    label: parts.length > 1 ? `${verb} it in ${parts.length} parts` : placed(verb, step, first).label,
    steps: [
      ...online.flatMap((range) => unpinning(state, toUnits(range, config.pageSize))),
      ...offlines,
      ...parts.map((range) => at(step, range)),
    ],
  };
}

/** The same namespace, asking less of its range. */
function* relaxed(config: Config, step: StepOf<'mapDevice'>) {
  if (!isNamespace(step)) return;
  for (let align = (step.align ?? 0n) / 2n; align >= subsectionSize(config); align /= 2n) {
    // The driver offers only the sizes that a page table entry can map.
    if (align === subsectionSize(config) || config.tableSpans.includes(align))
      yield { words: `aligned to ${formatBytes(align)}`, step: { ...step, align } };
  }
  if (step.map === 'dev') yield { words: 'with map=mem', step: { ...step, map: 'mem' as const } };
}

function* mapDevice(config: Config, state: State, step: StepOf<'mapDevice'>): Iterable<Proposal> {
  const [subsection, section] = [subsectionSize(config), sectionSize(config)];
  const free = (unit: Bytes) => freeRanges(config, state, unit, step.type !== 'private');
  const variants = [...relaxed(config, step)];
  yield* aligned('Map', step, subsection);
  yield* variants.map(({ words, step }) => ({ label: `Map it ${words}`, steps: [step] }));
  for (const variant of [{ words: '', step }, ...variants]) {
    const places = [
      trimmed('Map', variant.step, free(subsection)),
      placesNear(free(subsection), alignUp(step.start, subsection), alignUp(step.size, subsection))
        .slice(0, 1)
        .map((range) => placed('Map', variant.step, range)),
      aligned('Map', variant.step, section),
      moved('Map', variant.step, free(section), section),
    ];
    for (const group of places)
      for (const { label, steps } of group) yield { label: `${label} ${variant.words}`.trim(), steps };
  }
}

function* unmapDevice(config: Config, state: State, step: StepOf<'unmapDevice'>): Iterable<Proposal> {
  const device = runAt(state.devices, step.start / config.pageSize);
  if (!device) return;
  const start = device.start * config.pageSize;
  yield { label: `Unmap the device at ${hex(start)}`, steps: [{ ...step, start }] };
  const gpuPages = isGpuMemory(device) ? pagesInUse(state, device) : [];
  const evictions = gpuPages.flatMap((page) => evicting(page.start, device.type === 'coherent'));
  const releases = [...unpinning(state, device), ...evictions];
  yield {
    label: evictions.length ? 'Bring its pages back to RAM first' : 'Unpin first',
    // An unmap that is waiting already ends with the last release.
    steps: device.dying ? releases : [...releases, { ...step, start }],
  };
}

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
