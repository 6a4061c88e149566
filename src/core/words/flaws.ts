// Why a scenario is refused.

import { formatBytes, formatRange, hex } from '../base/format';
import { pow2 } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Field, Flaw } from '../scenario/flaws';

/** Names a field as scenario.json does, such as `memory[2].end`. */
export function pathOf(field: Field): string {
  if (field.in === 'kernel') return `kernel.${field.option}`;
  if (field.in === 'title' || field.index === undefined) return field.in;
  return `${field.in}[${field.index}]${field.part ? `.${field.part}` : ''}`;
}

const RANGE_REASONS = {
  outOfRange: '',
  sectionOutOfRange: ': from one page to the whole address space',
  noRoomForSection: ', to hold a section',
};

/** The result follows the name of the flaw's field. `nameOf` names any other field that it mentions. */
export function flawReason(flaw: Flaw, nameOf = pathOf): string {
  switch (flaw.kind) {
    case 'tooLong':
      return `has a length of ${flaw.length}; the limit is ${flaw.limit}`;
    case 'notOffered':
      return `is ${flaw.value}, but ${architectures[flaw.arch].label} has ${flaw.offered.join(' or ') || 'no such choice'}`;
    case 'oneMmu':
      return `is given, but ${architectures[flaw.arch].label} has no such choice`;
    case 'outOfRange':
    case 'sectionOutOfRange':
    case 'noRoomForSection':
      return `is ${flaw.value}, but must be from ${flaw.low} to ${flaw.high}${RANGE_REASONS[flaw.kind]}`;
    case 'noSuchNode':
      return `is ${flaw.value}, but must be from 0 to ${2 ** flaw.nodesShift - 1}, because ${nameOf({ in: 'kernel', option: 'nodesShift' })} is ${flaw.nodesShift}`;
    case 'notWholeWords':
      return `is ${flaw.value}, but must be a whole number of ${flaw.wordSize}-byte words`;
    case 'belowZero':
      return 'is below address 0';
    case 'emptyBank':
      return `${hex(flaw.bank.end)} is not after its start, ${hex(flaw.bank.start)}`;
    case 'unaddressable':
      return `${hex(flaw.end)} is beyond the ${formatBytes(pow2(flaw.physBits))} that this kernel can address (MAX_PHYSMEM_BITS is ${flaw.physBits})`;
    case 'overlap':
      return `${formatRange(flaw.bank)} overlaps the bank at ${formatRange(flaw.below)}`;
    case 'noRam':
      return 'a machine needs at least one whole page of RAM';
    case 'noRamLeft':
      return 'leaves the kernel no whole page of RAM';
    case 'emptyStep':
      return 'must be more than 0';
    case 'notPowerOfTwo':
      return `${hex(flaw.value)} is not a power of two`;
  }
}
