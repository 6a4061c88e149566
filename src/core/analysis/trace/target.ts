// From what a user types to the PFN that it means.

import { InputError } from '../../base/errors';
import { hex, plural } from '../../base/format';
import { parseQuantity } from '../../base/quantity';
import { type Pfn, pow2 } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pageToPfn, pfnToPage } from '../../mm/lookup';
import { hasNoMapYet } from '../../mm/nature';
import type { State } from '../../mm/state';

export const TARGET_LABELS = { pfn: 'PFN', physical: 'Physical', page: 'struct page' } as const;
export type TargetKind = keyof typeof TARGET_LABELS;

const FIELDS = { pfn: 'PFN', physical: 'Physical address', page: 'struct page address' };

export interface Target {
  pfn: Pfn;
  /** What the text turned out to be. */
  kind: TargetKind;
  /** In Prose markup. */
  note?: string;
}

/** The kernel prints pointers in hex without `0x`. */
function readNumber(config: Config, text: string, kind: TargetKind): bigint {
  const plain = text.replace(/[\s_]/g, '');
  const pointer = config.wordBits === 64 ? /^ff[\da-f]{14}$/i : /^[c-f][\da-f]{7}$/i;
  const bare = kind === 'page' ? /^[\da-f]{1,16}$/i.test(plain) : pointer.test(plain);
  return parseQuantity(bare ? `0x${plain}` : text, FIELDS[kind]);
}

function isVirtual(config: Config, state: State, value: bigint, kind: TargetKind): boolean {
  if (config.wordBits === 64) return value >= pow2(63) && value < pow2(64);
  // A 32-bit pointer could be a physical address too, but it is too large for a PFN.
  const tooLarge = value >= pow2(config.maxPhysmemBits - config.pageShift);
  return kind === 'pfn' && tooLarge && pageToPfn(config, state, value) !== undefined;
}

function fromPage(config: Config, state: State, address: bigint): Target {
  const pfn = pageToPfn(config, state, address);
  if (pfn === undefined) {
    if (config.model !== 'vmemmap' && hasNoMapYet(state))
      throw new InputError('there is no memory map yet at this stage of boot', FIELDS.page);
    const where =
      config.model === 'vmemmap'
        ? `the vmemmap, which starts at ${hex(config.vmemmapArea.start)}${config.arch === 'x86_64' ? ' without KASLR' : ''}`
        : 'the memory map, whose addresses here are only examples';
    throw new InputError(`${hex(address)} is not in ${where}`, FIELDS.page);
  }
  const page = pfnToPage(config, state, pfn) ?? address;
  if (page === address) return { pfn, kind: 'page' };
  return { pfn, kind: 'page', note: `That is ${plural(address - page, 'byte')} into the struct page at ${hex(page)}.` };
}

/** Throws an `InputError`. A kernel virtual address is taken for a struct page's, whatever `kind` says. */
export function readTarget(config: Config, state: State, text: string, kind: TargetKind): Target {
  const value = readNumber(config, text, kind);
  if (kind === 'page' || isVirtual(config, state, value, kind)) return fromPage(config, state, value);
  const pfn = kind === 'pfn' ? value : value / config.pageSize;
  const pfnBits = Math.min(config.wordBits, 64 - config.pageShift);
  if (pfn >= pow2(pfnBits)) {
    throw new InputError(`${hex(value)} is too large; a PFN has at most ${pfnBits} bits here`, FIELDS[kind]);
  }
  const offset = kind === 'pfn' ? 0n : value % config.pageSize;
  return { pfn, kind, note: offset ? `That is ${plural(offset, 'byte')} into its page frame.` : undefined };
}

/** The text that `readTarget` reads as this PFN. Empty for a struct page that has no address. */
export function writeTarget(config: Config, state: State, pfn: Pfn, kind: TargetKind): string {
  if (kind !== 'page') return hex(kind === 'pfn' ? pfn : pfn * config.pageSize);
  const page = pfnToPage(config, state, pfn);
  return page !== undefined && pageToPfn(config, state, page) === pfn ? hex(page) : '';
}
