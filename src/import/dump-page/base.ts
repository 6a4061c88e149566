// A struct page's address is `vmemmap + pfn`, so a message with both reveals the vmemmap's base and the struct's size.

import { spanOf } from '../../core/base/runs';
import { alignDown, type Bytes, GiB, isAligned, type Pfn, pow2, TiB, type VirtAddr } from '../../core/base/units';
import type { Config } from '../../core/kernel/config';
import type { Dump } from './messages';

export const FIVE_LEVEL_BASE = 0xffd4_0000_0000_0000n;
/** These are x86-64's bases without KASLR: with four levels, with five levels, and before Linux 2.6.30. */
export const X86_BASES = [0xffff_ea00_0000_0000n, FIVE_LEVEL_BASE, 0xffff_e200_0000_0000n];
const SIZES = [64n, 56n, 72n, 80n, 88n, 96n];

/** `%p` hashes a 64-bit pointer to 32 bits. A 32-bit one may be hashed or not, and is never in a vmemmap. */
export const realPointer = ({ pointer }: Dump): VirtAddr | undefined =>
  pointer && pointer.value >= pow2(63) ? pointer.value : undefined;

const CPU_ENTRY_AREA_BASE = 0xffff_fe00_0000_0000n;

/**
 * `kernel_randomize_memory` moves the vmemmap in steps of 1 GiB, and leaves it at least 1 TiB below the CPU entry area.
 */
export const couldBeX86 = (base: VirtAddr): boolean => isAligned(base, GiB) && base + TiB <= CPU_ENTRY_AREA_BASE;

interface Solution {
  base: VirtAddr;
  size: Bytes;
  lines: number[];
}

/** The one base and size that every pair of pointer and PFN agrees with. */
export function solveBase(dumps: readonly Dump[], config: Config): Solution | undefined {
  const pairs = dumps.flatMap((dump) => {
    const page = realPointer(dump);
    return page && dump.pfn && dump.pointer
      ? [{ page, pfn: dump.pfn.value, lines: [dump.pfn.line, dump.pointer.line] }]
      : [];
  });
  const [first] = pairs;
  if (!first) return undefined;
  const lines = [...new Set(first.lines)];
  const all = SIZES.map((size) => ({ size, base: first.page - first.pfn * size, lines }));
  const tests: ((solution: Solution) => boolean)[] = [
    ({ base }) => X86_BASES.includes(base),
    ({ base, size }) => base === config.vmemmap && size === config.structPageSize,
    ({ base, size }) => pairs.every(({ page, pfn }) => page === base + pfn * size),
    ({ base }) => couldBeX86(base),
  ];
  return tests.map((test) => all.filter(test)).find((found) => found.length === 1)?.[0];
}

/** Works out the PFN for a message that has none. The result is only as reliable as the guessed base. */
export function guessPfn(page: VirtAddr, config: Config): { pfn: Pfn; base: VirtAddr; why: string } | undefined {
  const size = config.structPageSize;
  const from = (base: VirtAddr, why: string) =>
    isAligned(page - base, size) ? { pfn: (page - base) / size, base, why } : undefined;
  const { start, size: areaSize } = config.vmemmapArea;
  if (config.arch !== 'x86_64') {
    return page >= start && page < start + areaSize ? from(config.vmemmap, 'as on this machine') : undefined;
  }
  const mapSize = spanOf(config.bootRam).end * size;
  const fixed = X86_BASES.find((base) => page >= base && page - base < (mapSize > 16n * GiB ? TiB : 16n * GiB));
  if (fixed) return from(fixed, 'its place without KASLR');
  const below = alignDown(page, GiB);
  return mapSize <= GiB && couldBeX86(below) ? from(below, 'KASLR aligns it to 1 GiB') : undefined;
}
