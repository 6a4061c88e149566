// What a step or a stage of boot did.

import { formatAddress, formatBytes, formatCount, formatExactBytes, plural } from '../../base/format';
import { lengthOf, type Range } from '../../base/runs';
import type { PhysAddr } from '../../base/units';
import { DEVICE_LABELS } from '../../scenario/types';
import type { CountChange, Effect, PagemapHold } from '../../steps/effects';
import { DETOURS, pageName } from './names';

const PAGEMAP_HOLDS: Record<PagemapHold, string> = {
  notHeld: 'The pin does not hold the pagemap.',
  heldByBarPage: 'The process was given the page from the BAR, which holds the pagemap until it is freed.',
};

const gpuPageFreed = (callback: string) => `The GPU page's count falls to 0, and \`${callback}\` returns it.`;

const memoryAt = (range: Range<PhysAddr>) => `${formatBytes(lengthOf(range))} at ${formatAddress(range.start)}`;

function countChange({ pfn, head, before, after }: CountChange): string {
  const whose = head === pfn ? 'its count' : `the count of its compound head, ${pageName(head)},`;
  return `${whose} goes from ${formatCount(before)} to ${formatCount(after)}`;
}

/** The result is in Prose markup. */
export function effectSentence(effect: Effect): string {
  switch (effect.kind) {
    case 'ramReported':
      return `Firmware reports ${formatBytes(effect.ramBytes)} of RAM, which [[memblock]] keeps as ${plural(effect.ranges, 'range')}. There is no struct page yet.`;
    case 'noSections':
      return 'FLATMEM has no sections, so `sparse_init` does nothing. There is still no struct page.';
    case 'sectionsPresent':
      return `RAM makes ${plural(effect.sections, 'section')} present, and ${formatBytes(effect.memmapBytes)} of struct pages are allocated for them. None is initialised yet.`;
    case 'zonesInitialised': {
      const { arrayBytes, deferredBytes } = effect;
      const array = arrayBytes === undefined ? '' : ` the ${formatBytes(arrayBytes)} \`mem_map\` is allocated,`;
      const but = deferredBytes ? `, but for those of ${formatBytes(deferredBytes)} that are deferred` : '';
      return `Zones are sized,${array} and the struct pages are initialised${but}. No page can be allocated yet.`;
    }
    case 'zonesSized':
      return effect.arrayBytes === undefined
        ? 'Zones are sized from memblock’s ranges alone. There is still no struct page.'
        : `Zones are sized, and the ${formatBytes(effect.arrayBytes)} \`mem_map\` is allocated. None of it is initialised yet.`;
    case 'mapInitialised':
      return `\`memmap_init\` then initialises the struct pages${effect.deferredBytes ? `, but for those of ${formatBytes(effect.deferredBytes)} that are deferred` : ''}. No page can be allocated yet.`;
    case 'hugePagesTrimmed': {
      const short = effect.count < effect.wanted ? `, all that fit of ${formatCount(effect.wanted)}` : '';
      return `HugeTLB reserves ${plural(effect.count, 'huge page')}${short}. Their tails share struct pages, which frees ${formatBytes(effect.savedBytes)}.`;
    }
    case 'pagesReleased': {
      const { freedBytes, someDeferred } = effect;
      const opening = freedBytes
        ? `${formatBytes(freedBytes)} of struct pages for holes are given back, and the`
        : 'The';
      return `${opening} free pages${someDeferred ? ' that are initialised' : ''} go from memblock to the [[buddy allocator]]: the memory map is now usable.`;
    }
    case 'nothingDeferred':
      return `Nothing was deferred${effect.deferredInit ? '' : ' in this build'}, so boot is complete.`;
    case 'deferredInitialised':
      return `A thread on each node initialises the struct pages of the remaining ${formatBytes(effect.deferredBytes)} and frees those pages. Boot is complete.`;
    case 'added': {
      const source = effect.memmapOnMemory ? "fill each block's own start" : 'come out of the RAM that is online';
      return `${memoryAt(effect.range)} joins node ${effect.node} as ${plural(effect.blocks, 'offline block')}; its ${formatBytes(effect.memmapBytes)} of struct pages ${source}.`;
    }
    case 'onlined':
      return `The ${memoryAt(effect.range)} goes online in zone ${effect.zones.join(' and ')}: its struct pages are initialised, and its pages become free memory.`;
    case 'offlined':
      return `The ${memoryAt(effect.range)} goes offline: its pages leave their zone, but its struct pages stay.`;
    case 'earlierBlocksChanged':
      return `The ${plural(effect.blocks, 'block')} before it went ${effect.state} all the same.`;
    case 'removed':
      return `The ${formatBytes(effect.bytes)} at ${formatAddress(effect.start)} is gone, with its sections and ${formatBytes(effect.memmapBytes)} of struct pages.`;
    case 'nothingRemoved':
      return `There is no block at ${formatAddress(effect.start)}; the kernel warns, and removes nothing.`;
    case 'deviceMapped': {
      const { range, type, memmapBytes, inAltmap, dataBytes } = effect;
      const what = `${formatBytes(lengthOf(range))} of ${DEVICE_LABELS[type]} at ${formatAddress(range.start)}`;
      const offer = dataBytes === undefined ? '' : ` It offers ${formatExactBytes(dataBytes)}.`;
      return `${what} gets ${formatBytes(memmapBytes)} of struct pages, ${inAltmap ? 'on the device' : 'in RAM'}; its pages are never online or free, and have no sysfs block.${offer}`;
    }
    case 'deviceUnmapped':
      return `The ${DEVICE_LABELS[effect.type]} at ${formatAddress(effect.start)} is unmapped, with ${formatBytes(effect.memmapBytes)} of struct pages; zone Device keeps its span.`;
    case 'unmapResumed':
      return "That was the pagemap's last reference, so the waiting unmap goes on.";
    case 'pinned':
      return `${pageName(effect.pfn)} is pinned: ${countChange(effect)}.${effect.pagemap ? ` ${PAGEMAP_HOLDS[effect.pagemap]}` : ''}`;
    case 'unpinned':
      return `${pageName(effect.pfn)} is unpinned: ${countChange(effect)}.`;
    case 'barPageFreed':
      return `${pageName(effect.pfn)} is unpinned and no longer mapped: its count goes from ${formatCount(effect.before)} to 0, \`${effect.callback}\` returns it to the BAR and lets go of the pagemap, and the count ${effect.after ? 'is reset to 1' : 'stays 0'}.`;
    case 'movedToGpu': {
      const entry = effect.type === 'private' ? 'is no longer present, but names that page' : 'maps that page';
      return `${pageName(effect.from)} is copied to ${pageName(effect.to)} in ${DEVICE_LABELS[effect.type]}, whose count goes from 0 to 1 and which now holds the pagemap. The page table entry ${entry}, and the RAM page is freed.`;
    }
    case 'faultedBackToRam':
      return `${pageName(effect.from)} is private, so the access faults, and the driver's \`migrate_to_ram\` copies it to RAM at ${pageName(effect.to)}. ${gpuPageFreed(effect.callback)}`;
    case 'evictedForPin':
      return `${pageName(effect.from)} is coherent, and its driver must stay able to evict it, so it is first copied to RAM at ${pageName(effect.to)}. ${gpuPageFreed(effect.callback)}`;
    case 'movedOutOfMovable':
      return `A long-term pin would keep zone Movable from going offline, so ${pageName(effect.from)} first moves to ${pageName(effect.to)}.`;
    case 'touchedInPlace':
      return `The CPU reaches ${pageName(effect.pfn)} where it is, in ${effect.device ? DEVICE_LABELS[effect.device] : 'RAM'}: nothing moves, and no count changes.`;
    case 'readThroughCache':
      return `Without DAX the CPU copies ${pageName(effect.pfn)} twice: into the page cache at ${pageName(effect.cachePage)}, then into the process's buffer. The pmem's own struct page plays no part.`;
    case 'readByDax': {
      const count = effect.compound ? "its compound page's count" : 'its count';
      return `The process maps ${pageName(effect.pfn)} itself, and a direct read from another disk lands in it with no copy by the CPU. That needs its struct page: ${count} goes from ${formatCount(effect.before)} to ${formatCount(effect.during)} and back.`;
    }
    case 'transferred':
      return effect.detour
        ? `${DETOURS[effect.detour]}, which is known to forward it. It reaches ${pageName(effect.pfn)} without passing through RAM.`
        : `The transfer turns round in the switch and reaches ${pageName(effect.pfn)} by its bus address. It passes neither the host bridge nor RAM.`;
  }
}
