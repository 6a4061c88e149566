// Reads the lists that `memblock_debug_show` in mm/memblock.c prints.
import { InputError } from '../../core/base/errors';
import { isAligned } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import { archByLayout, likePc } from '../shared/layout';
import { readMap } from '../shared/maps';
import type { Listed } from '../shared/maps/found';
import { hotAdded } from '../shared/maps/later';
import { inclusiveRange } from '../shared/numbers';
import { CutShort, requireAtMost } from '../shared/refusals';
import type { Importer, Line } from '../shared/types';
import { excerptWarning, notes } from '../shared/wording';

const ROW =
  /(?:^|\b(memory|reserved|physmem): ?)(\d{1,6}): ?0x([\da-f]{8,16})\.\.0x([\da-f]{8,16})\b(?: (\d{1,4}|x)\b)?(?: ([a-z_|]+))?/i;
/** A command or a heading that names the file. */
const NAMED =
  /(?:memblock[/.]\{?|\b(?:cat|head|more|less) |==> )(memory|reserved|physmem)\b|^(memory|reserved|physmem):?$/i;

interface Row extends Listed {
  line: number;
  digits: number;
  hasNode: boolean;
  flags: string;
}
interface List {
  name?: string;
  rows: Row[];
  /** The number of the row that should come next. */
  next: number;
  gaps: string[];
}

const ADVICE = 'Paste all that "sudo cat /sys/kernel/debug/memblock/memory" prints';
const refuse = (reason: string) => new InputError(`${reason}. ${ADVICE}`);

function readLists(lines: readonly Line[]): List[] {
  const lists: List[] = [];
  let named: string | undefined;
  for (const { number, text } of lines) {
    const [, prefix, index, first = '', last = '', node, flags = ''] = ROW.exec(text) ?? [];
    if (index === undefined) {
      if (lists.length > 0 && /^\d{1,6}: ?0x/i.test(text)) throw new CutShort(number, ADVICE);
      const match = NAMED.exec(text);
      named = match?.[1] ?? match?.[2] ?? named;
      continue;
    }
    let list = lists.at(-1);
    if (!list || Number(index) < list.next) {
      list = { name: (prefix ?? named)?.toLowerCase(), rows: [], next: 0, gaps: [] };
      lists.push(list);
    }
    named = undefined;
    if (list.next < Number(index))
      list.gaps.push(`ranges were left out before line ${number}, which is number ${index}`);
    list.next = Number(index) + 1;
    if (list.name !== undefined && list.name !== 'memory') continue;
    const { start, end } = inclusiveRange(first, last);
    if (first.length !== last.length || end <= start) throw new CutShort(number, ADVICE);
    const hasNode = /\d/.test(node ?? '');
    const row = { start, end, node: hasNode ? Number(node) : 0, line: number, digits: first.length, hasNode };
    requireAtMost(list.rows.push({ ...row, flags: flags.toUpperCase() }), 4 * LIMITS.ranges, 'rows or more');
  }
  return lists;
}

/** Firmware gives RAM in whole pages or KiB, so a range that is aligned to neither must be a reservation. */
const reservedRow = ({ rows }: List) =>
  rows.find(({ start, end, flags }) => flags.includes('RSV_') || !isAligned(start | end, 1024n));

function memoryList(lists: readonly List[]): List {
  const named = lists.filter(({ name }) => name === 'memory');
  const [list, ...others] = named.length > 0 ? named : lists.filter((each) => !each.name && !reservedRow(each));
  if (!list) {
    const row = lists[0] && reservedRow(lists[0]);
    const what = row
      ? `looks like memblock's reserved list (see line ${row.line})`
      : `is memblock's ${lists[0]?.name} list`;
    throw refuse(`This ${what}, not its list of RAM`);
  }
  const spelt = ({ rows }: List) => rows.map(({ start, end, node }) => `${start} ${end} ${node}`).join();
  const own = spelt(list);
  const other = others.find((each) => spelt(each) !== own);
  if (other)
    throw refuse(`This holds two different lists, from lines ${list.rows[0]?.line} and ${other.rows[0]?.line}`);
  return list;
}

export const memblockList: Importer = {
  format: 'memblock',
  name: 'memblock list',
  command: 'sudo cat /sys/kernel/debug/memblock/memory',
  description: "memblock's list in debugfs",
  recognises: ({ lines }) => lines.some(({ text }) => ROW.test(text)),
  read({ lines, machine }, corrections) {
    const { name, rows, gaps } = memoryList(readLists(lines));
    const isAdded = ({ flags }: Row) => flags.includes('DRV_MNG');
    const ram = rows.filter((row) => !isAdded(row));
    const later = rows.filter(isAdded).map((row) => hotAdded(row, 'Hot-added by a driver (DRV_MNG)', 'auto'));
    const assumptions = [
      ...excerptWarning(gaps, ADVICE),
      ...notes(
        'memory',
        !name && `RAM: taken to be memblock's "memory" list (its "reserved" list is printed the same way)`,
        !rows.some(({ hasNode }) => hasNode) && 'Nodes: everything is on node 0 (the list names no nodes)',
      ),
      ...notes('steps', later.length > 0 && 'Hot-added memory: online (not stated)'),
    ];
    // `%pa` prints every digit of a `phys_addr_t`, so eight digits mean 32-bit addresses.
    const arch = archByLayout(likePc(rows), rows[0]?.digits === 8 && 'and addresses have 32 bits');
    const found = {
      title: "memblock's list",
      ram,
      later,
      clues: { arch },
      assumptions,
      unstated: { zone: 'not stated' },
    };
    return readMap(found, machine, corrections);
  },
};
