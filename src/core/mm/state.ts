// The kernel's memory model at one moment. It is plain data, and never changed in place.

import { clip, type Range, toUnits, touching } from '../base/runs';
import type { Bytes, Pfn, PhysAddr, SectionNr, VirtAddr } from '../base/units';
import type { ZoneName } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import type { NodeRun } from '../kernel/memblock';
import type { DeviceType } from '../scenario/types';
import type { Namespace } from './namespace';

/** A zone's range is its span, holes included. */
export interface Zone extends NodeRun {
  readonly name: ZoneName;
  readonly present: bigint;
}

/** What initialised struct pages say in `page->flags`. */
export interface OwnerRun extends NodeRun {
  readonly zone: ZoneName;
}

/** Present sections. The model has no present section without a memory map. */
export interface SectionRun extends Range<SectionNr> {
  readonly online: boolean;
  readonly early: boolean;
  readonly taintZoneDevice: boolean;
  /** `section_mem_map` without its flags: the map's address, less the struct pages of all PFNs below the section. */
  readonly memMap: VirtAddr;
}

/** FLATMEM's one array: the PFNs it has entries for, and an example of where it could lie. */
export interface FlatArray extends Range<Pfn> {
  readonly address: VirtAddr;
}

/** PFNs whose struct pages were freed. Only whole pages of the map can be freed, and `bytes` is their size. */
export interface FreedRun extends Range<Pfn> {
  readonly bytes: Bytes;
}

/** Mapped virtual addresses. They are backed by ordinary RAM unless a field says otherwise. */
export interface VmemmapRun extends Range<VirtAddr> {
  readonly pageSize: Bytes;
  /** For a run in a device's altmap, this is the physical address minus the virtual one. */
  readonly altmapOffset?: bigint;
  /** The struct pages are stored in the memory blocks that they describe (`memmap_on_memory`). */
  readonly selfHosted?: true;
  /** From the origin, each stride describes one compound page. It has two pages of its own and repeats the second. */
  readonly compoundOrigin?: VirtAddr;
  readonly compoundStride?: Bytes;
  /** Only HugeTLB's runs have this: the number of pages that a stride has of its own, in place of two. */
  readonly ownPages?: bigint;
  /** The other pages do not repeat one of the stride's own. They lead to this frame, which a whole zone shares. */
  readonly tailFrame?: PhysAddr;
}

/**
 * A part of a sparse memory map that is stored in ordinary RAM. With vmemmap its range is virtual addresses. Under
 * classic sparse it counts bytes as if the arrays of all sections, from section 0, lay end to end.
 */
export interface Home extends Omit<VmemmapRun, 'altmapOffset' | 'selfHosted'> {
  /** The node that was asked for memory. Another may have given it. */
  readonly node: number;
  /** Adding this to `ownBytesBelow` of an address in the range gives the physical address. */
  readonly offset: bigint;
}

/** RAM that the kernel could still take for struct pages. */
export interface RoomRun extends Range<PhysAddr> {
  readonly node: number;
  /** A step of the timeline needs this RAM to be free of struct pages, so it is taken last. */
  readonly spared: boolean;
}

/** An example of where the sparse models have put their struct pages. Read it through `storageOf`. */
export interface Placement {
  readonly homes: readonly Home[];
  readonly room: readonly RoomRun[];
  readonly spared: readonly Range<Pfn>[];
}

/** A System RAM entry of /proc/iomem. Each add makes its own, even beside another. */
export interface ResourceRun extends Range<Pfn> {
  readonly addedAt?: Pfn;
}

/** A `dev_pagemap`, and the PFNs that it maps. */
export interface Device extends NodeRun {
  readonly type: DeviceType;
  /** `pfn_first`: the pages below it hold the info block and the altmap. */
  readonly firstPfn: Pfn;
  /** The number of base pages in a compound page, or 1 where pages are not compound. */
  readonly compoundPages: bigint;
  readonly namespace?: Namespace;
  /** The device is still mapped, but a refused request that enclosed it made `get_dev_pagemap` forget it. */
  readonly unlisted?: boolean;
  /** The parts of the device that refused, overlapping requests have removed from the direct map. */
  readonly directMapLost?: readonly Range<PhysAddr>[];
  /** `memunmap_pages` has begun, and waits for the pagemap's last reference. */
  readonly dying?: true;
}

/** A page that a step has used, or the head of such a compound page. A process maps it unless it has moved. */
export interface UsedPage extends Range<Pfn> {
  readonly pins: number;
  /** The page is free, and its contents have moved to this PFN. */
  readonly movedTo?: Pfn;
}

/** Memory blocks in sysfs, by block number. */
export interface BlockRun extends Range {
  readonly node: number;
  readonly online: boolean;
  readonly zone: ZoneName | null;
  readonly memmapOnMemory: boolean;
}

export interface State {
  /** Boot RAM and added RAM, online or not. */
  readonly ram: readonly NodeRun[];
  readonly resources: readonly ResourceRun[];
  readonly devices: readonly Device[];
  /** Sorted by node, then zone. Spans of different nodes can overlap, so this is not a list of runs. */
  readonly zones: readonly Zone[];
  readonly owners: readonly OwnerRun[];
  /** During boot: struct pages that are allocated, but hold nothing yet, whatever `owners` says. */
  readonly uninitialised: readonly Range<Pfn>[];
  /** During boot: the page allocator has no pages yet. */
  readonly memblockOnly?: true;
  readonly flatArray?: FlatArray;
  readonly freed: readonly FreedRun[];
  /** Numbers of the allocated rows of `mem_section`, with `SPARSEMEM_EXTREME`. */
  readonly roots: readonly Range[];
  readonly sections: readonly SectionRun[];
  /** PFNs whose bit is set in their section's `subsection_map`, with vmemmap. */
  readonly subsections: readonly Range<Pfn>[];
  readonly vmemmap: readonly VmemmapRun[];
  readonly placement?: Placement;
  /** The memory map as it was before HugeTLB trimmed it, which the stages of boot show. */
  readonly untrimmed?: Pick<State, 'vmemmap' | 'placement'>;
  readonly blocks: readonly BlockRun[];
  readonly used?: readonly UsedPage[];
}

/** Cuts a state down to some PFNs, so that `pfn_valid` and `pfn_to_online_page` stay quick for them on any machine. */
export const stateWithin = (config: Config, state: State, pfns: Range<Pfn>): State => ({
  ...state,
  sections: clip(state.sections, toUnits(pfns, config.pagesPerSection)),
  subsections: clip(state.subsections, pfns),
  devices: touching(state.devices, pfns),
});

/** There is no memory map before `sparse_init`, or under FLATMEM before `free_area_init`. */
export const hasNoMapYet = (state: State): boolean =>
  state.memblockOnly === true && !state.flatArray && state.sections.length === 0;
