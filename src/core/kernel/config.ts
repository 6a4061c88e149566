// A scenario's choices resolved into the constants that the kernel would be compiled with, or settle on at boot.

import { fromUnits, spanOf } from '../base/runs';
import { type Bytes, divUp, log2, max, type Pfn, pow2, type VirtAddr } from '../base/units';
import { type ArchName, architectures, offersHotplug } from './arch';
import type { Kernel, Mmu, Model } from './arch/build';
import { has, versionOf } from './arch/releases';
import type { Layout, Variables, ZoneName } from './arch/types';
import { type Bank, bootRam, type NodeRun } from './memblock';
import { type FlagsLayout, flagsLayout, pageFlagCount } from './page-flags';

export interface Config extends Pick<Layout, 'linearMap' | 'linearMapSize' | 'vmemmapArea'> {
  arch: ArchName;
  version: string;
  mmu?: Mmu;
  model: Model;
  wordBits: number;
  pageShift: number;
  pageSize: Bytes;
  structPageSize: Bytes;
  maxPageOrder: number;
  pageblockOrder: number;
  /** What memblock holds when the memory map is built. */
  bootRam: readonly NodeRun[];
  zoneLimits: readonly { name: ZoneName; end: Pfn }[];
  /** A zone's index in this list is its number in `page->flags`. */
  zoneNames: readonly ZoneName[];
  /** It is 0 under FLATMEM, which no architecture offers with NUMA. */
  nodesShift: number;
  flags: FlagsLayout;
  variables: Variables;

  archPfnOffset: Pfn;
  /** `pfn_valid` is the architecture's own, and answers by pageblock. */
  archPfnValid: boolean;
  freesHoles: boolean;

  sectionSizeBits: number;
  maxPhysmemBits: number;
  pagesPerSection: bigint;
  nrMemSections: bigint;
  extreme: boolean;
  /** `sizeof(struct mem_section)` */
  memSectionSize: Bytes;
  sectionsPerRoot: bigint;
  nrSectionRoots: bigint;
  pagesPerSubsection: bigint;

  /** The address of PFN 0's struct page, which need not lie in the vmemmap area. */
  vmemmap: VirtAddr;
  hugeVmemmap: boolean;
  /** A hash MMU has no PMD for the kernel's addresses, and this is its 16 MiB page. */
  pmdSize: Bytes;
  /** It is empty under a hash MMU, where the kernel's addresses have no tree of page tables. */
  tableSpans: readonly Bytes[];
  /** The bits of address that those tables translate. */
  vaBits: number;

  /** These four are on only if the scenario asks for them, and the memory model and the release allow them. */
  hotplug: boolean;
  hotRemove: boolean;
  zoneDevice: boolean;
  deferredInit: boolean;
  pagesPerBlock: bigint;
}

const SUBSECTION_SHIFT = 21;

export const leavesOut = ({ zoneDma, zoneDma32 }: Kernel, zone: ZoneName): boolean =>
  (zone === 'DMA' && zoneDma === false) || (zone === 'DMA32' && zoneDma32 === false);

