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
  touching,
  union,
} from '../base/runs';
import type { Pfn, PhysAddr, VirtAddr } from '../base/units';
import { architectures } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { allocateFromAltmap } from '../mm/altmap';
import type { VmemmapRun } from '../mm/state';
import { vmemmapRange } from '../mm/vmemmap';

/** Where new struct pages are to be stored. */
export type Source =
  | { kind: 'ram' }
  | { kind: 'block' }
  | { kind: 'altmap'; free: Range<PhysAddr> }
  | { kind: 'compound'; origin: VirtAddr; stride: bigint };

/** Whole sections, or a part of one. */
export interface Piece extends Range<Pfn> {
  readonly whole: boolean;
}

/** Whatever is mapped already stays. A huge page goes only where nothing in its whole range is mapped. */
function pagesToMap(config: Config, mapped: readonly VmemmapRun[], range: Range<VirtAddr>, huge: boolean) {
  const base = gapsIn(mapped, roundOut(range, config.pageSize)).map((gap) => ({ ...gap, pageSize: config.pageSize }));
  if (!huge) return base;
  const wanted = roundOut(range, config.pmdSize);
  const begun = union(touching(mapped, wanted).map((run) => roundOut(run, config.pmdSize)));
  const fresh = gapsIn(begun, wanted).map((gap) => ({ ...gap, pageSize: config.pmdSize }));
  return [...fresh, ...intersect(base, begun)].sort(byStart);
}

/** RISC-V never checks whether a PMD of the vmemmap is a huge page or a table. Only compound pages use a table. */
export function mixesPageSizes(config: Config, mapped: readonly VmemmapRun[], piece: Piece, source: Source): boolean {
  if (architectures[config.arch].hotplug.partialSection !== 'huge' || !config.hugeVmemmap) return false;
  const wanted = source.kind === 'compound' ? config.pageSize : config.pmdSize;
  const begun = touching(mapped, roundOut(vmemmapRange(config, piece), config.pmdSize));
  return begun.some(({ pageSize }) => pageSize !== wanted);
}

/** Returns the new mappings, or the first address for which the altmap had no room. */
export function populate(
  config: Config,
  before: readonly VmemmapRun[],
  pieces: readonly Piece[],
  source: Source,
): { vmemmap: VmemmapRun[] } | { fullAt: VirtAddr } {
  const { partialSection } = architectures[config.arch].hotplug;
  const vmemmap = [...before];
  let free = source.kind === 'altmap' ? source.free : undefined;
  for (const piece of pieces) {
    const huge = config.hugeVmemmap && source.kind !== 'compound' && (piece.whole || partialSection === 'huge');
    for (const { pageSize, ...range } of pagesToMap(config, vmemmap, vmemmapRange(config, piece), huge)) {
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
