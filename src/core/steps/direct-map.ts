// Memory that comes or goes also changes the direct map, where x86-64 has two troubles. arm64's are in remap.ts.

import { formatAddress, formatBytes, formatRange } from '../base/format';
import { fromUnits, type Range, runAt, toUnits, touching } from '../base/runs';
import { alignDown, alignUp, isAligned, min, type PhysAddr } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { State } from '../mm/state';
import { type Refusal, refusal } from './outcome';

/** `track_pfn_remap`: PAT keeps one caching type for each address, and will not pass off cached memory as uncached. */
export function cachingConflict(
  config: Config,
  state: State,
  range: Range<PhysAddr>,
  uncached: boolean,
): Refusal | undefined {
  if (!architectures[config.arch].hotplug.tracksCaching) return undefined;
  const devices = touching(state.devices, toUnits(range, config.pageSize));
  const cached = devices.find(({ type }) => type !== 'p2pdma');
  if (!cached) return undefined;
  const where = fromUnits(cached, config.pageSize);
  if (devices.some(({ type }) => type === 'p2pdma')) {
    const why = 'It lies around both a cached device and an uncached BAR, and a range can have only one caching type.';
    return refusal('EBUSY', 'memtype_check_conflict', why, where, 'a device is here');
  }
  const why = `A BAR is uncached, but this lies around the cached device at ${formatRange(where)}.`;
  return uncached ? refusal('EINVAL', 'track_pfn_remap', why, where, 'a device is here') : undefined;
}

/** `remove_pud_table` takes a huge page of the direct map that it should split for a page table. */
export function cutsDirectPage(config: Config, state: State, range: Range<PhysAddr>): string | undefined {
  const size = architectures[config.arch].hotplug.unsplitDirectPage;
  if (!size) return undefined;
  const cuts = [range.start, range.end];
  // Blocks that hold their own struct pages are removed one by one.
  if (runAt(state.blocks, range.start / blockSize(config))?.memmapOnMemory)
    cuts.push(min(alignUp(range.start, size) + blockSize(config), range.end));
  const page = cuts
    .filter((cut) => !isAligned(cut, size))
    .map((cut) => alignDown(cut, size))
    .find((start) => (runAt(state.resources, start / config.pageSize)?.end ?? 0n) * config.pageSize >= start + size);
  if (page === undefined) return undefined;
  return `If the CPU has ${formatBytes(size)} pages, the one that maps ${formatAddress(page)} is cut, and Linux 6.12 can crash; the boot option \`nogbpages\` avoids that.`;
}
