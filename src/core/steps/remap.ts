// arch_add_memory in arch/arm64/mm/mmu.c, which writes a request into the direct map before it notices a device there.
// Whether the kernel survives that depends on `rodata=full`, which a scenario does not state.

import { formatRange } from '../base/format';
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
import { architectures } from '../kernel/arch';
import type { DirectMapEntry } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import type { Device, State } from '../mm/state';
import { type Applied, refusal, refused } from './outcome';

export const REMAP_WARNINGS = {
  withPages: 'With `rodata=full`, the default, Linux 6.12 crashes first, on changing whether the device is cached.',
  withBlocks: 'Without `rodata=full`, Linux 6.12 crashes first, on rewriting the device’s part of the direct map.',
};

export interface Remap extends Range<PhysAddr> {
  /** Only a p2pdma BAR is. */
  uncached: boolean;
}

/** `__create_pgd_mapping` without `rodata=full`: each address takes the largest entry that fits in the range. */
function entriesOf(kinds: readonly DirectMapEntry[], range: Range<PhysAddr>) {
  return kinds.reduce<(Range<PhysAddr> & DirectMapEntry)[]>((runs, kind) => {
    const whole = roundIn(range, kind.size);
    return whole.start < whole.end ? paint(runs, whole, () => kind) : runs;
  }, []);
}

/** A live block cannot be split, nor a contiguous entry rewritten. Any other unsafe block is silently not set. */
const isBug = (old: DirectMapEntry, next: DirectMapEntry) =>
  next.level < old.level || (next.level === old.level && old.contiguous === true);

/** What else becomes of a request that `__add_pages` refused. */
export function withRemap(config: Config, before: State, applied: Applied, request: Remap): Applied {
  const kinds = architectures[config.arch].hotplug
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
    const why = `The device at ${formatRange(where)} is in the direct map ${request.uncached ? 'cached' : 'uncached'}, and this would change that. Linux 6.12 answers with \`BUG_ON\` before it notices the overlap.`;
    const [entry = 'arch_add_memory'] = applied.outcome.functions;
    return refused(before, entry, refusal('crash', 'pgattr_change_is_safe', why, where, 'a device is here'));
  }

  // __remove_pgd_mapping takes the devices' entries along with the request's own.
  const undone = (device: Device) =>
    overlaps(bytesOf(device), written)
      ? { ...device, directMapLost: union([...(device.directMapLost ?? []), ...rewritten(device)]) }
      : device;
  const caveat = withPages ? REMAP_WARNINGS.withPages : withBlocks ? REMAP_WARNINGS.withBlocks : undefined;
  return {
    state: { ...applied.state, devices: applied.state.devices.map(undone) },
    outcome: { ...applied.outcome, caveat },
  };
}
