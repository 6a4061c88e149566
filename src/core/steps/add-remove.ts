// mm/memory_hotplug.c

import {
  clip,
  fromUnits,
  lengthOf,
  paint,
  type Range,
  roundOut,
  runAt,
  totalLength,
  toUnits,
  touching,
} from '../base/runs';
import { isAligned, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { blockMapSize, supportsMemmapOnMemory } from '../mm/altmap';
import { memmapBytesAdded } from '../mm/memmap-bytes';
import type { State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Cause, Misalignment } from './causes';
import { cutsDirectPage } from './direct-map';
import type { Warning } from './effects';
import { type Applied, type Refusal, rangeOf, refusal, refused, success } from './outcome';
import { addPages, removePages } from './pages';
import { withRemap } from './remap';
import { outOfReach, withoutHotplug, withoutHotRemove } from './support';

/** `check_hotplug_memory_range` */
function misalignment(config: Config, range: Range<PhysAddr>): Misalignment | undefined {
  const block = blockSize(config);
  if (!isAligned(range.start, block)) return { blockSize: block, part: 'start', value: range.start };
  if (!isAligned(lengthOf(range), block)) return { blockSize: block, part: 'size', value: lengthOf(range) };
  return undefined;
}

/** Finds the first System RAM in a range, as /proc/iomem has it. */
export function systemRamIn(config: Config, state: State, range: Range<PhysAddr>) {
  const [pfns] = clip(state.resources, toUnits(range, config.pageSize));
  if (!pfns) return undefined;
  return { kind: 'alreadyRam', ram: fromUnits(pfns, config.pageSize), stale: !runAt(state.ram, pfns.start) } as const;
}

function addRefusal(config: Config, state: State, range: Range<PhysAddr>): Refusal | undefined {
  const misaligned = misalignment(config, range);
  const taken = systemRamIn(config, state, range);
  return (
    withoutHotplug(config, range) ??
    outOfReach(config, range, true, 'E2BIG') ??
    (taken && refusal('EEXIST', 'register_memory_resource', taken, taken.ram)) ??
    (misaligned && refusal('EINVAL', 'check_hotplug_memory_range', { kind: 'notWholeBlocks', ...misaligned }, range))
  );
}

function memmapOnMemoryIgnored(config: Config): Warning {
  if (hotplugRules(config).noMemmapOnMemory) return { kind: 'memmapOnMemoryNotOffered' };
  if (!has(config, 'memmapOnMemory')) return { kind: 'memmapOnMemoryNotInRelease' };
  return config.model === 'vmemmap'
    ? { kind: 'memmapOnMemoryUnaligned', blockMapSize: blockMapSize(config) }
    : { kind: 'memmapOnMemoryNeedsVmemmap' };
}

export function add(config: Config, before: State, step: StepOf<'add'>): Applied {
  const range = rangeOf(step);
  const why = addRefusal(config, before, range);
  if (why) return refused(before, 'add_memory', why);

  const pfns = toUnits(range, config.pageSize);
  const memmapOnMemory = step.memmapOnMemory && supportsMemmapOnMemory(config);
  const { state, refusal: failure } = addPages(config, before, pfns, { kind: memmapOnMemory ? 'block' : 'ram' });
  if (failure) {
    // Blocks that hold their own struct pages are added one by one, and the kernel stops at the first that meets a device.
    const at = failure.obstacle?.start ?? range.start;
    const written = memmapOnMemory ? roundOut({ start: at, end: at + 1n }, blockSize(config)) : range;
    return withRemap(config, before, refused(state, 'add_memory', failure), { ...written, uncached: false });
  }

  const { node } = step;
  const blocks = toUnits(pfns, config.pagesPerBlock);
  const memmapBytes = memmapBytesAdded(config, before, state, pfns);
  return {
    state: {
      ...state,
      ram: paint(state.ram, pfns, () => ({ node })),
      resources: paint(state.resources, pfns, () => ({ addedAt: pfns.start })),
      blocks: paint(state.blocks, blocks, () => ({ node, online: false, zone: null, memmapOnMemory })),
    },
    outcome: success(
      { kind: 'added', range, node, blocks: lengthOf(blocks), memmapBytes, memmapOnMemory },
      ['add_memory', 'arch_add_memory', 'sparse_add_section', 'create_memory_block_devices'],
      { warnings: step.memmapOnMemory && !memmapOnMemory ? [memmapOnMemoryIgnored(config)] : [] },
    ),
  };
}

function removeRefusal(config: Config, state: State, range: Range<PhysAddr>): Refusal | undefined {
  const misaligned = misalignment(config, range);
  if (misaligned)
    return refusal('crash', 'check_hotplug_memory_range', { kind: 'removalNotWholeBlocks', ...misaligned }, range);
  const wanted = toUnits(range, blockSize(config));
  const blocks = clip(state.blocks, wanted);
  const online = blocks.find((run) => run.online);
  if (online) {
    const cause: Cause = { kind: 'blockStillOnline', block: online.start };
    return refusal('EBUSY', 'check_memblock_offlined_cb', cause, fromUnits(online, blockSize(config)));
  }
  const selfHosted = totalLength(blocks.filter((run) => run.memmapOnMemory));
  if (selfHosted > 0n && selfHosted < lengthOf(wanted))
    return refusal('EINVAL', 'memory_blocks_have_altmaps', { kind: 'mixedAltmaps' }, range);
  const [device] = touching(state.devices, toUnits(range, config.pageSize));
  return (
    device && refusal('crash', 'arch_remove_memory', { kind: 'removalUnderDevice' }, fromUnits(device, config.pageSize))
  );
}

export function remove(config: Config, before: State, step: StepOf<'remove'>): Applied {
  const range = rangeOf(step);
  const why = withoutHotRemove(config, range) ?? removeRefusal(config, before, range);
  if (why) return refused(before, 'remove_memory', why);

  const pfns = toUnits(range, config.pageSize);
  const { state, refusal: failure } = removePages(config, before, pfns);
  if (failure) return refused(state, 'remove_memory', failure);

  const blocks = toUnits(pfns, config.pagesPerBlock);
  const count = totalLength(clip(state.blocks, blocks));
  // release_mem_region_adjustable
  const resource = runAt(state.resources, pfns.start);
  const released = (resource?.end ?? 0n) >= pfns.end;
  const warnings: Warning[] = [];
  if (!released) warnings.push({ kind: 'resourceKept' });
  else if (resource?.addedAt === undefined) warnings.push({ kind: 'bootResourceMayStay' });
  const cut = cutsDirectPage(config, before, range);
  if (cut) warnings.push(cut);
  const { start } = step;
  const memmapBytes = -memmapBytesAdded(config, before, state, pfns);
  const functions = ['remove_memory', 'remove_memory_block_devices', 'arch_remove_memory', 'section_deactivate'];
  return {
    state: {
      ...state,
      ram: paint(state.ram, pfns, () => undefined),
      resources: released ? paint(state.resources, pfns, () => undefined) : state.resources,
      blocks: paint(state.blocks, blocks, () => undefined),
    },
    outcome: count
      ? success({ kind: 'removed', start, bytes: count * blockSize(config), memmapBytes }, functions, { warnings })
      : success({ kind: 'nothingRemoved', start }, functions),
  };
}
