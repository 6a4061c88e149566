// The terms of a reference count.

import { plural } from '../../base/format';
import type { Holder, HolderKind } from '../../mm/references';

const REASONS: Record<HolderKind, string> = {
  pagemapItself: 'its own, until it is unmapped',
  mappedPages: 'one for each page, taken when it was mapped',
  mappedCompoundPages: 'one for each compound page, taken when it was mapped',
  pagesHandedOut: 'one for each page handed out',
  pageTableEntry: "the process's page table entry",
  plainPins: 'one for each pin, as for any other reference',
  pageItself: 'its own, which keeps it off the free lists',
};

/** The result is in Prose markup. */
export function holderReason(holder: Holder<number | bigint>): string {
  if (holder.kind !== 'pins') return REASONS[holder.kind];
  const pins = plural(holder.pins, 'pin');
  return holder.biased ? `${pins} × \`GUP_PIN_COUNTING_BIAS\`` : `${pins}, counted in \`_pincount\` too`;
}
