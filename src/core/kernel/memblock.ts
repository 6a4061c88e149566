import { clip, coalesce, lengthOf, type Range, spanOf } from '../base/runs';
import { type Bytes, divUp, type Pfn, type PhysAddr } from '../base/units';
import { architectures } from './arch';
import type { Kernel } from './arch/build';

/** A range of boot RAM on one node. */
export interface Bank extends Range<PhysAddr> {
  readonly node: number;
  /** The firmware says that it can be unplugged. Only `movable_node` takes notice. */
  readonly hotpluggable?: boolean;
}

export interface NodeRun extends Range<Pfn> {
  readonly node: number;
}

/** `for_each_mem_pfn_range`: memblock joins neighbours on one node, and only whole pages count. */
export const bootRam = (memory: readonly Bank[], pageSize: Bytes): NodeRun[] =>
  coalesce(
    memory.map((bank) => ('hotpluggable' in bank ? { start: bank.start, end: bank.end, node: bank.node } : bank)),
  )
    .map(({ start, end, node }): NodeRun => ({ start: divUp(start, pageSize), end: end / pageSize, node }))
    .filter(({ start, end }) => start < end);

/** `memblock_enforce_memory_limit`: the address below which the banks hold an amount of RAM. */
function endAfter(banks: readonly Bank[], amount: Bytes): PhysAddr | undefined {
  let left = amount;
  for (const bank of banks) {
    if (left <= lengthOf(bank)) return bank.start + left;
    left -= lengthOf(bank);
  }
  return undefined;
}

/** The banks without what the architecture cannot reach, and without what `mem=` takes away. */
export function usableBanks(kernel: Kernel, memory: readonly Bank[]): readonly Bank[] {
  const { ramLimit, memIsAddress } = architectures[kernel.arch];
  const below = (banks: readonly Bank[], end?: PhysAddr) =>
    end === undefined ? banks : clip(banks, { start: 0n, end });
  const reached = below(memory, ramLimit?.(kernel, spanOf(memory).start));
  if (kernel.mem === undefined) return reached;
  return below(reached, memIsAddress ? kernel.mem : endAfter(reached, kernel.mem));
}

/** The runs of each node that has any, in node order. */
export function ramByNode(ram: readonly NodeRun[]): [node: number, runs: NodeRun[]][] {
  const nodes = new Map<number, NodeRun[]>();
  for (const run of ram) {
    if (!nodes.has(run.node)) nodes.set(run.node, []);
    nodes.get(run.node)?.push(run);
  }
  return [...nodes].sort(([a], [b]) => a - b);
}

/** `get_pfn_range_for_nid`, for each node that has RAM, in node order. Spans can overlap. */
export function nodeSpans(ram: readonly NodeRun[]): NodeRun[] {
  const spans = new Map<number, NodeRun>();
  for (const { start, end, node } of ram) spans.set(node, { start: spans.get(node)?.start ?? start, end, node });
  return [...spans.values()].sort((a, b) => a.node - b.node);
}
