import { lengthOf, roundOut, spanOf } from '../base/runs';
import { pow2, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { exampleAllocation } from './placement';
import type { FlatArray } from './state';

/** `alloc_node_mem_map`: the buddy allocator needs whole blocks of struct pages at both ends. */
export function allocateFlatArray(config: Config): FlatArray {
  const pfns = roundOut({ start: config.archPfnOffset, end: spanOf(config.bootRam).end }, pow2(config.maxPageOrder));
  return { ...pfns, address: exampleAllocation(config, lengthOf(pfns) * config.structPageSize) };
}

/** `mem_map` points at the entry of `ARCH_PFN_OFFSET`, which need not be the array's first. */
export const memMapPointer = (config: Config, array: FlatArray): VirtAddr =>
  array.address + (config.archPfnOffset - array.start) * config.structPageSize;
