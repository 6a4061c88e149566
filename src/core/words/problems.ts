// Why Linux would not build or boot a machine.

import { formatBytes, plural } from '../base/format';
import { architectures } from '../kernel/arch';
import type { ModelBar } from '../kernel/arch/types';
import type { Problem } from '../mm/buildable';
import { MODEL_LABELS } from '../scenario/types';

const TITLES: Record<Exclude<Problem['kind'], 'modelNotOffered'>, string> = {
  flatmemWithNuma: 'FLATMEM with NUMA',
  notOnArch: 'Not on this architecture',
  sectionTooSmall: 'Section too small',
  tooManySectionBits: 'Too many section bits',
  tooManyNodeBits: 'Too many node bits',
  mapTooLarge: 'Memory map too large',
  mapDoesNotFit: 'No room for the memory map',
  beyondVmemmapArea: 'RAM beyond the vmemmap area',
};

export const problemTitle = (problem: Problem): string =>
  problem.kind === 'modelNotOffered' ? `No ${MODEL_LABELS[problem.model]} here` : TITLES[problem.kind];

const BARS: Record<ModelBar, (arch: string) => string> = {
  notInRelease: (arch) => `${arch} got it only in a later release.`,
  vmemmapNeeds64Bits: () =>
    'A 32-bit kernel has about 1 GiB of virtual addresses in all, too few to set an area aside for a vmemmap.',
  flatmemNeeds32Bits: () => 'x86 offers FLATMEM to 32-bit kernels only (`ARCH_FLATMEM_ENABLE`).',
  sparseMeansVmemmap: (arch) => `In this release a sparse kernel for ${arch} always has \`SPARSEMEM_VMEMMAP\`.`,
  archSelectsVmemmap: (arch) => `${arch} always selects \`SPARSEMEM_VMEMMAP\`.`,
  fiveLevelsSelectVmemmap: () => 'Five-level paging (`X86_5LEVEL`) always selects vmemmap.',
};

/** Each follows "has no". */
const LACKS = {
  numa: '[[NUMA]] support',
  numaWithoutPae: '[[NUMA]] support without PAE',
  numaInRelease: '[[NUMA]] support in this release',
  addressWidth: 'such width of virtual address with this page size in this release',
  hotplug: 'memory [[hotplug]], which needs a 64-bit kernel',
  hugetlbWithoutLpae: 'hugetlb pages without LPAE',
  zoneDevice: '`ZONE_DEVICE` in this release, where it needs a bit in each page table entry (`ARCH_HAS_PTE_DEVMAP`)',
  port: 'port in this release of Linux',
  ownPfnValid: '`pfn_valid` of its own, so it cannot free the struct pages of holes',
};

/** The result is in Prose markup. */
export function problemReason(problem: Problem): string {
  switch (problem.kind) {
    case 'modelNotOffered':
      return BARS[problem.bar](architectures[problem.arch].label);
    case 'flatmemWithNuma':
      return 'FLATMEM knows only node 0, and this machine has RAM on another [[node]].';
    case 'notOnArch': {
      const what =
        problem.lacks === 'hugeVmemmap'
          ? `code to map the vmemmap with huge pages when pages are ${formatBytes(problem.pageSize)}`
          : LACKS[problem.lacks];
      return `${architectures[problem.arch].label} has no ${what}.`;
    }
    case 'sectionTooSmall':
      return `A section of ${formatBytes(problem.sectionSize)} cannot hold the largest [[buddy]] block, ${formatBytes(problem.largestBuddyBlock)}.`;
    case 'tooManySectionBits':
      return `${problem.sectionBits} section bits, ${plural(problem.zoneBits, 'zone bit')} and ${problem.flagBits} flags do not fit the ${problem.wordBits} bits of \`page->flags\`.`;
    case 'tooManyNodeBits':
      return `With vmemmap the node number must be in \`page->flags\`, which has ${plural(problem.spareBits, 'bit')} left for it.`;
    case 'mapTooLarge':
      return `Boot must find ${formatBytes(problem.needed)} for struct pages in ${formatBytes(problem.room)} of ${problem.lowMemoryOnly ? 'low memory' : 'RAM'}.`;
    case 'mapDoesNotFit': {
      const [piece, memory] = [formatBytes(problem.piece), problem.lowMemoryOnly ? 'low memory' : 'RAM'];
      return problem.needed === 1n
        ? `The struct pages need ${piece} in one piece, and no bank of ${memory} has room for it.`
        : `The struct pages need ${plural(problem.needed, 'piece')} of ${piece}, and the banks of ${memory} have room for ${problem.fitting}.`;
    }
    case 'beyondVmemmapArea':
      return `The last struct page lies ${formatBytes(problem.reach)} into a [[vmemmap]] area of ${formatBytes(problem.areaSize)}.`;
  }
}
