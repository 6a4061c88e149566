// What changed between releases of Linux, and how far a kernel's version can be trusted.

import { plural } from '../base/format';
import type { ArchName } from '../kernel/arch';
import { type ChangeName, rulesOf, sameSeries, unsettledFor, versionOf } from '../kernel/arch/releases';

/** Each says what holds from the change on, in Prose markup. */
export const CHANGE_SENTENCES: Record<ChangeName, string> = {
  arm64SmallSections: 'A section is 128 MiB, or 512 MiB with 64 KiB pages. It was 1 GiB.',
  arm64OnlyVmemmap: 'vmemmap is the only model. All three were on offer.',
  arm64CommonPfnValid: '`pfn_valid` is true for all of a boot section. It was false in holes.',
  sectionTaint: 'A section that RAM shares with a device has a flag that says so.',
  inclusiveMaxOrder: '`MAX_ORDER` is the largest order itself, and not one more.',
  loongarchPort: 'Linux runs on LoongArch.',
  loongarchVmemmap: 'vmemmap is on offer.',
  s390SmallSections: 'A section is 128 MiB. It was 256 MiB.',
  i386Only4GiB: 'RAM above 4 GiB is dropped even with PAE, and there is no NUMA.',
  x86AlwaysFiveLevels: 'Five-level paging is always built in, so vmemmap is the only model.',
  widePageblockFlags: 'With hotplug a pageblock has 8 bits of flags. It had 4.',
  sparseMeansVmemmap: 'Where an architecture has a vmemmap, classic sparse cannot be chosen.',
  arm64ZoneDma: 'There is a zone DMA below DMA32.',
  arm64WideZoneDma: 'Zone DMA reaches 4 GiB unless the board says less. It was 1 GiB long.',
  arm64HighRamIsDma: 'Where all RAM lies above 4 GiB, the lowest zone takes all of it.',
  arm64Dma32EndsAt4GiB: 'Zone DMA32 ends at 4 GiB, even where all RAM lies above that.',
  arm64AlignedVmemmap: 'The vmemmap starts at a power of two below the top of the address space.',
  arm64VmemmapAtTop: 'The vmemmap ends 1 GiB below the top of the address space.',
  arm64Lpa2: 'Addresses can have 52 bits with 4 and 16 KiB pages too.',
  riscvSv48: 'Sv48 is on offer, and the direct map of Sv39 moves down.',
  riscvSv57: 'Sv57 is on offer.',
  riscvVmemmapFromRam: 'The vmemmap’s first entry is for the start of RAM. It was for PFN 0.',
  riscvHugeVmemmap: 'The vmemmap is mapped with huge pages.',
  riscvWideSv39: 'The direct map and the vmemmap of Sv39 move down by 8 GiB.',
  riscvFolioAlignedVmemmap: 'With HugeTLB, the vmemmap’s first entry is for a multiple of 16 GiB.',
  ppcRadixVmemmap: 'The radix MMU has its own code for the vmemmap, which can share tails and use an altmap.',
  ppcHugeVmemmapInRam: 'The radix MMU maps a vmemmap in RAM with huge pages, even where it does not start on one.',
  zonesBeforeSections: 'Boot sizes the zones before `sparse_init`, and initialises struct pages after it.',
  noSlabFlag: '`PG_slab` is gone, which leaves 21 page flags.',
  noErrorFlag: '`PG_error` is gone, which leaves 20 page flags.',
  dropbehindFlag: '`PG_dropbehind` is new, which makes 21 page flags.',
  folioOwnerFields: 'A compound page’s first tail also records which processes map it.',
  compoundInfo: '`compound_head` becomes `compound_info`, which can hold a mask in place of a pointer.',
  hugetlbSharesTails: 'HugeTLB can free all but two pages of a huge page’s struct pages.',
  hugetlbKeepsOnePage: 'HugeTLB can free all but one page of a huge page’s struct pages.',
  riscvHugetlbSharesTails: 'HugeTLB can free most of a huge page’s struct pages here too.',
  hugetlbTailsPerZone: 'The tails of a zone’s huge pages share one page. Each huge page had its own.',
  arm64HotRemove: 'Memory can go offline and be removed, which `ZONE_DEVICE` needs.',
  x86LargeBareBlocks: 'From 64 GiB up, bare metal always has 2 GiB memory blocks.',
  onlinePageTestsSubsection: '`pfn_to_online_page` tests the subsection, and knows a device’s pages.',
  memmapOnMemory: 'Added memory can hold its own struct pages (`memmap_on_memory`).',
  ppcFittedBlocks: 'The size of a memory block is chosen to fit the banks.',
  s390MemmapOnMemory: 'Added memory can hold its own struct pages here too.',
  riscvHotplug: 'Memory hotplug and `ZONE_DEVICE` are on offer.',
  blocksFromMemblock: 'A boot block belongs to the nodes that have RAM in it. Its holes counted too.',
  arm64RewritesContiguous: 'A request over a device can rewrite contiguous entries of the direct map without a crash.',
  arm64OfflineKeepsLeaves:
    'A block cannot go offline if its edge lies inside a large page of the direct map or vmemmap.',
  hotplugNeedsVmemmap: 'Memory hotplug needs the vmemmap.',
  biasedPins: 'A pin adds 1,024 to a page’s count. It added 1.',
  compoundDevdax: 'Device DAX has compound pages.',
  devdaxSharesTails: 'The tails of a device DAX page share their struct pages.',
  coherentDevices: 'A device’s memory can be coherent.',
  gpuPagesStartFree: 'A free GPU page has a count of 0. It had 1.',
  loongarchZoneDevice: '`ZONE_DEVICE` is on offer.',
  s390ZoneDevice: '`ZONE_DEVICE` is on offer.',
  daxPagesCounted: 'An idle fsdax or p2pdma page has a count of 0, and mapping a DAX page adds 1.',
  pinsNeedNoPagemap: 'Pinning a DAX page does not look its pagemap up.',
  folioFree: 'The driver’s callback `page_free` becomes `folio_free`.',
};

/** Says that a kernel gets another release's rules, or that some of its own are not established. */
export function versionCaveat(kernel: { arch: ArchName; version?: string }): string | undefined {
  const [own, rules] = [versionOf(kernel), rulesOf(kernel)];
  if (!sameSeries(kernel, { version: rules }))
    return `Linux ${own} gets the nearest rules that are modelled, those of ${rules}`;
  const { length } = unsettledFor(kernel);
  if (length === 0) return undefined;
  return `For ${plural(length, 'rule')} that changed near Linux ${own}, the exact release is not established`;
}
