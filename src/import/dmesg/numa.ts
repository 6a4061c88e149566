// Finds the node that an address belongs to. These lines do not prove that there is RAM, because they list hotplug
// windows too.
import { byStart, clip, coalesce, indexAfter, type Range } from '../../core/base/runs';
import { max } from '../../core/base/units';
import type { Bank } from '../../core/scenario/types';
import type { Log } from './log';
import { SPAN, spanFrom } from './messages';

/** The first number is the kernel's node. The firmware's proximity domain (PXM) can differ from it. */
const SRAT = new RegExp(String.raw`srat: node (\d{1,4}) pxm \d{1,10} ${SPAN}`);
const MERGED = new RegExp(String.raw`numa: node (\d{1,4}) \[mem [^\]]{1,40}\] \+ \[mem [^\]]{1,40}\] -> ${SPAN}`);
const SET_UP = new RegExp(String.raw`(?:bootmem|initmem) setup node (\d{1,4}) ${SPAN}`);

export function nodeRuns(boot: Log): Bank[] {
  // The kernel fakes one node when it rejects the table.
  if (boot.first(/faking a node|srat not used/)) return [];
  const hits = [SRAT, SET_UP, MERGED].map((pattern) => boot.all(pattern)).find((found) => found.length > 0) ?? [];
  const stated = hits.map(({ groups }) => ({ ...spanFrom(groups.slice(1)), node: Number(groups[0]) }));
  const runs: Bank[] = [];
  for (const run of stated.sort(byStart)) {
    const start = max(run.start, runs.at(-1)?.end ?? 0n);
    if (start < run.end) runs.push({ ...run, start });
  }
  return runs;
}

/** Returns the node that holds an address, or else the nearest one below it. */
export function nodeAt(nodes: readonly Bank[], address: bigint): number {
  const index = indexAfter(nodes, address);
  const run = nodes[index];
  return (run && run.start <= address ? run : (nodes[index - 1] ?? run))?.node ?? 0;
}

export function onNodes(ram: readonly Range[], nodes: readonly Bank[]): Bank[] {
  const reach = nodes.map(({ start, node }, index) => ({
    start: index === 0 ? 0n : start,
    end: nodes[index + 1]?.start ?? 2n ** 64n,
    node,
  }));
  return coalesce(ram.flatMap((range) => (reach.length > 0 ? clip(reach, range) : [{ ...range, node: 0 }])));
}
