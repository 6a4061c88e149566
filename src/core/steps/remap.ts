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
import { isAligned, type PhysAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { DirectMapEntry } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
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

/**
 * The kernel hits `BUG_ON` if it must split a block entry that is in use, or rewrite a contiguous entry. It skips any
 * other unsafe block entry without an error.
 */
const isBug = (old: DirectMapEntry, next: DirectMapEntry) =>
  next.level < old.level || (next.level === old.level && old.contiguous === true);

/** Adds what the request did to the direct map before `__add_pages` refused it. */
export function withRemap(config: Config, before: State, applied: Applied, request: Remap): Applied {
  const kinds = hotplugRules(config)
    .directMapEntries?.(config.pageSize)
    .filter(({ size }) => isAligned(config.linearMap.origin, size));
  if (!kinds || applied.outcome.result === 'crash') return applied;
  const written = roundOut(request, config.pageSize);
  const bytesOf = (device: Device) => fromUnits(device, config.pageSize);
  const rewritten = (device: Device) =>
    device.type === 'private' ? [] : subtract(intersect([bytesOf(device)], [written]), device.directMapLost ?? []);
  const devices = before.devices.filter((device) => rewritten(device).length > 0);

  const entries = entriesOf(kinds, written);
  const withPages = devices.find(({ type }) => (type === 'p2pdma') !== request.uncached);
  const withBlocks = devices.some((device) =>
    intersect(entriesOf(kinds, bytesOf(device)), rewritten(device)).some((old) =>
      touching(entries, old).some((next) => isBug(old, next)),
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
