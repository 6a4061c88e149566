// mm/memory_hotplug.c

import { formatAddress, formatBytes, formatExactBytes, formatRange, plural } from '../base/format';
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
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { blockMapSize, supportsMemmapOnMemory } from '../mm/altmap';
import { memmapBytesAdded } from '../mm/memmap-bytes';
import type { State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import { cutsDirectPage } from './direct-map';
import { type Applied, type Refusal, rangeOf, refusal, refused } from './outcome';
import { addPages, removePages } from './pages';
import { withRemap } from './remap';
import { outOfReach, withoutHotplug } from './support';

/** `check_hotplug_memory_range` */
function notWholeBlocks(config: Config, range: Range<PhysAddr>): Refusal | undefined {
  const block = blockSize(config);
  const faults = [
    !isAligned(range.start, block) && `start, ${formatAddress(range.start)}`,
    !isAligned(lengthOf(range), block) && `size, ${formatExactBytes(lengthOf(range))}`,
  ];
  const fault = faults.find(Boolean);
  if (!fault) return undefined;
  const why = `Memory comes and goes in whole blocks of ${formatBytes(block)}, and the ${fault}, is not a multiple of that.`;
  return refusal('EINVAL', 'check_hotplug_memory_range', why, range, `not whole ${formatBytes(block)} blocks`);
}

/** The first System RAM in a range, as /proc/iomem has it. */
export function systemRamIn(config: Config, state: State, range: Range<PhysAddr>) {
  const [pfns] = clip(state.resources, toUnits(range, config.pageSize));
  if (!pfns) return undefined;
  const where = fromUnits(pfns, config.pageSize);
  const stale = runAt(state.ram, pfns.start)
    ? ''
    : ' It was removed, but in one piece across two adds, so its entry was never released.';
  return { where, why: `${formatRange(where)} is System RAM already.${stale}` };
}

function addRefusal(config: Config, state: State, range: Range<PhysAddr>): Refusal | undefined {
  const ram = systemRamIn(config, state, range);
  return (
    withoutHotplug(config, range) ??
    outOfReach(config, range, true, 'E2BIG') ??
    (ram && refusal('EEXIST', 'register_memory_resource', ram.why, ram.where, 'already RAM')) ??
    notWholeBlocks(config, range)
  );
}

const whyIgnored = (config: Config) =>
  `\`memmap_on_memory\` was ignored without a word: ${
    config.model === 'vmemmap'
      ? `a block's ${formatBytes(blockMapSize(config))} of struct pages are not whole huge pages and pageblocks.`
      : 'it needs the vmemmap.'
  }`;

export function add(config: Config, before: State, step: StepOf<'add'>): Applied {
  const range = rangeOf(step);
  const why = addRefusal(config, before, range);
  if (why) return refused(before, 'add_memory', why);

  const pfns = toUnits(range, config.pageSize);
  const memmapOnMemory = step.memmapOnMemory && supportsMemmapOnMemory(config);
  const { state, refusal: failure } = addPages(config, before, pfns, { kind: memmapOnMemory ? 'block' : 'ram' });
  if (failure) {
    // Blocks that hold their own struct pages are added one by one, and the first with a device is the last.
    const at = failure.obstacle?.start ?? range.start;
    const written = memmapOnMemory ? roundOut({ start: at, end: at + 1n }, blockSize(config)) : range;
    return withRemap(config, before, refused(state, 'add_memory', failure), { ...written, uncached: false });
  }

  const { node } = step;
  const blocks = toUnits(pfns, config.pagesPerBlock);
  const cost = formatBytes(memmapBytesAdded(config, before, state, pfns));
  const source = memmapOnMemory ? "fill each block's own start" : 'come out of the RAM that is online';
  return {
    state: {
      ...state,
      ram: paint(state.ram, pfns, () => ({ node })),
      resources: paint(state.resources, pfns, () => ({ addedAt: pfns.start })),
      blocks: paint(state.blocks, blocks, () => ({ node, online: false, zone: null, memmapOnMemory })),
    },
    outcome: {
      result: 'ok',
      sentence: `${formatBytes(step.size)} at ${formatAddress(step.start)} joins node ${node} as ${plural(lengthOf(blocks), 'offline block')}; its ${cost} of struct pages ${source}.`,
      functions: ['add_memory', 'arch_add_memory', 'sparse_add_section', 'create_memory_block_devices'],
      caveat: step.memmapOnMemory && !memmapOnMemory ? whyIgnored(config) : undefined,
    },
  };
}

function removeRefusal(config: Config, state: State, range: Range<PhysAddr>): Refusal | undefined {
  const ragged = notWholeBlocks(config, range);
  if (ragged)
    return {
      ...ragged,
      result: 'crash',
      sentence: `${ragged.sentence} \`try_remove_memory\` answers that with \`BUG_ON\`.`,
    };
  const wanted = toUnits(range, blockSize(config));
  const blocks = clip(state.blocks, wanted);
  const online = blocks.find((run) => run.online);
  if (online) {
    const why = `Block memory${online.start} is still online; every block must be offline first.`;
    return refusal('EBUSY', 'check_memblock_offlined_cb', why, fromUnits(online, blockSize(config)), 'still online');
  }
  const selfHosted = totalLength(blocks.filter((run) => run.memmapOnMemory));
  if (selfHosted > 0n && selfHosted < lengthOf(wanted)) {
    const why = 'Only some of these blocks hold their own struct pages; the two kinds must be removed apart.';
    return refusal('EINVAL', 'memory_blocks_have_altmaps', why, range, 'two kinds of block');
  }
  const [device] = touching(state.devices, toUnits(range, config.pageSize));
  const why = "This would take a device's struct pages away from under its driver.";
  return device && refusal('crash', 'arch_remove_memory', why, fromUnits(device, config.pageSize), 'a device is here');
}

