// What the trace's input says about the text that a user typed.

import { type NoTarget, type TargetKind, targetOf, withHexPrefix } from '../../analysis/trace/target';
import { InputError } from '../../base/errors';
import { hex, plural } from '../../base/format';
import { parseQuantity } from '../../base/quantity';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import type { State } from '../../mm/state';

export const TARGET_LABELS: Record<TargetKind, string> = { pfn: 'PFN', physical: 'Physical', page: 'struct page' };

const FIELDS: Record<TargetKind, string> = { pfn: 'PFN', physical: 'Physical address', page: 'struct page address' };

function reasonFor({ model, arch, vmemmapArea }: Config, value: bigint, refusal: NoTarget): string {
  if (refusal.cause === 'tooLarge') return `${hex(value)} is too large; a PFN has at most ${refusal.pfnBits} bits here`;
  if (refusal.cause === 'noMapYet') return 'there is no memory map yet at this stage of boot';
  const where =
    model === 'vmemmap'
      ? `the vmemmap, which starts at ${hex(vmemmapArea.start)}${arch === 'x86_64' ? ' without KASLR' : ''}`
      : 'the memory map, whose addresses here are only examples';
  return `${hex(value)} is not in ${where}`;
}

/** Throws an `InputError` where the text leads to no PFN. */
export function readTarget(
  config: Config,
  state: State,
  text: string,
  as: TargetKind,
): { pfn: Pfn; kind: TargetKind; note?: string } {
  const value = parseQuantity(withHexPrefix(config, text, as), FIELDS[as]);
  const target = targetOf(config, state, value, as);
  if ('cause' in target) throw new InputError(reasonFor(config, value, target), FIELDS[target.kind]);
  const { pfn, kind, offset } = target;
  if (offset === 0n) return { pfn, kind };
  const whole = kind === 'page' ? `the struct page at ${hex(value - offset)}` : 'its page frame';
  return { pfn, kind, note: `That is ${plural(offset, 'byte')} into ${whole}.` };
}
