// HugeTLB's vmemmap optimisation, for the huge pages that are reserved at boot: mm/hugetlb_vmemmap.c.

import {
  clip,
  fromUnits,
  lengthOf,
  paintInPlace,
  type Range,
  roundIn,
  roundOut,
  runAt,
  subtract,
  totalLength,
  union,
} from '../base/runs';
import { type Bytes, divUp, min, type Pfn, type PhysAddr } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { type NodeRun, ramByNode } from '../kernel/memblock';
import { handOut, physicalRangeOf } from './homes';
import { takeUnits } from './placement';
import type { State } from './state';
import { vmemmapRange } from './vmemmap';

/** Huge pages of one size that lie side by side. `pages` is the number of base pages in each. */
export interface HugeRun extends NodeRun {
  readonly pages: bigint;
}

/**
 * The huge pages whose struct pages are trimmed. The kernel takes them from each node in turn, and stops when memory
 * runs out. Which frames it gets is left to chance: the example takes the highest, and those in `avoided` last.
 */
export function placeHugePages(config: Config, mapBytes: Bytes, avoided: readonly Range<Pfn>[]): HugeRun[] {
  const placed: HugeRun[] = [];
  let budget = totalLength(config.bootRam) - divUp(mapBytes, config.pageSize);
  for (const { pages, count } of config.optimisedPools) {
    let missing = min(count, budget / pages);
    for (const pass of ['even', 'anyNode', 'anywhere']) {
      const taken = union([...placed, ...(pass === 'anywhere' ? [] : avoided)]);
      const nodes = ramByNode(subtract(config.bootRam, taken));
      for (const [index, [node, runs]] of nodes.entries()) {
        let share = pass === 'even' ? divUp(missing, BigInt(nodes.length - index)) : missing;
        for (const run of runs.toReversed()) {
          const room = roundIn(run, pages);
          const fitting = min(lengthOf(room) / pages, share);
          if (fitting <= 0n) continue;
          placed.push({ start: room.end - fitting * pages, end: room.end, node, pages });
          share -= fitting;
          missing -= fitting;
          budget -= fitting * pages;
        }
      }
    }
  }
  return placed;
}

/** `vmemmap_remap_free`: each huge page keeps a new copy of its first struct pages, and the old pages are freed. */
export function withTrimmedMaps(config: Config, state: State, hugePages: readonly HugeRun[]): State {
  const { placement } = state;
  if (!placement || hugePages.length === 0) return state;
  const { pageSize } = config;
  const vmemmap = [...state.vmemmap];
  const homes = [...placement.homes];
  const room = subtract(placement.room, union(hugePages.map((run) => fromUnits(run, pageSize))));
  const take = (size: Bytes, node: number) => takeUnits(room, { size, unit: pageSize, node });
  const ownPages = has(config, 'hugetlbKeepsOnePage') ? 1n : 2n;

  const tailFrames = new Map<string, PhysAddr | undefined>();
  /** `vmemmap_get_tail` */
  function tailFrameOf({ start, node, pages }: HugeRun) {
    if (!has(config, 'hugetlbTailsPerZone')) return undefined;
    const key = `${node} ${runAt(state.owners, start)?.zone} ${pages}`;
    if (!tailFrames.has(key)) tailFrames.set(key, take(pageSize, node)[0]?.start);
    return tailFrames.get(key);
  }

  for (const run of hugePages) {
    const range = vmemmapRange(config, run);
    for (const home of clip(homes, range)) {
      const freed = physicalRangeOf(home);
      paintInPlace(room, freed, () => ({ node: home.node, spared: false }));
    }
    paintInPlace(homes, range, () => undefined);
    // vmemmap_split_pmd
    paintInPlace(vmemmap, roundOut(range, config.pmdSize), (old) => old && { ...old, pageSize });
    const compoundStride = run.pages * config.structPageSize;
    const facts = { pageSize, compoundOrigin: config.vmemmap, compoundStride, ownPages, tailFrame: tailFrameOf(run) };
    paintInPlace(vmemmap, range, () => facts);
    const kept = take((lengthOf(run) / run.pages) * ownPages * pageSize, run.node);
    for (const home of handOut([{ ...facts, ...range, node: run.node }], kept)) paintInPlace(homes, home, () => home);
  }
  const untrimmed = { vmemmap: state.vmemmap, placement };
  return { ...state, vmemmap, placement: { ...placement, homes, room }, untrimmed };
}
