// Messages that more than one reader looks for.

import { fromUnits, type Range } from '../../core/base/runs';
import { type Bytes, KiB } from '../../core/base/units';
import { ZONE_NAMES, type ZoneName } from '../../core/kernel/arch/types';
import { LIMITS } from '../../core/scenario/limits';
import { fromHex, inclusiveRange } from '../shared/numbers';
import type { Log } from './log';

/**
 * The pattern has four groups: the first and last byte as printed since Linux 3.5, then the start and end as printed
 * before.
 */
export const SPAN = String.raw`(?:\[mem 0x([\da-f]{1,16})-\s?0x([\da-f]{1,16})\]|([\da-f]{1,16}) ?- ?([\da-f]{1,16})\b)`;
export const spanFrom = ([first, last, start, end]: readonly string[]): Range =>
  first ? inclusiveRange(first, last) : { start: fromHex(start), end: fromHex(end) };

/** Before Linux 3.5, a range was printed as a start and an end PFN, in hex or decimal. */
export const pfnRange = (start: string | undefined, end: string | undefined, pageSize: Bytes): Range =>
  fromUnits({ start: BigInt(start ?? 0), end: BigInt(end ?? 0) }, pageSize);

export const BANNER = /linux version ((\d{1,2}\.\d{1,3})\.\d\S{0,80})/;
export const MEMORY_LINE = /memory: (\d{1,15})k\/(\d{1,15})k available(,? \(?\d[^)]{0,240})?/;

/** Any of these messages shows that the list of ranges is over. */
export const AFTER_RANGES =
  /initmem setup node \d|on node \d{1,4}(?: totalpages|, zone)|in unavailable ranges|percpu: |pcpu-alloc: |built \d{1,4} zonelists|kernel command line: |acpi: pm-timer|psci: |memory: \d{1,15}k\//;

interface LoggedZone extends Range {
  name: ZoneName;
  line: number;
}

const ZONE =
  /\b(dma|dma32|normal|highmem) (?:\[mem 0x([\da-f]{1,16})-\s?0x([\da-f]{1,16})\]|(0x[\da-f]{1,13}|\d{1,15}) -> (0x[\da-f]{1,13}|\d{1,15}))/;

/** Reads the zones that are not empty. They are printed in bytes since Linux 3.5, and in PFNs before. */
export function readZones(log: Log, pageSize: Bytes): LoggedZone[] {
  const zones = new Map<ZoneName, LoggedZone>();
  for (const { line, groups } of log.all(ZONE)) {
    const [spelt, first, last, startPfn, endPfn] = groups;
    const name = ZONE_NAMES.find((each) => each.toLowerCase() === spelt);
    const { start, end } = first ? inclusiveRange(first, last) : pfnRange(startPfn, endPfn, pageSize);
    if (name && start < end && !zones.has(name)) zones.set(name, { name, start, end, line });
  }
  return [...zones.values()];
}

/** Reads the line that `mem_init_print_info` prints, or each architecture's own version of it before Linux 3.11. */
export function readMemoryLine(log: Log) {
  const hit = log.first(MEMORY_LINE);
  if (!hit) return undefined;
  const [available = 0, total = 0, rest = ''] = hit.groups;
  const parts = new Map<string, Bytes>();
  // The line is long, so it is often wrapped, even inside a word.
  for (const [, size = 0, name = ''] of rest.replace(/\s/g, '').matchAll(/(\d{1,15})k(?:kernel)?([a-z-]{1,12})/g)) {
    if (!parts.has(name)) parts.set(name, BigInt(size) * KiB);
  }
  return { ...hit, available: BigInt(available) * KiB, total: BigInt(total) * KiB, parts };
}

/** The lines under `Movable zone start for each node`. */
export function movableStarts(log: Log): { node: number; start: bigint; line: number }[] {
  const hits = log.all(/\bnode (\d{1,4}): 0x([\da-f]{8,16})$/);
  const starts = hits.map(({ line, groups: [node, start] }) => ({ node: Number(node), start: fromHex(start), line }));
  return [...new Map(starts.map((each) => [each.node, each])).values()].slice(0, LIMITS.ranges);
}
