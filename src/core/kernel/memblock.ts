import { coalesce, type Range } from '../base/runs';
import { type Bytes, divUp, type Pfn, type PhysAddr } from '../base/units';

/** A range of boot RAM on one node. */
export interface Bank extends Range<PhysAddr> {
  readonly node: number;
}

export interface NodeRun extends Range<Pfn> {
  readonly node: number;
}

/** `for_each_mem_pfn_range`: memblock joins neighbours on one node, and only whole pages count. */
export const bootRam = (memory: readonly Bank[], pageSize: Bytes): NodeRun[] =>
  coalesce(memory)
    .map(({ start, end, node }): NodeRun => ({ start: divUp(start, pageSize), end: end / pageSize, node }))
    .filter(({ start, end }) => start < end);

/** `get_pfn_range_for_nid`, for each node that has RAM, in node order. Spans can overlap. */
export function nodeSpans(ram: readonly NodeRun[]): NodeRun[] {
  const spans = new Map<number, NodeRun>();
  for (const { start, end, node } of ram) spans.set(node, { start: spans.get(node)?.start ?? start, end, node });
  return [...spans.values()].sort((a, b) => a.node - b.node);
}
