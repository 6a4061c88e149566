// What a valid PFN's struct page is at one moment. The trace and the inspector both go by it.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { firstInitialisedPfn } from './device-pages';
import { firstAfterMemmap } from './references';
import type { Device, OwnerRun, State } from './state';

export type Nature =
  /** Nothing has been written to it, or what was is void. */
  | { kind: 'allocated' | 'deferred' | 'offline' | 'vacated'; owner?: undefined }
  /** A namespace's info block, which is skipped. In an early section, its flags still name an earlier owner. */
  | { kind: 'info'; owner?: undefined; earlier?: OwnerRun }
  /** `memblock` is RAM that the page allocator does not have yet; `selfHosted` holds its own block's struct pages. */
  | { kind: 'memblock' | 'ram' | 'hole' | 'selfHosted' | 'altmap'; owner: OwnerRun }
  | { kind: 'device'; owner: OwnerRun; device: Device };

export function natureOf(config: Config, state: State, pfn: Pfn): Nature {
  if (runAt(state.uninitialised, pfn)) return { kind: state.zones.length ? 'deferred' : 'allocated' };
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

/** Early in boot, before `sparse_init` or for FLATMEM `free_area_init`. */
export const hasNoMapYet = (state: State): boolean =>
  state.memblockOnly === true && !state.flatArray && state.sections.length === 0;

export const mapAllocator = ({ model }: Config): string => (model === 'flatmem' ? 'free_area_init' : 'sparse_init');
