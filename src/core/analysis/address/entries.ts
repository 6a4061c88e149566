// The PFN in a page table entry, and in an entry of /proc/PID/pagemap.

import { type Pfn, pow2 } from '../../base/units';
import type { Config } from '../../kernel/config';

const bit = (value: bigint, index: number) => (value & pow2(index)) !== 0n;
const bits = (value: bigint, from: number, to: number) => (value % pow2(to)) >> BigInt(from);

/** `pte_present` and `pte_pfn`. A huge page's entry gives its first frame in the same way. */
export function ptePfn({ arch, pageShift, maxPhysmemBits }: Config, entry: bigint): Pfn | undefined {
  const upTo = (end: number, present: boolean) => (present ? bits(entry, pageShift, end) : undefined);
  switch (arch) {
    case 'toy':
      return undefined;
    case 'riscv64':
      return bit(entry, 0) ? bits(entry, 10, 54) : undefined;
    case 'arm64': {
      if (!bit(entry, 0)) return undefined;
      if (maxPhysmemBits <= 48) return bits(entry, pageShift, 48);
      // `__pte_to_phys`: with 52 bits, the top ones are kept among the low bits.
      const [end, high] = pageShift === 16 ? [48, bits(entry, 12, 16)] : [50, bits(entry, 8, 10)];
      const low = bits(entry, pageShift, end);
      // Without LPA2 in the processor, the same two bits say that the page is inner shareable.
      return pageShift !== 16 && high === 3n ? low : low + (high << BigInt(end - pageShift));
    }
    case 'ppc64':
      return upTo(53, bit(entry, 63) && bit(entry, 62));
    case 's390x':
      return upTo(64, bit(entry, 0));
    case 'loongarch64':
      return upTo(48, bit(entry, 7));
    case 'arm':
      return upTo(40, bit(entry, 0));
    default:
      return upTo(52, bit(entry, 0));
  }
}

/** Documentation/admin-guide/mm/pagemap.rst. Before Linux 4.2, bits 55 to 60 could hold the page shift. */
export function pagemapPfn({ pageShift }: Config, entry: bigint): Pfn | 'swapped' | 'hidden' | undefined {
  const sound = bits(entry, 59, 61) === 0n || bits(entry, 55, 61) === BigInt(pageShift);
  if (!sound || entry >= pow2(64) || bit(entry, 63) === bit(entry, 62)) return undefined;
  if (bit(entry, 62)) return 'swapped';
  return bits(entry, 0, 55) || 'hidden';
}
