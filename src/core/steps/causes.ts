// Why a step does not succeed. words/steps/causes.ts has a sentence for each.

import type { Range } from '../base/runs';
import type { Bytes, Pfn, PhysAddr, VirtAddr } from '../base/units';
import type { ChangeName } from '../kernel/arch/releases';
import type { DeviceType, Model } from '../scenario/types';

type BuildCause =
  | { kind: 'flatmemCannotGrow' }
  | { kind: 'hotplugNeedsVmemmap' }
  | { kind: 'noHotplug' }
  | { kind: 'noZoneDevice'; model: Model }
  | { kind: 'outOfReach'; reach: Range<PhysAddr> };

/** The first part of a request that is not a multiple of the block size. */
export interface Misalignment {
  blockSize: Bytes;
  part: 'start' | 'size';
  value: bigint;
}

type HotplugCause =
  | ({ kind: 'notWholeBlocks' | 'removalNotWholeBlocks' } & Misalignment)
  /** A stale entry of /proc/iomem has outlived its memory. */
  | { kind: 'alreadyRam'; ram: Range<PhysAddr>; stale: boolean }
  | { kind: 'noSuchBlock'; block: bigint; inDevice: boolean }
  | { kind: 'blockAlreadyInState'; block: bigint; state: 'online' | 'offline' }
  | { kind: 'blockStillOnline' | KeptOnline; block: bigint }
  | { kind: 'mixedAltmaps' }
  | { kind: 'removalUnderDevice' };

/** What keeps a block from going offline. */
export type KeptOnline =
  'blockInTwoZones' | 'blockHasHole' | 'blockIsBootMemory' | 'blockSplitsVmemmapPage' | 'blockHasPinnedPage';

type VmemmapCause =
  | { kind: 'outsideVmemmapArea'; area: Range<VirtAddr> }
  | { kind: 'mixedVmemmapPageSizes' }
  | { kind: 'unalignedStructPages'; pageSize: Bytes }
  /** With `undoing`, the kernel was already backing out of the step for that cause. */
  | { kind: 'sharedVmemmapPage'; pageSize: Bytes; undoing?: Cause }
  | { kind: 'altmapFull' }
  | { kind: 'subsectionsInUse'; range: Range<PhysAddr> };

type DeviceCause =
  | { kind: 'structPageTooLarge'; structPageSize: Bytes; limit: Bytes }
  | { kind: 'notInRelease'; change: ChangeName; version: string }
  | { kind: 'alignmentNotOffered'; align: Bytes; offered: readonly Bytes[] }
  | { kind: 'namespaceMisaligned'; unit: Bytes }
  | { kind: 'noRoomForData'; align: Bytes; size: Bytes }
  | { kind: 'notWholeSubsections'; subsectionSize: Bytes }
  | { kind: 'edgeInDevice'; device: Range<PhysAddr> }
  | { kind: 'twoCachingTypes' }
  | { kind: 'barAroundCachedDevice'; device: Range<PhysAddr> }
  | { kind: 'cachingWouldChange'; device: Range<PhysAddr>; cached: boolean }
  | { kind: 'noDeviceAt' | 'noGpuAt'; start: PhysAddr }
  | { kind: 'pagesInUse'; type: DeviceType; start: PhysAddr; pages: number };

/** Why no process has a page in its address space. */
export type Unmapped = 'noPageToMap' | 'beforeNamespaceData' | 'freeGpuPage' | 'inUnmappingBar';

type PageCause =
  | { kind: Unmapped | 'notRam' | 'notPmem' | 'notBar' | 'notPinned'; pfn: Pfn }
  | { kind: 'noFreeRam' }
  | { kind: 'pinFlagsConflict' }
  | { kind: 'longtermPinOnFsdax' }
  | { kind: 'pagemapForgotten' }
  | { kind: 'needsP2pdmaFlag' }
  | { kind: 'heldByEarlierPin'; place: 'gpu' | 'zoneMovable' }
  | { kind: 'pinnedInRam'; pfn: Pfn; count: number }
  | { kind: 'gpuUnmapping' | 'barUnmapping' }
  | { kind: 'gpuFull' }
  | { kind: 'noPageCache' }
  | { kind: 'noRoute'; detour: Detour };

/** Why a transfer between two devices goes up to the host bridge. */
export type Detour = 'acs' | 'noSharedSwitch';

export type Cause = BuildCause | HotplugCause | VmemmapCause | DeviceCause | PageCause;
