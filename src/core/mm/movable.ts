// Where zone Movable starts on each node: `find_zone_movable_pfns_for_nodes` in mm/mm_init.c.

import { totalLength } from '../base/runs';
import { alignUp, max, min, type Pfn, pow2 } from '../base/units';
import type { CoreSize } from '../kernel/arch/build';
import type { Config } from '../kernel/config';
import { type NodeRun, nodeSpans, ramByNode } from '../kernel/memblock';

/** The pages that `kernelcore=` and `movablecore=` keep out of Movable. If both are given, the larger claim wins. */
function kernelPages({ bootRam, pageSize, maxPageOrder, kernelcore, movablecore }: Config): bigint {
  const total = totalLength(bootRam);
  const pagesOf = (size: CoreSize = 0n) =>
    typeof size === 'bigint' ? size / pageSize : (total * BigInt(size.slice(0, -1))) / 100n;
  const movable = alignUp(pagesOf(movablecore), pow2(maxPageOrder));
  const kept = max(pagesOf(kernelcore), movable > 0n ? total - movable : 0n);
  return kept < total ? kept : 0n;
}

/**
 * Each node keeps an equal share for the kernel, from its lowest RAM up. RAM below `floor` is the kernel's in any case,
 * and counts towards the share. What small nodes could not take is shared out again, among one node fewer.
 */
function spread(ram: readonly NodeRun[], wanted: bigint, floor: Pfn): Map<number, Pfn> {
  const nodes = ramByNode(ram);
  const starts = new Map<number, Pfn>();
  let missing = wanted;
  let takers = BigInt(nodes.length);
  do {
    let share = missing / takers;
    for (const [node, runs] of nodes) {
      if (missing < share) share = missing / takers;
      let quota = share;
      for (const run of runs) {
        const from = max(run.start, starts.get(node) ?? 0n);
        if (from >= run.end) continue;
        const low = max(min(run.end, floor) - from, 0n);
        const high = min(run.end - from - low, max(quota - low, 0n));
        quota = max(quota - low - high, 0n);
        missing = max(missing - low - high, 0n);
        starts.set(node, from + low + high);
        if (quota === 0n && run.end > floor) break;
      }
    }
    takers--;
  } while (takers > 0n && missing > takers);
  return starts;
}

/** `floor` is the start of the highest zone with RAM, which is the only one that a size can take Movable from. */
export function movableRanges(config: Config, floor: Pfn): NodeRun[] {
  const wanted = config.movableNode ? 0n : kernelPages(config);
  if (wanted === 0n && config.hotpluggable.length === 0) return [];
  const starts =
    wanted > 0n
      ? spread(config.bootRam, wanted, floor)
      : new Map(nodeSpans(config.hotpluggable).map(({ node, start }) => [node, start]));
  return nodeSpans(config.bootRam).flatMap(({ node, ...span }) => {
    const start = max(alignUp(starts.get(node) ?? span.end, pow2(config.maxPageOrder)), span.start);
    return start < span.end ? [{ start, end: span.end, node }] : [];
  });
}