export function configure({ kernel, memory }: { kernel: Kernel; memory: readonly Bank[] }): Config {
  const arch = architectures[kernel.arch];
  const { model } = kernel;
  const pageSize = BigInt(kernel.pageSize);
  const pageShift = log2(pageSize);
  const structPageSize = BigInt(kernel.structPageSize);
  const maxPageOrder = arch.maxPageOrder(kernel);
  const tableSpans = arch.tableSpans(kernel);
  const [pmdSize] = tableSpans;

  const sparsemem = arch.sparsemem(kernel);
  const { sectionSizeBits = sparsemem.sectionSizeBits, maxPhysmemBits = sparsemem.maxPhysmemBits } = kernel;
  const sectionSize = pow2(sectionSizeBits);
  const extreme = kernel.sparsememExtreme ?? sparsemem.extreme;
  // The pointer to a section's `page_ext` comes with a word of padding, to keep the size a power of two.
  const memSectionSize = BigInt(((kernel.pageExtension ? 4 : 2) * arch.wordBits) / 8);
  const nrMemSections = pow2(maxPhysmemBits - sectionSizeBits);
  const sectionsPerRoot = extreme ? (sparsemem.rootSize ?? pageSize) / memSectionSize : 1n;

  const ram = bootRam(memory, pageSize);
  const banks = ram.map((run) => fromUnits(run, pageSize));
  const layout = arch.layout({ kernel, banks, ram: spanOf(banks), sectionSize });
  const { vmemmapArea, vaBits = kernel.vaBits ?? arch.wordBits } = layout;

  const sparse = model !== 'flatmem';
  const nodesShift = sparse ? kernel.nodesShift : 0;
  const hotplug = kernel.hotplug && offersHotplug(kernel);
  const hotRemove = hotplug && has(kernel, arch.hotplug.removeCameWith);
  const zoneDevice = kernel.zoneDevice && hotRemove && model === 'vmemmap';
  const zoneLimits = layout.zoneLimits
    .filter(([name]) => !leavesOut(kernel, name))
    .map(([name, end]) => ({ name, end: end / pageSize }));
  const zoneNames: ZoneName[] = [...zoneLimits.map(({ name }) => name), 'Movable'];
  if (zoneDevice) zoneNames.push('Device');
  const wantsHolesFreed = kernel.freeHoles ?? arch.freesHoles ?? false;
  const freesHoles = wantsHolesFreed && model !== 'vmemmap';

  return {
    arch: kernel.arch,
    version: versionOf(kernel),
    mmu: kernel.mmu,
    model,
    wordBits: arch.wordBits,
    pageShift,
    pageSize,
    structPageSize,
    maxPageOrder,
    pageblockOrder: kernel.hugetlb ? Math.min(log2(pmdSize) - pageShift, maxPageOrder) : maxPageOrder,
    bootRam: ram,
    zoneLimits,
    zoneNames,
    nodesShift,
    variables: arch.variables?.(kernel) ?? {},
    flags: flagsLayout({
      wordBits: arch.wordBits,
      flagBits: pageFlagCount(kernel),
      sectionBits: model === 'classic' ? maxPhysmemBits - sectionSizeBits : 0,
      nodesShift,
      zoneCount: zoneNames.length,
    }),
    archPfnOffset: layout.flatmemOrigin / pageSize,
    archPfnValid: freesHoles || (wantsHolesFreed && arch.freesHoles === true),
    freesHoles,
    sectionSizeBits,
    maxPhysmemBits,
    pagesPerSection: sectionSize / pageSize,
    nrMemSections,
    extreme,
    memSectionSize,
    sectionsPerRoot,
    nrSectionRoots: divUp(nrMemSections, sectionsPerRoot),
    pagesPerSubsection: pow2(Math.min(arch.subsectionShift ?? SUBSECTION_SHIFT, sectionSizeBits) - pageShift),
    linearMap: layout.linearMap,
    linearMapSize: layout.linearMapSize,
    vmemmapArea,
    vmemmap: vmemmapArea.start - (vmemmapArea.origin / pageSize) * structPageSize,
    hugeVmemmap: kernel.vmemmapPages ? kernel.vmemmapPages === 'huge' : arch.hugeVmemmap(kernel) && !layout.baseVmemmap,
    pmdSize,
    tableSpans: kernel.mmu === 'hash' ? [] : tableSpans.filter((span) => span < pow2(vaBits)),
    vaBits,
    hotplug,
    hotRemove,
    zoneDevice,
    // Unless the scenario says, it is built in beside ZONE_DEVICE, as in the lab's kernels and the distributions'.
    deferredInit: (kernel.deferredInit ?? kernel.zoneDevice) && sparse && arch.wordBits === 64,
    pagesPerBlock: max(layout.blockSize ?? 0n, sectionSize) / pageSize,
  };
}
