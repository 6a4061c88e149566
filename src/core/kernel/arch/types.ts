import type { Range } from '../../base/runs';
import type { Bytes, PhysAddr, VirtAddr } from '../../base/units';
import type { Kernel, Model } from './build';
import type { ChangeName } from './releases';

export const ZONE_NAMES = ['DMA', 'DMA32', 'Normal', 'HighMem', 'Movable', 'Device'] as const;
export type ZoneName = (typeof ZONE_NAMES)[number];

/** What an architecture's early code knows when it lays memory out. */
export interface EarlyBoot {
  kernel: Kernel;
  /** Boot RAM, in whole pages. */
  banks: readonly Range<PhysAddr>[];
  /** From its first byte to its last. */
  ram: Range<PhysAddr>;
  sectionSize: Bytes;
}

export interface Layout {
  /** `zone_sizes_init`: each zone below Movable, with the address it ends at. */
  zoneLimits: readonly (readonly [ZoneName, PhysAddr])[];
  /** The address of FLATMEM's `ARCH_PFN_OFFSET`. */
  flatmemOrigin: PhysAddr;
  /** `PAGE_OFFSET`, and the physical address that it maps. */
  linearMap: { start: VirtAddr; origin: PhysAddr };
  /** How much physical memory the linear map has room for, where that is less than the kernel can address. */
  linearMapSize?: Bytes;
  /** The virtual area kept for the vmemmap, and the physical address whose struct page comes first in it. */
  vmemmapArea: { start: VirtAddr; size: Bytes; origin: PhysAddr };
  /** `memory_block_size_bytes`, where it is not one section. */
  blockSize?: Bytes;
  /** The bits of address that the page tables translate, where `kernel.vaBits` does not say. */
  vaBits?: number;
  /** This machine is too small for the huge pages that would map its vmemmap. */
  baseVmemmap?: boolean;
}

export interface DirectMapEntry {
  readonly size: Bytes;
  /** 0 for a PTE, 1 for a PMD, 2 for a PUD. */
  readonly level: number;
  /** A group of entries that the TLB may hold as one. `size` is the group's. */
  readonly contiguous?: true;
}

/** How an architecture changes the vmemmap of a running machine. */
export interface HotplugRules {
  /** Kconfig offers hotplug under vmemmap alone, and not under classic sparse. */
  needsVmemmap?: true;
  /** The changes that brought hotplug and hot remove, where older releases lack them. */
  addCameWith?: ChangeName;
  removeCameWith?: ChangeName;
  /** `HAVE_ARCH_TRANSPARENT_HUGEPAGE_PUD`, which lets a namespace be aligned to a PUD. */
  hugePuds?: boolean;
  /** The pages that `vmemmap_populate` maps a part of a section with. */
  partialSection: 'base' | 'base, from RAM' | 'huge';
  /** A huge page is used only where the struct pages being mapped include its first byte. `always` includes boot. */
  hugeOnlyIfAligned?: 'always' | 'with an altmap';
  /** Without this, `vmemmap_populate` takes its pages from a device's altmap, and fails if that runs out. */
  altmap?: 'ignored' | 'where it fits';
  /** `vmemmap_free` does nothing. */
  neverFrees?: true;
  noMemmapOnMemory?: boolean;
  /** `memremap_compat_align`, where it is more than a subsection. */
  namespaceUnit?: Bytes;
  /** Memory beyond the linear map passes `mhp_range_allowed`, and fails only when it is mapped. */
  checksReachLate?: true;
  /** `vmemmap_free` leaves a page alone while some of it is in use. */
  keepsSharedPages: boolean;
  /** `ARCH_WANT_OPTIMIZE_DAX_VMEMMAP` */
  sharesTailPages: boolean;
  /** Boot memory can never go offline. */
  keepsBootMemory: boolean;
  /** PAT records each device range's caching type, and refuses a request that conflicts. */
  tracksCaching?: boolean;
  /** Lists the kinds of direct-map entry, smallest first. It is given only where rewriting a live one can be a bug. */
  directMapEntries?(pageSize: Bytes): DirectMapEntry[];
  /** The size of a direct-map page that removal cannot split. */
  unsplitDirectPage?: Bytes;
}

