// What a step or a stage of boot did, and what it warns of. words/steps has a sentence for each.

import type { Range } from '../base/runs';
import type { Bytes, Pfn, PhysAddr } from '../base/units';
import type { ZoneName } from '../kernel/arch/types';
import type { DeviceType } from '../scenario/types';
import type { Detour } from './causes';

type BootEffect =
  | { kind: 'ramReported'; ramBytes: Bytes; ranges: number }
  | { kind: 'noSections' }
  | { kind: 'sectionsPresent'; sections: bigint; memmapBytes: Bytes }
  /** Only FLATMEM allocates its array at this stage. */
  | { kind: 'zonesInitialised'; arrayBytes?: Bytes; deferredBytes: Bytes }
  | { kind: 'zonesSized'; arrayBytes?: Bytes }
  | { kind: 'mapInitialised'; deferredBytes: Bytes }
  /** `count` falls short of `wanted` where the RAM has no room for more. */
  | { kind: 'hugePagesTrimmed'; count: bigint; wanted: bigint; savedBytes: Bytes }
  | { kind: 'pagesReleased'; freedBytes: Bytes; someDeferred: boolean }
  | { kind: 'nothingDeferred'; deferredInit: boolean }
  | { kind: 'deferredInitialised'; deferredBytes: Bytes };

type HotplugEffect =
  | { kind: 'added'; range: Range<PhysAddr>; node: number; blocks: bigint; memmapBytes: Bytes; memmapOnMemory: boolean }
  | { kind: 'onlined'; range: Range<PhysAddr>; zones: readonly ZoneName[] }
  | { kind: 'offlined'; range: Range<PhysAddr> }
  /** These blocks changed before the walk came to the one that was refused. */
  | { kind: 'earlierBlocksChanged'; blocks: bigint; state: 'online' | 'offline' }
  | { kind: 'removed'; start: PhysAddr; bytes: Bytes; memmapBytes: Bytes }
  | { kind: 'nothingRemoved'; start: PhysAddr };

type DeviceEffect =
  /** Only a namespace has `dataBytes`. */
  | {
      kind: 'deviceMapped';
      type: DeviceType;
      range: Range<PhysAddr>;
      memmapBytes: Bytes;
      inAltmap: boolean;
      dataBytes?: Bytes;
    }
  | { kind: 'deviceUnmapped'; type: DeviceType; start: PhysAddr; memmapBytes: Bytes }
  | { kind: 'unmapResumed' };

/** The count is kept by `head`, which is the page itself unless it is a compound tail. */
export interface CountChange {
  pfn: Pfn;
  head: Pfn;
  before: number;
  after: number;
}

/** What a pin means for the references to a device's pagemap. */
export type PagemapHold = 'notHeld' | 'heldByBarPage';

type PageEffect =
  | ({ kind: 'pinned'; pagemap?: PagemapHold } & CountChange)
  | ({ kind: 'unpinned' } & CountChange)
  | { kind: 'barPageFreed'; pfn: Pfn; before: number; after: number; callback: string }
  | { kind: 'movedToGpu'; type: DeviceType; from: Pfn; to: Pfn }
  | { kind: 'faultedBackToRam' | 'evictedForPin'; from: Pfn; to: Pfn; callback: string }
  | { kind: 'movedOutOfMovable'; from: Pfn; to: Pfn }
  /** Without a device, the page is in RAM. */
  | { kind: 'touchedInPlace'; pfn: Pfn; device?: DeviceType }
  | { kind: 'readThroughCache'; pfn: Pfn; cachePage: Pfn }
  | { kind: 'readByDax'; pfn: Pfn; compound: boolean; before: number; during: number }
  /** Without a detour, the transfer stays below the switch. */
  | { kind: 'transferred'; pfn: Pfn; detour?: Detour };

export type Effect = BootEffect | HotplugEffect | DeviceEffect | PageEffect;

/** An option that was ignored, something left to chance, or a danger that the scenario does not settle. */
export type Warning =
  | { kind: 'exampleHugePages' | 'crashNotChecked' | 'gpuCountsOfLaterRelease' | 'memmapOnMemoryNotInRelease' }
  | { kind: 'memmapOnMemoryNeedsVmemmap' }
  | { kind: 'memmapOnMemoryNotOffered' }
  | { kind: 'altmapIgnored' }
  | { kind: 'altmapPassedOver'; bytes: Bytes }
  | { kind: 'memmapOnMemoryUnaligned'; blockMapSize: Bytes }
  | { kind: 'offlineMayFail' }
  | { kind: 'offlineMaySplitEntry'; size: Bytes }
  | { kind: 'resourceKept' }
  | { kind: 'bootResourceMayStay' }
  | { kind: 'directPageCut'; start: PhysAddr; size: Bytes }
  | { kind: 'crashesWithRodataFull' }
  | { kind: 'crashesWithoutRodataFull' }
  | { kind: 'stalePins'; pages: number }
  | { kind: 'driverWouldEvict' }
  | { kind: 'exampleRamPage' }
  | { kind: 'exampleGpuPage' };
