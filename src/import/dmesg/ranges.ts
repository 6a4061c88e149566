// The list that `free_area_init` prints: memblock's RAM, with its nodes.
import { quote } from '../../core/base/errors';
import { formatBytes, formatRange } from '../../core/base/format';
import { byStart, spanOf } from '../../core/base/runs';
import type { Bytes } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import type { Bank } from '../../core/scenario/types';
import { inclusiveRange } from '../shared/numbers';
import { atLine } from '../shared/refusals';
import type { Assumption } from '../shared/types';
import { type Hit, type Log, refusal } from './log';
import { AFTER_RANGES, pfnRange, readZones, SPAN, spanFrom } from './messages';

export const HEADING = /early memory (?:node|pfn) ranges|early_node_map\[(\d{1,5})\] active pfn ranges/;
export const RANGE = /\bnode ?(\d{1,4}): \[mem 0x([\da-f]{1,16})-\s?0x([\da-f]{1,16})\]/;
const PFN_RANGE = /(?<![^\s\]>;])(\d{1,4}): (0x[\da-f]{1,13}|\d{1,15}) -> (0x[\da-f]{1,13}|\d{1,15})\b/;
const DAMAGED = /\b(node ?\d{1,4}:(?! \[mem 0x[\da-f]{1,16}-\s?0x[\da-f]{1,16}\]).{0,60})/;
const NODE_SPAN = new RegExp(String.raw`initmem setup node (\d{1,4}) (?=\[)${SPAN}`);

export interface RangeList {
  banks: Bank[];
  /** The ranges were read from these lines. */
  lines: number[];
  /** What the kernel calls the list. */
  source: string;
  /** The list is exact when it is memblock's own, and then the kernel's totals must match it. */
  exact: boolean;
  assumptions: Assumption[];
}

export function requireFewRanges(count: number, line: number | undefined): void {
  if (count <= LIMITS.ranges) return;
  throw atLine(line, `there are more than ${LIMITS.ranges} ranges, the limit`);
}

/** Each node's span is printed again after the list, which reveals a lost first or last range. */
function checkSpans(banks: readonly Bank[], after: Log): void {
  const spans = new Map<number, Bank>();
  for (const bank of banks) spans.set(bank.node, { ...bank, start: spans.get(bank.node)?.start ?? bank.start });
  for (const { line, groups } of after.all(NODE_SPAN)) {
    const [node, said] = [Number(groups[0]), spanFrom(groups.slice(1))];
    const listed = spans.get(node);
    const memoryless = said.start === 0n && (said.end === 1n || said.end === 2n ** 64n);
    if (memoryless || (listed?.start === said.start && listed.end === said.end)) continue;
    throw refusal(`node ${node} spans ${formatRange(said)}, but its listed ranges do not, so lines are missing`, line);
  }
}

/** A range is printed as its first and last byte since Linux 3.5, and as its start and end PFN before. */
export function listedRanges(list: Log, pageSize: Bytes): (Bank & { line: number })[] {
  const inBytes = list.all(RANGE);
  return (inBytes.length > 0 ? inBytes : list.all(PFN_RANGE)).map(({ line, groups: [node, from, to] }) => ({
    ...(inBytes.length > 0 ? inclusiveRange(from, to) : pfnRange(from, to, pageSize)),
    node: Number(node),
    line,
  }));
}

/** `grep` can drop the list's heading. The messages that precede the list then show that its first range is present. */
function startWithoutHeading(boot: Log): Hit | undefined {
  const first = boot.first(RANGE);
  if (!first || boot.between(undefined, first.at).first(/\b(?:dma|dma32|normal) \[mem|movable zone start/))
    return first;
  const reason = 'the log is missing its start: it begins inside "Early memory node ranges", so RAM may be missing';
  throw refusal(`${reason}. The kernel's ring buffer may have wrapped`, first.line);
}

export function readRanges(boot: Log, pageSize: Bytes): RangeList | undefined {
  const heading = boot.first(HEADING);
  const start = heading ?? startWithoutHeading(boot);
  if (!start) return undefined;
  const after = boot.between(start.at).first(AFTER_RANGES);
  const list = boot.between(start.at, after?.at);
  const listed = listedRanges(list, pageSize);
  // A region smaller than a page is printed as an empty range.
  const sorted = listed.filter(({ start, end }) => start !== end).sort(byStart);

  const promised = heading?.groups[0];
  const top = readZones(boot, pageSize).at(-1)?.end;
  if (promised ? listed.length < Number(promised) : !after && top !== spanOf(sorted).end) {
    const where = promised
      ? `"early_node_map" has ${listed.length} of its ${promised} ranges`
      : 'it stops inside "Early memory node ranges", before "Initmem setup node"';
    const last = sorted.at(-1);
    const reached = last ? ` above the last range, which node ${last.node} has at ${formatBytes(last.start)}` : '';
    throw refusal(`the log is cut short: ${where}, so RAM may be missing${reached}`, list.lastLine);
  }
  const damaged = list.first(RANGE) && list.first(DAMAGED);
  if (damaged) throw refusal(`${quote(damaged.groups[0] ?? '')} is not a whole range`, damaged.line);
  if (sorted.length === 0) throw refusal('no range follows this heading', start.line);
  requireFewRanges(sorted.length, sorted[LIMITS.ranges]?.line);

  const banks: Bank[] = [];
  for (const { line, ...bank } of sorted) {
    const last = banks.at(-1);
    if (bank.end < bank.start) throw refusal('this range ends before it starts', line);
    // Two consoles on one port print every line twice.
    if (last?.start === bank.start && last.end === bank.end && last.node === bank.node) continue;
    if (last && bank.start < last.end) throw refusal('this range overlaps another', line);
    banks.push(bank);
  }
  const rest = boot.between(after?.at ?? start.at);
  checkSpans(banks, rest.between(undefined, rest.first(/percpu: |zonelists|e820: |faking a node|srat: /)?.at));
  const lines = listed.map(({ line }) => line);
  return { banks, lines, source: "the kernel's node ranges", exact: true, assumptions: [] };
}
