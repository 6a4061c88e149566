// Finds one struct page's bytes. The page draws with this, and so does not load the code that places them.
import { contains, runAt } from '../base/runs';
import type { PhysAddr, VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import type { State } from './state';
import type { Storage } from './storage';
import { altmapAddress, isInAltmap, ownAddress, ownBytesBelow } from './vmemmap';

/** The byte that an address in the memory map leads to. It is undefined where the map is unmapped, freed or homeless. */
export function physicalAddressOf(
  config: Config,
  state: State,
  storage: Storage,
  page: VirtAddr,
): PhysAddr | undefined {
  if (config.model !== 'vmemmap') {
    const run = storage.runs.find(({ virtual }) => contains(virtual, page));
    return run && run.physical.start + page - run.virtual.start;
  }
  const mapping = runAt(state.vmemmap, page);
  if (!mapping) return undefined;
  const own = ownAddress(mapping, page);
  if (own !== page && mapping.tailFrame !== undefined) return mapping.tailFrame + (page % mapping.pageSize);
  if (own !== page) return physicalAddressOf(config, state, storage, own);
  if (isInAltmap(mapping)) return altmapAddress(config, mapping, page);
  const home = runAt(state.placement?.homes ?? [], page);
  return home && home.offset + ownBytesBelow(home, page);
}
