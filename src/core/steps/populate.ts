// Mapping and unmapping the vmemmap after boot: mm/sparse-vmemmap.c and each architecture's vmemmap_populate.

import {
  byStart,
  type Facts,
  gapsIn,
  intersect,
  lengthOf,
  paintInPlace,
  type Range,
  roundOut,
  subtract,
  touching,
  union,
} from '../base/runs';
import { alignDown, alignUp, type Bytes, max, min, type Pfn, type PhysAddr, type VirtAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { allocateFromAltmap } from '../mm/altmap';
import type { VmemmapRun } from '../mm/state';
import { vmemmapRange } from '../mm/vmemmap';

/** Where new struct pages are to be stored. An altmap's `own` struct pages are those of its device. */
export type Source =
  | { kind: 'ram' }
  | { kind: 'block' }
  | { kind: 'altmap'; free: Range<PhysAddr>; own: Range<VirtAddr> }
  | { kind: 'compound'; origin: VirtAddr; stride: bigint };

/** Whole sections, or a part of one. */
export interface Piece extends Range<Pfn> {
  readonly whole: boolean;
}

/** The whole pages of one size that lie inside a range. */
const pagesInside = ({ start, end }: Range, size: Bytes): Range => ({
  start: alignUp(start, size),
  end: alignDown(end, size),
});

/** The addresses in and around a range that may get huge pages. */
function hugeRange(config: Config, range: Range<VirtAddr>, source: Source): Range<VirtAddr> {
  const { pageSize, pmdSize } = config;
  const around = roundOut(range, pmdSize);
  const { hugeOnlyIfAligned } = hotplugRules(config);
  if (!hugeOnlyIfAligned || (hugeOnlyIfAligned !== 'always' && source.kind !== 'altmap')) return around;
  // altmap_cross_boundary
  const end = source.kind === 'altmap' ? min(around.end, alignDown(source.own.end, pmdSize)) : around.end;
  return { start: alignUp(alignDown(range.start, pageSize), pmdSize), end };
}

/** Whatever is mapped already stays. A huge page goes only where nothing in its whole range is mapped. */
function pagesToMap(config: Config, mapped: readonly VmemmapRun[], range: Range<VirtAddr>, wanted?: Range<VirtAddr>) {
  const base = gapsIn(mapped, roundOut(range, config.pageSize)).map((gap) => ({ ...gap, pageSize: config.pageSize }));
  if (!wanted || wanted.start >= wanted.end) return base;
  const begun = union(touching(mapped, wanted).map((run) => roundOut(run, config.pmdSize)));
  const fresh = gapsIn(begun, wanted).map((gap) => ({ ...gap, pageSize: config.pmdSize }));
  return [...fresh, ...subtract(base, fresh)].sort(byStart);
}

/** RISC-V never checks whether a PMD of the vmemmap is a huge page or a table. Only compound pages use a table. */
export function mixesPageSizes(config: Config, mapped: readonly VmemmapRun[], piece: Piece, source: Source): boolean {
  const { partialSection, hugeOnlyIfAligned } = hotplugRules(config);
  if (partialSection !== 'huge' || hugeOnlyIfAligned || !config.hugeVmemmap) return false;
  const wanted = source.kind === 'compound' ? config.pageSize : config.pmdSize;
  const begun = touching(mapped, roundOut(vmemmapRange(config, piece), config.pmdSize));
  return begun.some(({ pageSize }) => pageSize !== wanted);
}

/**
 * ppc64 takes a page from the altmap only if it holds the device's struct pages alone, and otherwise from RAM. Where a
 * huge page finds no room, radix tries base pages, and hash takes the huge page from RAM. Returns what is still free.
 */
function mapWhereItFits(
  config: Config,
  vmemmap: VmemmapRun[],
  { pageSize, ...range }: VmemmapRun,
  free: Range<PhysAddr>,
  own: Range<VirtAddr>,
): Range<PhysAddr> {
  paintInPlace(vmemmap, range, () => ({ pageSize }));
  const inside = pagesInside(own, pageSize);
  const start = max(range.start, inside.start);
  const room = pagesInside(free, pageSize);
  const end = max(start, min(min(range.end, inside.end), start + lengthOf(room)));
  if (start < end) paintInPlace(vmemmap, { start, end }, () => ({ pageSize, altmapOffset: room.start - start }));
  const left = start < end ? { start: room.start + end - start, end: free.end } : free;
  if (end >= range.end || pageSize === config.pageSize || !hotplugRules(config).hugeOnlyIfAligned) return left;
  return mapWhereItFits(config, vmemmap, { start: end, end: range.end, pageSize: config.pageSize }, left, own);
}

/** Returns the new mappings, or the first address for which the altmap had no room. */
export function populate(
  config: Config,
  before: readonly VmemmapRun[],
  pieces: readonly Piece[],
  source: Source,
): { vmemmap: VmemmapRun[] } | { fullAt: VirtAddr } {
  const { partialSection, altmap } = hotplugRules(config);
  const vmemmap = [...before];
  let free = source.kind === 'altmap' ? source.free : undefined;
  for (const piece of pieces) {
    const huge = config.hugeVmemmap && source.kind !== 'compound' && (piece.whole || partialSection === 'huge');
    const wanted = vmemmapRange(config, piece);
    for (const run of pagesToMap(config, vmemmap, wanted, huge ? hugeRange(config, wanted, source) : undefined)) {
      if (free && source.kind === 'altmap' && altmap === 'where it fits') {
        free = mapWhereItFits(config, vmemmap, run, free, source.own);
        continue;
      }
      const { pageSize, ...range } = run;
      let facts: Facts<VmemmapRun> = { pageSize };
      if (source.kind === 'block') facts = { pageSize, selfHosted: true };
      if (source.kind === 'compound')
        facts = { pageSize, compoundOrigin: source.origin, compoundStride: source.stride };
      if (free && (piece.whole || partialSection !== 'base, from RAM')) {
        const taken = allocateFromAltmap(free, lengthOf(range), pageSize);
        if (taken.end > free.end) {
          const fitting = free.end > taken.start ? (free.end - taken.start) / pageSize : 0n;
          return { fullAt: range.start + fitting * pageSize };
        }
        free = { start: taken.end, end: free.end };
        facts = { pageSize, altmapOffset: taken.start - range.start };
      }
      paintInPlace(vmemmap, range, () => facts);
    }
  }
  return { vmemmap };
}

/** `vmemmap_free`. Pages that also hold struct pages still in use are kept, and returned as `shared`. */
export function depopulate(
  config: Config,
  before: readonly VmemmapRun[],
  pfns: Range<Pfn>,
  inUse: readonly Range<Pfn>[],
) {
  const range = vmemmapRange(config, pfns);
  const vmemmap = [...before];
  const shared: Range<VirtAddr>[] = [];
  for (const run of touching(before, range)) {
    const needed = union(inUse.map((used) => roundOut(vmemmapRange(config, used), run.pageSize)));
    for (const pages of intersect([run], [roundOut(range, run.pageSize)])) {
      shared.push(...intersect(needed, [pages]));
      for (const unused of gapsIn(needed, pages)) paintInPlace(vmemmap, unused, () => undefined);
    }
  }
  return { vmemmap, shared };
}
