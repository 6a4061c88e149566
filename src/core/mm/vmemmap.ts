// mm/sparse-vmemmap.c

import { type Range, roundOut, union } from '../base/runs';
import { type Bytes, divUp, max, min, type Pfn, type PhysAddr, type SectionNr, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { vmemmapPageSize } from '../kernel/sizes';
import { selfHostedAddress } from './altmap';
import { sectionPfns } from './sections';
import type { VmemmapRun } from './state';

/** Where the struct pages of some PFNs lie. */
export const vmemmapRange = ({ vmemmap, structPageSize }: Config, pfns: Range<Pfn>): Range<VirtAddr> => ({
  start: vmemmap + pfns.start * structPageSize,
  end: vmemmap + pfns.end * structPageSize,
});

/** The PFNs whose struct pages start in a virtual range. */
export const vmemmapPfns = ({ vmemmap, structPageSize }: Config, range: Range<VirtAddr>): Range<Pfn> => ({
  start: divUp(max(range.start - vmemmap, 0n), structPageSize),
  end: divUp(range.end - vmemmap, structPageSize),
});

/** `vmemmap_populate`, for the whole of each boot section. */
export function bootVmemmap(config: Config, sections: readonly Range<SectionNr>[]): VmemmapRun[] {
  const pageSize = vmemmapPageSize(config);
  const mapped = sections.map((run) => roundOut(vmemmapRange(config, sectionPfns(config, run)), pageSize));
  return union(mapped).map((run) => ({ ...run, pageSize }));
}

export const isInAltmap = (run: VmemmapRun): boolean => run.altmapOffset !== undefined || run.selfHosted === true;

/** Where an address of a run lies, if in an altmap. In RAM it is left to chance. */
export function altmapAddress(config: Config, run: VmemmapRun, address: VirtAddr): PhysAddr | undefined {
  if (run.selfHosted) return selfHostedAddress(config, address);
  return run.altmapOffset === undefined ? undefined : address + run.altmapOffset;
}

/** `VMEMMAP_RESERVE_NR`: how many pages of a compound page's struct pages have memory of their own. */
export const COMPOUND_OWN_PAGES = 2n;

/** `vmemmap_populate_compound_pages`: the bytes of a run that only repeat an earlier page. */
export function sharedBytesOf({ start, end, pageSize, compoundOrigin = 0n, compoundStride }: VmemmapRun): Bytes {
  if (compoundStride === undefined) return 0n;
  const own = COMPOUND_OWN_PAGES * pageSize;
  const ownBelow = (offset: bigint) => (offset / compoundStride) * own + min(offset % compoundStride, own);
  return end - start - (ownBelow(end - compoundOrigin) - ownBelow(start - compoundOrigin));
}
