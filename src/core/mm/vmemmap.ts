// mm/sparse-vmemmap.c

import { coalesce, type Range, roundOut, union } from '../base/runs';
import {
  alignUp,
  type Bytes,
  divUp,
  max,
  min,
  type Pfn,
  type PhysAddr,
  type SectionNr,
  type VirtAddr,
} from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { vmemmapPageSize } from '../kernel/sizes';
import { selfHostedAddress } from './altmap';
import { sectionPfns } from './sections';
import type { VmemmapRun } from './state';

/** The virtual addresses of the struct pages of some PFNs. */
export const vmemmapRange = ({ vmemmap, structPageSize }: Config, pfns: Range<Pfn>): Range<VirtAddr> => ({
  start: vmemmap + pfns.start * structPageSize,
  end: vmemmap + pfns.end * structPageSize,
});

/** The PFNs whose struct pages start in a virtual range. */
export const vmemmapPfns = ({ vmemmap, structPageSize }: Config, range: Range<VirtAddr>): Range<Pfn> => ({
  start: divUp(max(range.start - vmemmap, 0n), structPageSize),
  end: divUp(range.end - vmemmap, structPageSize),
});

/** Whether boot can map parts of the vmemmap with base pages and other parts with huge ones. */
export const mixesAtBoot = (config: Config): boolean =>
  config.model === 'vmemmap' && config.hugeVmemmap && hotplugRules(config).hugeOnlyIfAligned === 'always';

/** `radix__vmemmap_populate`: a range that starts inside a PMD not yet mapped takes base pages up to the next one. */
function alignedOnly(config: Config, sections: readonly Range<SectionNr>[]): VmemmapRun[] {
  const { pageSize, pmdSize } = config;
  const runs: VmemmapRun[] = [];
  for (const run of sections) {
    const wanted = roundOut(vmemmapRange(config, sectionPfns(config, run)), pageSize);
    const start = max(wanted.start, runs.at(-1)?.end ?? 0n);
    const aligned = min(alignUp(start, pmdSize), wanted.end);
    if (start < aligned) runs.push({ start, end: aligned, pageSize });
    if (aligned < wanted.end) runs.push({ start: aligned, end: alignUp(wanted.end, pmdSize), pageSize: pmdSize });
  }
  return coalesce(runs);
}

/** `vmemmap_populate`, for the whole of each boot section. */
export function bootVmemmap(config: Config, sections: readonly Range<SectionNr>[]): VmemmapRun[] {
  if (mixesAtBoot(config)) return alignedOnly(config, sections);
  const pageSize = vmemmapPageSize(config);
  const mapped = sections.map((run) => roundOut(vmemmapRange(config, sectionPfns(config, run)), pageSize));
  return union(mapped).map((run) => ({ ...run, pageSize }));
}

export const isInAltmap = (run: VmemmapRun): boolean => run.altmapOffset !== undefined || run.selfHosted === true;

/** The physical address behind a virtual one, if its run is in an altmap or in its own memory block. */
export function altmapAddress(config: Config, run: VmemmapRun, address: VirtAddr): PhysAddr | undefined {
  if (run.selfHosted) return selfHostedAddress(config, address);
  return run.altmapOffset === undefined ? undefined : address + run.altmapOffset;
}

/** `VMEMMAP_RESERVE_NR`: how many pages of a compound page's struct pages have memory of their own. */
export const COMPOUND_OWN_PAGES = 2n;

type Sharing = Pick<VmemmapRun, 'pageSize' | 'compoundOrigin' | 'compoundStride' | 'ownPages'>;

const ownBytesOf = ({ pageSize, ownPages = COMPOUND_OWN_PAGES }: Sharing): Bytes => ownPages * pageSize;

/** Counts the bytes below an address that have memory of their own. Only differences between two counts mean anything. */
export function ownBytesBelow(run: Sharing, address: VirtAddr): Bytes {
  const { compoundOrigin = 0n, compoundStride } = run;
  if (compoundStride === undefined) return address;
  const own = ownBytesOf(run);
  const offset = address - compoundOrigin;
  return (offset / compoundStride) * own + min(offset % compoundStride, own);
}

/** The inverse of `ownBytesBelow`. */
export function addressOfOwnByte(run: Sharing, count: Bytes): VirtAddr {
  const { compoundOrigin = 0n, compoundStride } = run;
  if (compoundStride === undefined) return count;
  const own = ownBytesOf(run);
  return compoundOrigin + (count / own) * compoundStride + (count % own);
}

/** `vmemmap_populate_compound_pages`: the earlier address whose memory a tail shares, or else the address itself. */
export function ownAddress(run: Sharing, address: VirtAddr): VirtAddr {
  const { pageSize, compoundOrigin = 0n, compoundStride } = run;
  const offset = compoundStride === undefined ? 0n : (address - compoundOrigin) % compoundStride;
  if (offset < ownBytesOf(run)) return address;
  return address - offset + ownBytesOf(run) - pageSize + (offset % pageSize);
}

/** The bytes of a run that only repeat an earlier page. */
export const sharedBytesOf = (run: VmemmapRun): Bytes =>
  run.end - run.start - (ownBytesBelow(run, run.end) - ownBytesBelow(run, run.start));
