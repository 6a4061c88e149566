// From a number that a user gives to the PFN that it means.

import { hex } from '../../base/format';
import { type Bytes, type Pfn, pow2, type VirtAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { pageToPfn, pfnToPage } from '../../mm/lookup';
import type { State } from '../../mm/state';
import { hasNoMapYet } from '../../mm/state';

export type TargetKind = 'pfn' | 'physical' | 'page';

export interface Target {
  pfn: Pfn;
  /** What the number turned out to be. */
  kind: TargetKind;
  /** How far the number lies into its page frame or its struct page. */
  offset: Bytes;
}

export type NoTarget = { kind: TargetKind } & (
  | { cause: 'noMapYet' | 'outsideMap' }
  | { cause: 'tooLarge'; pfnBits: number }
);

/** The kernel prints pointers in hex without `0x`, so text that looks like one is given the prefix. */
export function withHexPrefix(config: Config, text: string, kind: TargetKind): string {
  const plain = text.replace(/[\s_]/g, '');
  const pointer =
    config.wordBits === 64
      ? /^(?:ff[\da-f]{14}|c00[\da-f]{13}|9000[\da-f]{12}|000003[\da-f]{10})$/i
      : /^[c-f][\da-f]{7}$/i;
  const bare = kind === 'page' ? /^[\da-f]{1,16}$/i.test(plain) : pointer.test(plain);
  return bare ? `0x${plain}` : text;
}

function isVirtual(config: Config, state: State, value: bigint, kind: TargetKind): boolean {
  if (config.wordBits === 64 && config.linearMap.start > 0n) return value >= pow2(63) && value < pow2(64);
  // A pointer of a 32-bit kernel, or of s390, could be a physical address too, but it is too large for a PFN.
  const tooLarge = value >= pow2(config.maxPhysmemBits - config.pageShift);
  return kind === 'pfn' && tooLarge && pageToPfn(config, state, value) !== undefined;
}

function fromPage(config: Config, state: State, address: VirtAddr): Target | NoTarget {
  const pfn = pageToPfn(config, state, address);
  if (pfn !== undefined) return { pfn, kind: 'page', offset: address - (pfnToPage(config, state, pfn) ?? address) };
  return { kind: 'page', cause: config.model !== 'vmemmap' && hasNoMapYet(state) ? 'noMapYet' : 'outsideMap' };
}

/** A kernel virtual address is taken for a struct page's, whatever `kind` says. */
export function targetOf(config: Config, state: State, value: bigint, kind: TargetKind): Target | NoTarget {
  if (kind === 'page' || isVirtual(config, state, value, kind)) return fromPage(config, state, value);
  const pfn = kind === 'pfn' ? value : value / config.pageSize;
  const pfnBits = Math.min(config.wordBits, 64 - config.pageShift);
  if (pfn >= pow2(pfnBits)) return { kind, cause: 'tooLarge', pfnBits };
  return { pfn, kind, offset: kind === 'pfn' ? 0n : value % config.pageSize };
}

/** The number that leads to this PFN, in hex. It is empty for a struct page that has no address. */
export function writeTarget(config: Config, state: State, pfn: Pfn, kind: TargetKind): string {
  if (kind !== 'page') return hex(kind === 'pfn' ? pfn : pfn * config.pageSize);
  const page = pfnToPage(config, state, pfn);
  return page !== undefined && pageToPfn(config, state, page) === pfn ? hex(page) : '';
}
