// What a valid PFN's struct page is at one moment. The trace and the inspector share this, so that they agree.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { firstInitialisedPfn } from './device-pages';
import { firstAfterMemmap } from './references';
import type { Device, OwnerRun, State } from './state';

export type Nature =
  /** The struct page has not been initialised, or its contents are no longer valid. */
  | { kind: 'allocated' | 'deferred' | 'offline' | 'vacated'; owner?: undefined }
  /** Initialisation skips a namespace's info block, so in an early section its flags still name an earlier owner. */
  | { kind: 'info'; owner?: undefined; earlier?: OwnerRun }
  /** `memblock` is RAM that the page allocator does not have yet; `selfHosted` holds its own block's struct pages. */
  | { kind: 'memblock' | 'ram' | 'hole' | 'selfHosted' | 'altmap'; owner: OwnerRun }
  | { kind: 'device'; owner: OwnerRun; device: Device };

export function natureOf(config: Config, state: State, pfn: Pfn): Nature {
  if (runAt(state.uninitialised, pfn)) return { kind: state.owners.length ? 'deferred' : 'allocated' };
  const owner = runAt(state.owners, pfn);
  const device = runAt(state.devices, pfn);
  if (device) {
    if (!owner || pfn < firstInitialisedPfn(config, device)) return { kind: 'info', earlier: owner };
    return pfn < device.firstPfn ? { kind: 'altmap', owner } : { kind: 'device', owner, device };
  }
  if (!runAt(state.ram, pfn)) return owner && owner.zone !== 'Device' ? { kind: 'hole', owner } : { kind: 'vacated' };
  if (!owner) return { kind: 'offline' };
  if (state.memblockOnly) return { kind: 'memblock', owner };
  return { kind: pfn < firstAfterMemmap(config, state, pfn) ? 'selfHosted' : 'ram', owner };
}

/** The name of the kernel function that allocates the memory map. */
export const mapAllocator = ({ model }: Config) => (model === 'flatmem' ? 'free_area_init' : 'sparse_init');
