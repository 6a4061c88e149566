// The kernel's own totals reveal a range that was lost from the middle of a list.
import { formatCount } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import { type Bytes, KiB, MiB, sum } from '../../core/base/units';
import { excerptWarning, notes } from '../shared/wording';
import { GOOD_LOG, type Log } from './log';
import { readMemoryLine } from './messages';
import type { RangeList } from './ranges';

/** The sum of the `totalpages` lines, if every node has one. */
export function totalPages(boot: Log, { banks }: RangeList) {
  const hits = boot.all(/on node (\d{1,4}) totalpages: (\d{1,15})/);
  const pages = new Map(hits.map(({ groups: [node, count = 0] }) => [Number(node), BigInt(count)]));
  const line = banks.every(({ node }) => pages.has(node)) ? hits[0]?.line : undefined;
  return line === undefined ? undefined : { line, pages: sum([...pages.values()], (count) => count) };
}

/** Returns the kernel's own totals of RAM. One that is not `certain` may have been counted in another way. */
function totalsOf(boot: Log, list: RangeList, pageSize: Bytes | undefined) {
  const totals: { line: number; bytes: Bytes; certain: boolean }[] = [];
  const counted = totalPages(boot, list);
  const memory = readMemoryLine(boot);
  // Before Linux 3.11 the total includes holes, and only x86-64 prints their size.
  if (memory && (!memory.parts.has('data') || memory.parts.has('absent'))) {
    const bytes = memory.total - (memory.parts.get('absent') ?? 0n);
    totals.push({ line: memory.line, bytes, certain: memory.parts.has('rwdata') });
  }
  if (counted && pageSize) totals.push({ line: counted.line, bytes: counted.pages * pageSize, certain: true });
  return totals;
}

/** A total that matches shows that an excerpt has all the RAM, whatever else it lacks. */
export function checkTotals(boot: Log, list: RangeList, pageSize: Bytes | undefined) {
  const totals = totalsOf(boot, list, pageSize);
  const ram = totalLength(list.banks);
  const total = totals.find(({ certain }) => certain) ?? totals[0];
  if (!total) return { doubts: excerptWarning(list.gaps, GOOD_LOG) };
  if (total.bytes === ram || (!total.certain && totals.some(({ bytes }) => bytes === ram))) return { doubts: [] };
  const figures = `line ${total.line} counts ${formatCount(total.bytes / KiB)} KiB, the ranges ${formatCount(ram / KiB)} KiB`;
  const more = total.bytes > ram;
  const doubts = [
    ...excerptWarning([...list.gaps, more && figures], GOOD_LOG),
    ...notes('memory', !more && `RAM: as the ranges list it, though the kernel used less (${figures})`),
  ];
  // The kernel trims a little from the firmware's map, so only a large difference from that map is a contradiction.
  const differs = list.exact || (more ? total.bytes - ram : ram - total.bytes) > MiB;
  return { doubts, counted: total.certain && differs ? total.bytes : undefined };
}
