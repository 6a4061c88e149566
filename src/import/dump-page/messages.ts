// Reads the messages of mm/debug.c and `bad_page`, as old and new kernels word them, and the rows of crash's `kmem -p`.
import type { Pair } from '../../core/analysis/address/bases';
import { type Pfn, pow2, type VirtAddr } from '../../core/base/units';
import { fromHex } from '../shared/numbers';
import type { Line } from '../shared/types';

const BAD_PAGE = /Bad page state in process/i;
const PAGE =
  /\bpage: ?(?:(?:0x)?([\da-f]{16}|[\da-f]{8}) |\(_{0,4}ptrval_{0,4}\) )?(?:(?:ref)?count: ?-?\d|flags: ?[\da-f]|is uninitialized)/i;
/** PAGE, PHYSICAL, MAPPING, INDEX, CNT and FLAGS. A count is shorter than the words of a stack dump. */
const CRASH_ROW =
  /^([\da-f]{16}|[\da-f]{8}) ([1-9a-f][\da-f]{0,9}000|0) [\da-f-]{1,16} [\da-f-]{1,16} -?\d{1,7} [\da-f]{1,16}\b/;
/** A PFN is in hex, with or without 0x. */
const PFN = /\bpfn: ?(?:0x)?([\da-f]{1,14})\b/i;
const FLAGS = /\bflags: ?(?:0x)?([\da-f]{1,16})\b/i;
const OWNER = /\bnode=(\d{1,4})\|zone=(\d)/i;
/** Other messages and wrapped mail can come between the lines of one dump, so this many lines are searched. */
const REACH = 10;
/** A failing machine can print dumps without end, and only the first few are used. */
const MOST_DUMPS = 4096;

interface Said<Value> {
  value: Value;
  line: number;
}

export interface Dump {
  line: number;
  pfn?: Said<Pfn>;
  pointer?: Said<VirtAddr> & { digits: number };
  flags?: Said<bigint>;
  owner?: Said<{ node: number; zone: number }>;
}

export const startsDump = ({ text }: Line): boolean => PAGE.test(text) || BAD_PAGE.test(text) || CRASH_ROW.test(text);

export function readDumps(lines: readonly Line[], pageSize: number): Dump[] {
  const dumps: Dump[] = [];
  let [age, hasPage] = [REACH, true];
  for (const { text, number: line } of lines) {
    const [, struct, physical = ''] = CRASH_ROW.exec(text) ?? [];
    if (struct) {
      if (dumps.length === MOST_DUMPS) break;
      const pointer = { value: fromHex(struct), digits: struct.length, line };
      dumps.push({ line, pointer, pfn: { value: fromHex(physical) / BigInt(pageSize), line } });
      [age, hasPage] = [REACH, true];
      continue;
    }
    const page = PAGE.exec(text);
    const pfn = PFN.exec(text)?.[1];
    const known = dumps.at(-1)?.pfn?.value;
    const isOther = hasPage || age >= REACH || (pfn && known !== undefined && fromHex(pfn) !== known);
    if (BAD_PAGE.test(text) || (page && isOther)) {
      if (dumps.length === MOST_DUMPS) break;
      dumps.push({ line });
      [age, hasPage] = [0, false];
    }
    const dump = dumps.at(-1);
    if (!dump || age++ >= REACH) continue;
    if (page) [age, hasPage] = [1, true];
    if (page?.[1]) dump.pointer = { value: fromHex(page[1]), digits: page[1].length, line };
    if (pfn && age <= 3) dump.pfn ??= { value: fromHex(pfn), line };
    const flags = hasPage && FLAGS.exec(text)?.[1];
    if (flags) dump.flags ??= { value: fromHex(flags), line };
    const owner = OWNER.exec(text);
    if (owner) dump.owner ??= { value: { node: Number(owner[1]), zone: Number(owner[2]) }, line };
  }
  return dumps;
}

/** `%p` hashes a 64-bit pointer to 32 bits. One of a 32-bit kernel may be hashed or not. */
export const isHashed = ({ pointer }: Dump): boolean => pointer?.digits === 16 && pointer.value < pow2(32);

/** Enough to tell the size of a struct page, and few enough to try under every layout. */
const MOST_PAIRS = 16;

/** The struct pages whose PFNs are given, and whose pointers are not plainly hashed. */
export const pairsOf = (dumps: readonly Dump[]): (Pair & { lines: number[] })[] =>
  dumps
    .flatMap((dump) => {
      const { pointer, pfn } = dump;
      if (!pointer || !pfn || isHashed(dump)) return [];
      return [{ page: pointer.value, pfn: pfn.value, lines: [...new Set([pfn.line, pointer.line])] }];
    })
    .slice(0, MOST_PAIRS);
