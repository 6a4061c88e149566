// Adding or removing memory also changes the direct map. These are x86-64's rules for that; arm64's are in remap.ts.

import { fromUnits, type Range, runAt, toUnits, touching } from '../base/runs';
import { alignDown, alignUp, isAligned, min, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { State } from '../mm/state';
import type { Warning } from './effects';
import { type Refusal, refusal } from './outcome';

/** `track_pfn_remap`: PAT keeps one caching type for each address, and will not pass off cached memory as uncached. */
export function cachingConflict(
  config: Config,
  state: State,
  range: Range<PhysAddr>,
  uncached: boolean,
): Refusal | undefined {
  if (!hotplugRules(config).tracksCaching) return undefined;
  const devices = touching(state.devices, toUnits(range, config.pageSize));
  const cached = devices.find(({ type }) => type !== 'p2pdma');
  if (!cached) return undefined;
  const where = fromUnits(cached, config.pageSize);
  if (devices.some(({ type }) => type === 'p2pdma'))
    return refusal('EBUSY', 'memtype_check_conflict', { kind: 'twoCachingTypes' }, where);
  if (!uncached) return undefined;
  return refusal('EINVAL', 'track_pfn_remap', { kind: 'barAroundCachedDevice', device: where }, where);
}

/** `remove_pud_table` should split a huge page of the direct map that is cut, but mistakes it for a page table. */
export function cutsDirectPage(config: Config, state: State, range: Range<PhysAddr>): Warning | undefined {
  const size = hotplugRules(config).unsplitDirectPage;
  if (!size) return undefined;
  const cuts = [range.start, range.end];
  // Blocks that hold their own struct pages are removed one by one.
  if (runAt(state.blocks, range.start / blockSize(config))?.memmapOnMemory)
    cuts.push(min(alignUp(range.start, size) + blockSize(config), range.end));
  const page = cuts
    .filter((cut) => !isAligned(cut, size))
    .map((cut) => alignDown(cut, size))
    .find((start) => (runAt(state.resources, start / config.pageSize)?.end ?? 0n) * config.pageSize >= start + size);
  return page === undefined ? undefined : { kind: 'directPageCut', start: page, size };
}
