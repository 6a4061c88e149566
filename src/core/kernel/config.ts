// A scenario's choices resolved into the constants that the kernel would be compiled with, or settle on at boot.

import { fromUnits, spanOf } from '../base/runs';
import { type Bytes, divUp, log2, max, type Pfn, pow2, type VirtAddr } from '../base/units';
import { type ArchName, architectures, canTrimHugePages, offersHotplug } from './arch';
import type { BootOptions, Kernel, Mmu, Model } from './arch/build';
import { has, versionOf } from './arch/releases';
import type { Layout, Variables, ZoneName } from './arch/types';
import { type Bases, movedTo } from './bases';
import { type Bank, bootRam, type NodeRun, usableBanks } from './memblock';
import { type FlagsLayout, flagsLayout, pageFlagCount } from './page-flags';

export interface Config
  extends Pick<Layout, 'linearMap' | 'linearMapSize' | 'vmemmapArea'>,
    Pick<BootOptions, 'kernelcore' | 'movablecore'> {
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
  /** `movable_node`, which only a kernel with hotplug knows, and the RAM that it keeps the kernel out of. */
  movableNode: boolean;
  hotpluggable: readonly NodeRun[];
  zoneLimits: readonly { name: ZoneName; end: Pfn }[];
  /** A zone's index in this list is its number in `page->flags`. */
  zoneNames: readonly ZoneName[];
  /** It is 0 under FLATMEM, which no architecture offers with NUMA. */
  nodesShift: number;
  flags: FlagsLayout;
  variables: Variables;
  bases: Bases;

  archPfnOffset: Pfn;
  /** `pfn_valid` is the architecture's own, and answers by pageblock. */
  archPfnValid: boolean;
  /** `pfn_valid` is the architecture's own, and in boot sections is true for RAM alone. */
  onlyRamIsValid: boolean;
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
  /** HugeTLB's vmemmap optimisation is built in, whether or not it is switched on. */
  canTrimHugePages: boolean;
  /** The reserved huge pages whose struct pages are trimmed, largest first. `pages` is the base pages in one. */
  optimisedPools: readonly { pages: bigint; count: bigint }[];

  /** These four are on only if the scenario asks for them, and the memory model and the release allow them. */
  hotplug: boolean;
  hotRemove: boolean;
  zoneDevice: boolean;
  deferredInit: boolean;
  pagesPerBlock: bigint;
}

const SUBSECTION_SHIFT = 21;

const leavesOut = ({ zoneDma, zoneDma32 }: Kernel, zone: ZoneName): boolean =>
  (zone === 'DMA' && zoneDma === false) || (zone === 'DMA32' && zoneDma32 === false);

/** `numa_clear_kernel_node_hotplug`: the kernel's own node can never go. We take that to be the lowest bank's. */
const hotpluggableRam = (banks: readonly Bank[], pageSize: Bytes) =>
  bootRam(
    banks.filter(({ hotpluggable, node }) => hotpluggable && node !== banks[0]?.node),
    pageSize,
  );

function optimisedPools(
  kernel: Kernel,
  [pmdSize, pudSize = 0n]: readonly [Bytes, ...Bytes[]],
): Config['optimisedPools'] {
  if (!kernel.hugetlbFreeVmemmap || !canTrimHugePages(kernel)) return [];
  const pool = (size: Bytes, count = 0) => ({ pages: size / BigInt(kernel.pageSize), count: BigInt(count) });
  return [pool(pudSize, kernel.giganticPages), pool(pmdSize, kernel.hugePages)].filter(
    ({ pages, count }) => pages * count > 0n,
  );
}

export function configure(machine: { kernel: Kernel; memory: readonly Bank[]; bases?: Bases }): Config {
  const { kernel, memory, bases = {} } = machine;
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

  const usable = usableBanks(kernel, memory);
  const ram = bootRam(usable, pageSize);
  const banks = ram.map((run) => fromUnits(run, pageSize));
  const layout = arch.layout({ kernel, banks, ram: spanOf(banks), sectionSize });
  const { vaBits = kernel.vaBits ?? arch.wordBits } = layout;
  const { linearMap, vmemmapArea } = movedTo(bases, layout, { pageSize, structPageSize, wordBits: arch.wordBits });

  const sparse = model !== 'flatmem';
  const nodesShift = sparse ? kernel.nodesShift : 0;
  const hotplug = kernel.hotplug && offersHotplug(kernel);
  const hotRemove = hotplug && has(kernel, arch.hotplug.removeCameWith);
  const zoneDevice = kernel.zoneDevice && hotRemove && model === 'vmemmap';
  const movableNode = hotplug && kernel.movableNode === true;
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
    kernelcore: kernel.kernelcore,
    movablecore: kernel.movablecore,
    movableNode,
    hotpluggable: movableNode ? hotpluggableRam(usable, pageSize) : [],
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
    onlyRamIsValid: kernel.arch === 'arm64' && !has(kernel, 'arm64CommonPfnValid'),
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
    bases,
    linearMap,
    linearMapSize: layout.linearMapSize,
    vmemmapArea,
    vmemmap: vmemmapArea.start - (vmemmapArea.origin / pageSize) * structPageSize,
    hugeVmemmap: kernel.vmemmapPages ? kernel.vmemmapPages === 'huge' : arch.hugeVmemmap(kernel) && !layout.baseVmemmap,
    pmdSize,
    tableSpans: kernel.mmu === 'hash' ? [] : tableSpans.filter((span) => span < pow2(vaBits)),
    vaBits,
    canTrimHugePages: canTrimHugePages(kernel),
    optimisedPools: optimisedPools(kernel, tableSpans),
    hotplug,
    hotRemove,
    zoneDevice,
    // Unless the scenario says, it is built in beside ZONE_DEVICE, as in the lab's kernels and the distributions'.
    deferredInit: (kernel.deferredInit ?? kernel.zoneDevice) && sparse && arch.wordBits === 64,
    pagesPerBlock: max(BigInt(kernel.blockSize ?? layout.blockSize ?? 0), sectionSize) / pageSize,
  };
}
