// Why a step does not succeed.

import { formatAddress, formatBytes, formatCount, formatExactBytes, formatRange, plural } from '../../base/format';
import { DEVICE_LABELS, type Model } from '../../scenario/types';
import type { Cause, Misalignment } from '../../steps/causes';
import { DETOURS, pageName, whenChanged } from './names';

const NO_ZONE_DEVICE: Record<Model, string> = {
  flatmem: '`ZONE_DEVICE` needs hotplug and the vmemmap, and FLATMEM has neither.',
  classic:
    '`ZONE_DEVICE` needs the vmemmap: classic sparse has only whole arrays in RAM, so no subsections and no altmap.',
  vmemmap: 'This kernel is built without `ZONE_DEVICE`, which needs hotplug and hot-remove too.',
};

function notWholeBlocks({ blockSize, part, value }: Misalignment): string {
  const amount = part === 'start' ? formatAddress(value) : formatExactBytes(value);
  return `Memory comes and goes in whole blocks of ${formatBytes(blockSize)}, and the ${part}, ${amount}, is not a multiple of that.`;
}

const words = (label: string, sentence: string) => ({ label, sentence });

/** The label is a few words to write on the obstacle in a picture. The sentence is in Prose markup. */
export function causeWords(cause: Cause): { label: string; sentence: string } {
  switch (cause.kind) {
    case 'flatmemCannotGrow':
      return words(
        'FLATMEM cannot grow',
        'FLATMEM has no hotplug: `mem_map` is one array, sized at boot, that can neither grow nor move.',
      );
    case 'notInRelease':
      return words(
        'not in this release',
        `Linux ${cause.version} has no code for this. It came ${whenChanged(cause.change)}.`,
      );
    case 'hotplugNeedsVmemmap':
      return words(
        'hotplug needs vmemmap',
        'This kernel offers `MEMORY_HOTPLUG` only with the vmemmap, and not under classic sparse.',
      );
    case 'noHotplug':
      return words('no MEMORY_HOTPLUG', 'This kernel is built without `MEMORY_HOTPLUG`.');
    case 'noZoneDevice':
      return words('no ZONE_DEVICE', NO_ZONE_DEVICE[cause.model]);
    case 'outOfReach':
      return words('out of reach', `This kernel can take memory only within ${formatRange(cause.reach)}.`);
    case 'notWholeBlocks':
      return words(`not whole ${formatBytes(cause.blockSize)} blocks`, notWholeBlocks(cause));
    case 'removalNotWholeBlocks':
      return words(
        `not whole ${formatBytes(cause.blockSize)} blocks`,
        `${notWholeBlocks(cause)} \`try_remove_memory\` answers that with \`BUG_ON\`.`,
      );
    case 'alreadyRam':
      return words(
        'already RAM',
        `${formatRange(cause.ram)} is System RAM already.${cause.stale ? ' It was removed, but in one piece across two adds, so its entry was never released.' : ''}`,
      );
    case 'noSuchBlock':
      return words(
        'no such block',
        `There is no block memory${cause.block}.${cause.inDevice ? ' Device memory never has one.' : ''}`,
      );
    case 'blockAlreadyInState':
      return words(`already ${cause.state}`, `Block memory${cause.block} is ${cause.state} already.`);
    case 'blockStillOnline':
      return words('still online', `Block memory${cause.block} is still online; every block must be offline first.`);
    case 'blockInTwoZones':
      return words(
        'in two zones or nodes',
        `Block memory${cause.block} lies in two zones or nodes, so it can never go offline.`,
      );
    case 'blockHasHole':
      return words('has a hole', `Block memory${cause.block} has a hole in it, so it can never go offline.`);
    case 'blockIsBootMemory':
      return words('boot memory', `Block memory${cause.block} is boot memory, which this architecture never lets go.`);
    case 'blockSplitsVmemmapPage':
      return words(
        'splits a vmemmap page',
        `The struct pages of block memory${cause.block} begin or end inside a huge page of the vmemmap, which this kernel will not split.`,
      );
    case 'blockHasPinnedPage':
      return words(
        'has a pinned page',
        `Block memory${cause.block} holds a pinned page, which cannot migrate. The kernel retries for as long as the pin lasts; here a signal ends the wait.`,
      );
    case 'mixedAltmaps':
      return words(
        'two kinds of block',
        'Only some of these blocks hold their own struct pages; the two kinds must be removed apart.',
      );
    case 'removalUnderDevice':
      return words('a device is here', "This would take a device's struct pages away from under its driver.");
    case 'outsideVmemmapArea':
      return words(
        'outside the vmemmap area',
        `Its struct pages would lie outside the vmemmap area, ${formatRange(cause.area)}, on top of other kernel mappings.`,
      );
    case 'mixedVmemmapPageSizes':
      return words(
        'two page sizes in a section',
        'Device DAX maps its struct pages with base pages and other devices with a huge page. This section would need both, and Linux 6.12 takes one kind for the other.',
      );
    case 'unalignedStructPages':
      return words(
        'struct pages start inside a page',
        `Its struct pages would start inside a ${formatBytes(cause.pageSize)} page of the vmemmap, and Linux 6.12 maps and unmaps them as if they started on one.`,
      );
    case 'sharedVmemmapPage':
      return words(
        'shares a vmemmap page',
        `${cause.undoing ? `${causeWords(cause.undoing).sentence} Undoing the step crashes. ` : ''}A ${formatBytes(cause.pageSize)} page of the vmemmap also holds a neighbour's struct pages, and Linux 6.12 would unmap it whole.`,
      );
    case 'altmapFull':
      return words(
        'no room for these struct pages',
        'The altmap ran out: each allocation is aligned to its own size, and a part of a section can take a whole huge page.',
      );
    case 'subsectionsInUse':
      return words('subsections in use', `The subsections at ${formatRange(cause.range)} are in use already.`);
    case 'structPageTooLarge':
      return words(
        'struct page too large',
        `The driver keeps ${cause.limit} bytes a page for struct pages, and this kernel's take ${cause.structPageSize}.`,
      );
    case 'alignmentNotOffered':
      return words(
        'no such alignment',
        `A namespace is aligned to a size that one page table entry can map. Here that is ${cause.offered.map((size) => formatBytes(size)).join(' or ')}, and not ${formatBytes(cause.align)}.`,
      );
    case 'namespaceMisaligned':
      return words(
        `not on ${formatBytes(cause.unit)}`,
        `A namespace must start on a multiple of ${formatBytes(cause.unit)} here, the size of the pages that map it.`,
      );
    case 'noRoomForData':
      return words(
        'no room for data',
        `The data must start on a multiple of ${formatBytes(cause.align)} after the info block and end on one, which leaves nothing of ${formatBytes(cause.size)}.`,
      );
    case 'notWholeSubsections':
      return words(
        `not whole ${formatBytes(cause.subsectionSize)} subsections`,
        `Device memory is mapped in whole subsections, so its start and size must be multiples of ${formatBytes(cause.subsectionSize)}.`,
      );
    case 'edgeInDevice':
      return words('a device is here', `It starts or ends inside the device at ${formatRange(cause.device)}.`);
    case 'twoCachingTypes':
      return words(
        'a device is here',
        'It lies around both a cached device and an uncached BAR, and a range can have only one caching type.',
      );
    case 'barAroundCachedDevice':
      return words(
        'a device is here',
        `A BAR is uncached, but this lies around the cached device at ${formatRange(cause.device)}.`,
      );
    case 'cachingWouldChange':
      return words(
        'a device is here',
        `The device at ${formatRange(cause.device)} is in the direct map ${cause.cached ? 'cached' : 'uncached'}, and this would change that. Linux 6.12 answers with \`BUG_ON\` before it notices the overlap.`,
      );
    case 'noDeviceAt':
      return words('no device starts here', `No device starts at ${formatAddress(cause.start)}.`);
    case 'noGpuAt':
      return words('no GPU starts here', `No private or coherent device starts at ${formatAddress(cause.start)}.`);
    case 'pagesInUse':
      return words(
        'pages in use',
        `The ${DEVICE_LABELS[cause.type]} at ${formatAddress(cause.start)} has ${plural(cause.pages, 'page')} in use, and each holds the pagemap. The unmap waits until the last is freed.`,
      );
    case 'noPageToMap':
      return words(
        'no page to map',
        `${pageName(cause.pfn)} is neither online RAM that a process could be given nor device memory.`,
      );
    case 'beforeNamespaceData':
      return words('not data', `${pageName(cause.pfn)} lies before the namespace's data, where no process can map it.`);
    case 'freeGpuPage':
      return words(
        'a free GPU page',
        `${pageName(cause.pfn)} is a free GPU page, which no process maps: migrate a page to the device first.`,
      );
    case 'inUnmappingBar':
      return words(
        'being unmapped',
        `${pageName(cause.pfn)} is in a BAR that is being unmapped, and its mappings are gone.`,
      );
    case 'notRam':
      return words('not RAM', `${pageName(cause.pfn)} is device memory, not RAM.`);
    case 'notPmem':
      return words('not pmem', `${pageName(cause.pfn)} is not in a pmem namespace.`);
    case 'notBar':
      return words('not a BAR', `${pageName(cause.pfn)} is not in a p2pdma BAR.`);
    case 'notPinned':
      return words(
        'not pinned',
        `${pageName(cause.pfn)} is not pinned. The kernel does not refuse this: it would drop references that belong to others.`,
      );
    case 'noFreeRam':
      return words('no free RAM', 'Earlier steps have used every RAM page that it could take.');
    case 'pinFlagsConflict':
      return words('flags conflict', '`FOLL_LONGTERM` and `FOLL_PCI_P2PDMA` may not be given together.');
    case 'longtermPinOnFsdax':
      return words(
        'no long-term pin',
        'An fsdax page cannot be pinned long-term: the filesystem must stay able to take its block back.',
      );
    case 'pagemapForgotten':
      return words(
        'pagemap forgotten',
        'A refused request made the kernel forget this pagemap, and a DAX page cannot be pinned without it.',
      );
    case 'needsP2pdmaFlag':
      return words(
        'needs FOLL_PCI_P2PDMA',
        'A BAR page is given only to a caller that says with `FOLL_PCI_P2PDMA` that it can handle one.',
      );
    case 'heldByEarlierPin':
      return words(
        'pinned',
        `A long-term pin must first move the page out of ${cause.place === 'gpu' ? 'the GPU' : 'zone Movable'}, and an earlier pin holds it there.`,
      );
    case 'pinnedInRam':
      return words(
        'pinned',
        `${pageName(cause.pfn)} is pinned: its count is ${formatCount(cause.count)} where its mapping explains 1, so it is left in RAM.`,
      );
    case 'gpuUnmapping':
      return words('being unmapped', 'The device is being unmapped, and its driver must hand out no more pages.');
    case 'barUnmapping':
      return words('being unmapped', 'The BAR is being unmapped, and gives out no more buffers.');
    case 'gpuFull':
      return words('full', 'Every page of the device is in use.');
    case 'noPageCache':
      return words(
        'no page cache',
        'Device DAX is a character device that can only be mapped: it has no `read`, and no page cache.',
      );
    case 'noRoute':
      return words(
        'no route',
        `${DETOURS[cause.detour]}, which is not one known to forward it, so the kernel refuses.`,
      );
  }
}