/** The variables that `ARCH_PFN_OFFSET` and `vmemmap` read, where they are not constants. */
export interface Variables {
  pfnOffset?: readonly string[];
  vmemmap?: readonly string[];
}

/** A rule in Kconfig that keeps a memory model from a kernel. */
export type ModelBar =
  | 'notInRelease'
  | 'sparseMeansVmemmap'
  | 'vmemmapNeeds64Bits'
  | 'flatmemNeeds32Bits'
  | 'archSelectsVmemmap'
  | 'fiveLevelsSelectVmemmap';

/** An option that an architecture's Kconfig does not offer. */
export type MissingOption =
  | 'numa'
  | 'numaWithoutPae'
  | 'hotplug'
  | 'hugetlbWithoutLpae'
  | 'addressWidth'
  | 'numaInRelease'
  | 'zoneDevice'
  | 'port';

export interface Arch {
  label: string;
  wordBits: 32 | 64;
  pageSizes: readonly number[];
  /** The widths of virtual address to choose from. There are none on 32-bit, or where the build has no say. */
  vaBits: readonly number[];
  /** The name of the option that `kernel.pae` stands for, where there is one. */
  paeLabel?: string;
  /** The sizes that firmware can give a memory block, where it has a say. */
  blockSizes?: readonly number[];
  /** `NODES_SHIFT`, where Kconfig does not ask for it. */
  fixedNodesShift?: number;
  /** The options of a usual build. */
  defaults: Omit<Kernel, 'arch'>;
  /** `asm/sparsemem.h` and Kconfig. A root of `mem_section` is a page unless `rootSize` says otherwise. */
  sparsemem(kernel: Kernel): { sectionSizeBits: number; maxPhysmemBits: number; extreme: boolean; rootSize?: Bytes };
  maxPageOrder(kernel: Kernel): number;
  /** The virtual bytes that one page table maps, from the lowest level up, without the top one. */
  tableSpans(kernel: Kernel): readonly [pmdSize: Bytes, ...higher: Bytes[]];
  /** The size of one page table, where it is not a page. */
  tableSize?: Bytes;
  /** After a TLB miss, the kernel's own code may be what walks the page tables. */
  softwareRefill?: true;
  /** The kernel has an address space of its own, and shares none with user space. */
  ownAddressSpace?: true;
  /** Where the vmemmap lies depends on things that a scenario does not state. */
  exampleVmemmap?: true;
  /** Whether `vmemmap_populate` maps a whole section's struct pages with huge pages. */
  hugeVmemmap(kernel: Kernel): boolean;
  /** `HAVE_ARCH_PFN_VALID`, which lets `free_unused_memmap` run. */
  freesHoles?: true;
  /** It is given only where a subsection is not 2 MiB. */
  subsectionShift?: number;
  variables?(kernel: Kernel): Variables;
  hotplug: HotplugRules;
  /** The rules that differ from those, by MMU or by release. */
  hotplugOf?(kernel: Pick<Kernel, 'mmu' | 'version'>): Partial<HotplugRules>;
  /** `mem=` is the address at which RAM ends, and not an amount of RAM. */
  memIsAddress?: true;
  /** The address above which the kernel drops RAM at boot, where it does. */
  ramLimit?(kernel: Kernel, ramStart: PhysAddr): PhysAddr | undefined;
  /** The change that brought HugeTLB's vmemmap optimisation. It is absent where the architecture has none. */
  hugetlbTrimCameWith?: ChangeName;
  /** The zones that a build may leave out. */
  optionalZones?: readonly ('DMA' | 'DMA32')[];
  /** Zone DMA ends where the board says, so `kernel.dmaEnd` counts. */
  boardSetsDmaEnd?: true;
  layout(boot: EarlyBoot): Layout;
  /** Why Kconfig does not offer a model to this kernel, if it does not. */
  whyNotModel(model: Model, kernel: Kernel): ModelBar | undefined;
  /** What else this kernel asks for that Kconfig does not offer. */
  lacks?(kernel: Kernel): (MissingOption | false)[];
}
