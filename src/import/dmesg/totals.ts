// The kernel's own totals reveal a range that was lost from the middle of a list.
import { formatCount } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import { type Bytes, KiB, sum } from '../../core/base/units';
import type { Assumption } from '../shared/types';
import { type Log, refusal } from './log';
import { readMemoryLine } from './messages';
import type { RangeList } from './ranges';

/** The sum of the `totalpages` lines, if every node has one. */
export function totalPages(boot: Log, { banks }: RangeList) {
  const hits = boot.all(/on node (\d{1,4}) totalpages: (\d{1,15})/);
  const pages = new Map(hits.map(({ groups: [node, count = 0] }) => [Number(node), BigInt(count)]));
  const line = banks.every(({ node }) => pages.has(node)) ? hits[0]?.line : undefined;
  return line === undefined ? undefined : { line, pages: sum([...pages.values()], (count) => count) };
}

export function checkTotals(boot: Log, list: RangeList, pageSize: Bytes | undefined): Assumption[] {
  const totals: { line: number; bytes: Bytes; certain: boolean }[] = [];
  const counted = totalPages(boot, list);
  if (counted && pageSize) totals.push({ line: counted.line, bytes: counted.pages * pageSize, certain: true });
  const memory = readMemoryLine(boot);
  // Before Linux 3.11 the total includes holes, and only x86-64 prints their size.
  if (memory && (!memory.parts.has('data') || memory.parts.has('absent'))) {
    const bytes = memory.total - (memory.parts.get('absent') ?? 0n);
    totals.push({ line: memory.line, bytes, certain: memory.parts.has('rwdata') });
  }
  const ram = totalLength(list.banks);
  const [total] = totals;
  if (!total || totals.some(({ bytes }) => bytes === ram)) return [];
  const figures = `${formatCount(total.bytes / KiB)} KiB, the ranges ${formatCount(ram / KiB)} KiB`;
  if (list.exact && total.certain && total.bytes > ram) {
    throw refusal(`the kernel counts ${figures}, so lines are missing from the list of ranges`, total.line);
  }
  const doubt = total.bytes > ram ? 'lines may be missing' : 'the kernel used less';
  return [
    { field: 'memory', text: `RAM: as the ranges list it, though ${doubt} (line ${total.line} counts ${figures})` },
  ];
}
