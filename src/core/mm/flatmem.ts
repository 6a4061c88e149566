import { lengthOf, type Range, roundOut, runAt, spanOf } from '../base/runs';
import { divUp, min, type Pfn, type PhysAddr, pow2, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import type { NodeRun } from '../kernel/memblock';
import { directMapAddress, directMapped, lowmemEnd, lowRam } from './placement';
import type { FlatArray } from './state';

/** `alloc_node_mem_map`: the buddy allocator needs whole blocks of struct pages at both ends. */
const flatPfns = (config: Config): Range<Pfn> =>
  roundOut({ start: config.archPfnOffset, end: spanOf(config.bootRam).end }, pow2(config.maxPageOrder));

/** Where the array is, if the scenario gives `mem_map` and that leads to low memory. */
export function statedFlatArray(config: Config): PhysAddr | undefined {
  const { bases, archPfnOffset, structPageSize, pageSize } = config;
  if (bases.memMap === undefined) return undefined;
  const address = directMapped(config, bases.memMap - (archPfnOffset - flatPfns(config).start) * structPageSize);
  return address >= 0n && runAt(lowRam(config), address / pageSize) ? address : undefined;
}

/** `memmap_alloc`: the array goes at the top of the highest bank of low memory that can hold all of it. */
export function placeFlatArray(config: Config, pfns: Range<Pfn>): PhysAddr | undefined {
  const pages = divUp(lengthOf(pfns) * config.structPageSize, config.pageSize);
  const limit = lowmemEnd(config);
  const fits = ({ start, end }: NodeRun) => min(end, limit) - start >= pages;
  const bank = config.bootRam.findLast((run) => run.node === 0 && fits(run)) ?? config.bootRam.findLast(fits);
  return bank && (statedFlatArray(config) ?? (min(bank.end, limit) - pages) * config.pageSize);
}

/** An array that fits nowhere is given the address of the start of RAM, so that the what-if has addresses to show. */
export function allocateFlatArray(config: Config): FlatArray {
  const ram = spanOf(config.bootRam);
  const pfns = flatPfns(config);
  return { ...pfns, address: directMapAddress(config, placeFlatArray(config, pfns) ?? ram.start * config.pageSize) };
}

/** `mem_map` points at the entry of `ARCH_PFN_OFFSET`, which need not be the array's first. */
export const memMapPointer = (config: Config, array: FlatArray): VirtAddr =>
  array.address + (config.archPfnOffset - array.start) * config.structPageSize;
