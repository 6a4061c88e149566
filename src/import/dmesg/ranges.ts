// The list that `free_area_init` prints: memblock's RAM, with its nodes.
import { quote } from '../../core/base/errors';
import { formatRange, hex } from '../../core/base/format';
import { byStart, spanOf } from '../../core/base/runs';
import { type Bytes, GiB, MiB } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import type { Bank } from '../../core/scenario/types';
import { inclusiveRange } from '../shared/numbers';
import { atLine } from '../shared/refusals';
import type { Assumption } from '../shared/types';
import { type Log, refusal } from './log';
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
  /** Each of these says why RAM may be missing from the list. */
  gaps: string[];
  assumptions: Assumption[];
}

export function requireFewRanges(count: number, line: number | undefined): void {
  if (count <= LIMITS.ranges) return;
  throw atLine(line, `there are more than ${LIMITS.ranges} ranges, the limit`);
}

/** Each node's span is printed again after the list, which reveals a lost first or last range. */
function nodeSpans(banks: readonly Bank[], after: Log) {
  const spans = new Map<number, Bank>();
  for (const bank of banks) spans.set(bank.node, { ...bank, start: spans.get(bank.node)?.start ?? bank.start });
  return after.all(NODE_SPAN).flatMap(({ line, groups }) => {
    const [node, said] = [Number(groups[0]), spanFrom(groups.slice(1))];
    const listed = spans.get(node);
    const memoryless = said.start === 0n && (said.end === 1n || said.end === 2n ** 64n);
    return memoryless ? [] : [{ ...said, node, line, listed: listed?.start === said.start && listed.end === said.end }];
  });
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

function withoutCopies(sorted: readonly (Bank & { line: number })[]): Bank[] {
  const banks: Bank[] = [];
  for (const { line, ...bank } of sorted) {
    const last = banks.at(-1);
    if (bank.end < bank.start) throw refusal('this range ends before it starts', line);
    // Two consoles on one port print every line twice.
    if (last?.start === bank.start && last.end === bank.end && last.node === bank.node) continue;
    if (last && bank.start < last.end) throw refusal('this range overlaps another', line);
    banks.push(bank);
  }
  return banks;
}

/** `ellipses` are the numbers of the lines that stand for others left out. */
export function readRanges(boot: Log, pageSize: Bytes, ellipses: readonly number[]): RangeList | undefined {
  const heading = boot.first(HEADING);
  const start = heading ?? boot.first(RANGE);
  if (!start) return undefined;
  const after = boot.between(start.at).first(AFTER_RANGES);
  const list = boot.between(start.at, after?.at);
  const listed = listedRanges(list, pageSize);
  // A region smaller than a page is printed as an empty range.
  const sorted = listed.filter(({ start, end }) => start !== end).sort(byStart);
  const lines = listed.map(({ line }) => line);
  const lastLine = lines.at(-1) ?? 0;

  // An excerpt can end inside a line. Damage anywhere else may have changed a digit too, and so is refused.
  const damaged = list.first(DAMAGED);
  if (damaged && list.first(RANGE) && (after || damaged.line < lastLine)) {
    throw refusal(`${quote(damaged.groups[0] ?? '')} is not a whole range`, damaged.line);
  }
  if (sorted.length === 0) return undefined;
  requireFewRanges(sorted.length, sorted[LIMITS.ranges]?.line);
  const banks = withoutCopies(sorted);

  const span = spanOf(banks);
  const zones = readZones(boot, pageSize);
  const top = zones.at(-1)?.end;
  const rest = boot.between(after?.at ?? start.at);
  const spans = nodeSpans(
    banks,
    rest.between(undefined, rest.first(/percpu: |zonelists|e820: |faking a node|srat: /)?.at),
  );
  const promised = Number(heading?.groups[0] ?? 0);
  const reach = top && top > span.end ? `, at ${hex(span.end)}, though the zones reach ${hex(top)}` : '';
  // `grep` can drop the heading. The messages that precede the list then show that its first range is present.
  const begins = heading || boot.between(undefined, start.at).first(/\b(?:dma|dma32|normal) \[mem|movable zone start/);
  // x86 prints a zone's limit, which can be a little past the RAM, and on old kernels is 4 GiB whatever the RAM.
  const isLimit = top === undefined || top === 4n * GiB || top < span.end + 64n * MiB;
  const stops = after ? !isLimit : top === undefined || top > span.end;
  const ellipsis = ellipses.find((line) => line > start.line && line < lastLine);
  const gaps = [
    listed.length < promised && `"early_node_map" has ${listed.length} of its ${promised} ranges`,
    !promised &&
      spans.length === 0 &&
      stops &&
      `the log stops inside the range list, "Early memory node ranges", after line ${lastLine}${reach}`,
    !begins &&
      !spans.some((each) => each.node === 0 && each.listed) &&
      `the log begins inside the range list, so there may be RAM below ${hex(span.start)}`,
    ...spans.map(
      (each) =>
        !each.listed &&
        `node ${each.node} spans ${formatRange(each)} in line ${each.line}, but its listed ranges do not`,
    ),
    ellipsis !== undefined && `line ${ellipsis} stands for ranges that were left out`,
  ].filter((gap) => gap !== false);
  return { banks, lines, source: "the kernel's node ranges", exact: true, gaps, assumptions: [] };
}