export function remove(config: Config, before: State, step: StepOf<'remove'>): Applied {
  const range = rangeOf(step);
  const why = withoutHotplug(config, range) ?? removeRefusal(config, before, range);
  if (why) return refused(before, 'remove_memory', why);

  const pfns = toUnits(range, config.pageSize);
  const { state, refusal: failure } = removePages(config, before, pfns);
  if (failure) return refused(state, 'remove_memory', failure);

  const blocks = toUnits(pfns, config.pagesPerBlock);
  const count = totalLength(clip(state.blocks, blocks));
  // release_mem_region_adjustable
  const resource = runAt(state.resources, pfns.start);
  const released = (resource?.end ?? 0n) >= pfns.end;
  const freed = formatBytes(-memmapBytesAdded(config, before, state, pfns));
  const caveats = [
    !released &&
      'The range was not added in one piece, so /proc/iomem keeps it as System RAM and nothing can be added there again.',
    released &&
      resource?.addedAt === undefined &&
      'If boot happened to reserve memory higher in this bank, /proc/iomem can keep the range as System RAM.',
    cutsDirectPage(config, before, range),
  ];
  return {
    state: {
      ...state,
      ram: paint(state.ram, pfns, () => undefined),
      resources: released ? paint(state.resources, pfns, () => undefined) : state.resources,
      blocks: paint(state.blocks, blocks, () => undefined),
    },
    outcome: {
      result: 'ok',
      sentence: count
        ? `The ${formatBytes(count * blockSize(config))} at ${formatAddress(step.start)} is gone, with its sections and ${freed} of struct pages.`
        : `There is no block at ${formatAddress(step.start)}; the kernel warns, and removes nothing.`,
      functions: ['remove_memory', 'remove_memory_block_devices', 'arch_remove_memory', 'section_deactivate'],
      caveat: count ? caveats.filter(Boolean).join(' ') || undefined : undefined,
    },
  };
}
