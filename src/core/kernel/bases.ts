// Where one running kernel put its maps, which KASLR and boot's allocations decide anew each time.

import type { Bytes, VirtAddr } from '../base/units';
import type { Layout } from './arch/types';

export const BASE_NAMES = ['vmemmap', 'directMap', 'vmalloc', 'memMap'] as const;
export type BaseName = (typeof BASE_NAMES)[number];

/** x86-64's direct map was here before Linux 4.20. */
export const OLD_DIRECT_MAP = 0xffff_8800_0000_0000n;

/** An absent base is where a kernel without KASLR has it. */
export interface Bases {
  /** The address of PFN 0's struct page. */
  vmemmap?: VirtAddr;
  /** `__va(0)`, which on x86-64 is `page_offset_base`. */
  directMap?: VirtAddr;
  /** x86-64's `vmalloc_base`. It only helps to name an address. */
  vmalloc?: VirtAddr;
  /** The value of FLATMEM's `mem_map`. */
  memMap?: VirtAddr;
  /** The user has asked for the bases to be in links, files and exports. */
  shared?: boolean;
}

/** Each map keeps the physical address that it starts with, and only its virtual addresses move. */
export function movedTo(
  { vmemmap, directMap }: Bases,
  { linearMap, vmemmapArea }: Layout,
  sizes: { pageSize: Bytes; structPageSize: Bytes; wordBits: number },
): Pick<Layout, 'linearMap' | 'vmemmapArea'> {
  const after = (base: VirtAddr, bytes: Bytes) => BigInt.asUintN(sizes.wordBits, base + bytes);
  const skipped = (vmemmapArea.origin / sizes.pageSize) * sizes.structPageSize;
  return {
    linearMap: directMap === undefined ? linearMap : { ...linearMap, start: after(directMap, linearMap.origin) },
    vmemmapArea: vmemmap === undefined ? vmemmapArea : { ...vmemmapArea, start: after(vmemmap, skipped) },
  };
}
