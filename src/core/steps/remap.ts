// arch_add_memory in arch/arm64/mm/mmu.c, which writes a request into the direct map before it notices a device there.
// Whether the kernel survives that depends on `rodata=full`, which a scenario does not state.

import {
  fromUnits,
  intersect,
  overlaps,
  paint,
  type Range,
  roundIn,
  roundOut,
  subtract,
  touching,
  union,
} from '../base/runs';
import { isAligned, type Pfn, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import { has } from '../kernel/arch/releases';
import type { DirectMapEntry } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { Device, State } from '../mm/state';
import type { Cause } from './causes';
import type { Warning } from './effects';
import { type Applied, refusal, refused } from './outcome';

export interface Remap extends Range<PhysAddr> {
  /** Only a p2pdma BAR is mapped uncached. */
  uncached: boolean;
}

/** `__create_pgd_mapping` without `rodata=full`: each address takes the largest entry that fits in the range. */
function entriesOf(kinds: readonly DirectMapEntry[], range: Range<PhysAddr>) {
  return kinds.reduce<(Range<PhysAddr> & DirectMapEntry)[]>((runs, kind) => {
    const whole = roundIn(range, kind.size);
    return whole.start < whole.end ? paint(runs, whole, () => kind) : runs;
  }, []);
}

/** The kernel hits `BUG_ON` if it must split a block entry that is in use. It skips any other unsafe block entry. */
function isBug(config: Config, old: DirectMapEntry, next: DirectMapEntry, recached: boolean): boolean {
  if (next.level < old.level) return true;
  if (!has(config, 'arm64RewritesContiguous')) return next.level === old.level && old.contiguous === true;
  // A table is now entered and no longer skipped, so its PTEs are rewritten, and they must come out the same.
  return old.level === 0 && (recached || (old.contiguous === true && next.level === 0 && !next.contiguous));
}

const entryKinds = (config: Config) =>
  hotplugRules(config)
    .directMapEntries?.(config.pageSize)
    .filter(({ size }) => isAligned(config.linearMap.origin, size));

/** `can_unmap_without_split`, where the direct map has blocks: finds an entry that is larger than a memory block. */
export function entryAroundBlocks(config: Config, state: State, pfns: Range<Pfn>): Warning | undefined {
  const kinds = has(config, 'arm64OfflineKeepsLeaves') && entryKinds(config);
  if (!kinds) return undefined;
  // Each add maps its own range, but block by block if the blocks hold their own struct pages.
  const mappedTogether = state.blocks
    .filter(({ memmapOnMemory }) => !memmapOnMemory)
    .map((run) => fromUnits(run, config.pagesPerBlock));
  const entry = intersect(touching(state.resources, pfns), union(mappedTogether))
    .flatMap((run) => touching(entriesOf(kinds, fromUnits(run, config.pageSize)), fromUnits(pfns, config.pageSize)))
    .find(({ size }) => size > blockSize(config));
  return entry && { kind: 'offlineMaySplitEntry', size: entry.size };
}

/** Adds what the request did to the direct map before `__add_pages` refused it. */
export function withRemap(config: Config, before: State, applied: Applied, request: Remap): Applied {
  const kinds = entryKinds(config);
  if (!kinds || applied.outcome.result === 'crash') return applied;
  const written = roundOut(request, config.pageSize);
  const bytesOf = (device: Device) => fromUnits(device, config.pageSize);
  const rewritten = (device: Device) =>
    device.type === 'private' ? [] : subtract(intersect([bytesOf(device)], [written]), device.directMapLost ?? []);
  const devices = before.devices.filter((device) => rewritten(device).length > 0);

  const entries = entriesOf(kinds, written);
  const recached = ({ type }: Device) => (type === 'p2pdma') !== request.uncached;
  const withPages = devices.find(recached);
  const withBlocks = devices.some((device) =>
    intersect(entriesOf(kinds, bytesOf(device)), rewritten(device)).some((old) =>
      touching(entries, old).some((next) => isBug(config, old, next, recached(device))),
    ),
  );
  if (withPages && withBlocks) {
    const where = bytesOf(withPages);
    const cause: Cause = { kind: 'cachingWouldChange', device: where, cached: request.uncached };
    const [entry = 'arch_add_memory'] = applied.outcome.functions;
    return refused(before, entry, refusal('crash', 'pgattr_change_is_safe', cause, where));
  }

  // __remove_pgd_mapping undoes the request, and so removes the entries of any device inside it too.
  const undone = (device: Device) =>
    overlaps(bytesOf(device), written)
      ? { ...device, directMapLost: union([...(device.directMapLost ?? []), ...rewritten(device)]) }
      : device;
  const warnings: Warning[] = [];
  if (withPages) warnings.push({ kind: 'crashesWithRodataFull' });
  if (withBlocks) warnings.push({ kind: 'crashesWithoutRodataFull' });
  return {
    state: { ...applied.state, devices: applied.state.devices.map(undone) },
    outcome: { ...applied.outcome, warnings },
  };
}
