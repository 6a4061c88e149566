// No log states the size of a page or of a struct page, but several lines give one amount in two units.
import { formatBytes, formatCount } from '../../core/base/format';
import { clip, lengthOf, type Range, spanOf, totalLength } from '../../core/base/runs';
import { alignUp, type Bytes, divUp, KiB, MiB } from '../../core/base/units';
import type { Bank } from '../../core/scenario/types';
import type { Clue } from '../shared/fields';
import { binaryUnit, inclusiveRange } from '../shared/numbers';
import type { Log } from './log';
import { MEMORY_LINE, readZones } from './messages';
import type { RangeList } from './ranges';
import { totalPages } from './totals';

const PAGE_SIZES = [4096, 16384, 65536];
const PERCPU = /percpu: embedded (\d{1,6}) pages\/cpu (?:@\s{0,16}\S{1,24} )?s(\d{1,9}) r(\d{1,9}) d(\d{1,9}) u/;
const HASH_TABLE = /(?:dentry|inode).cache hash table entries: \d{1,12} \(order: ?([1-9]\d?), (\d{1,15}) bytes/;

/** Reads the line that `pcpu_embed_first_chunk` prints. */
export const percpuPageSizes = (log: Log): Required<Clue<number>>[] =>
  log.all(PERCPU).map(({ line, groups }) => {
    const [pages = 0, s = 0, r = 0, d = 0] = groups.map(Number);
    return { value: (s + r + d) / pages, why: `the percpu area is ${s} + ${r} + ${d} bytes in ${pages} pages`, line };
  });

export function statedPageSize(log: Log): Clue<number> | undefined {
  // `alloc_large_system_hash` prints each table's size both as an order and in bytes.
  const tables = log.all(HASH_TABLE).map(({ line, groups: [order, bytes] }) => {
    const why = `a hash table of order ${order} is ${bytes} bytes`;
    return { value: Number(bytes) / 2 ** Number(order), why, line };
  });
  return [...percpuPageSizes(log), ...tables].find(({ value }) => PAGE_SIZES.includes(value));
}

export function pageSizeByCount(boot: Log, list: RangeList): Clue<number> | undefined {
  const total = totalPages(boot, list);
  const value = total && PAGE_SIZES.find((size) => BigInt(size) * total.pages === totalLength(list.banks));
  return total && value ? { value, why: `the RAM is ${formatCount(total.pages)} pages`, line: total.line } : undefined;
}

/**
 * x86-64's `vmemmap_populate` prints these up to Linux 4.2 and in debug builds. Those after the `Memory:` line come
 * from hotplug.
 */
export const vmemmapRanges = (boot: Log): (Range & { line: number })[] =>
  boot
    .between(undefined, boot.first(MEMORY_LINE)?.at)
    .all(/\[(f[\da-f]{15})-(f[\da-f]{15})\] pmd ->/)
    .map(({ line, groups: [first, last] }) => ({ ...inclusiveRange(first, last), line }));

export function structPageSize(boot: Log, banks: readonly Bank[], pageSize: Bytes, wordBits: number) {
  const sizes = Array.from({ length: 29 }, (_, index) => 16 + 4 * index).filter((size) => size % (wordBits / 8) === 0);
  function only(fits: (size: bigint) => boolean, why: string, line: number): Clue<number> | undefined {
    const [value, ...others] = sizes.filter((size) => fits(BigInt(size)));
    return value && others.length === 0 ? { value, why, line } : undefined;
  }

  function byHugePage() {
    const hit = boot.first(/hugetlb: ([1-9]\d{0,9}) kib vmemmap can be freed for a (\d{1,3})(?:\.0{1,2})? ([mg])ib/);
    if (!hit) return undefined;
    const [freed = 0, count = 0, unit] = hit.groups;
    const [huge, map] = [BigInt(count) * binaryUnit(unit), BigInt(freed) * KiB + pageSize];
    const why = `a ${formatBytes(huge)} huge page has ${formatBytes(map)} of struct pages`;
    return only((size) => (huge / pageSize) * size === map, why, hit.line);
  }

  function byZone() {
    const hit = boot.first(/\b(dma|dma32|normal) zone: ([1-9]\d{0,11}) pages used for memmap/);
    const zone = readZones(boot, pageSize).find(({ name }) => name.toLowerCase() === hit?.groups[0]);
    if (!hit || !zone) return undefined;
    const own = banks.filter(({ node }) => node === banks[0]?.node);
    const spanned = totalLength(clip([spanOf(own)], zone)) / pageSize;
    const present = totalLength(clip(own, zone)) / pageSize;
    const used = BigInt(hit.groups[1] ?? 0);
    const from = (pages: bigint, round: (bytes: bigint, unit: bigint) => bigint) => {
      const why = `the ${zone.name} zone's ${formatCount(pages)} struct pages fill ${formatCount(used)} pages`;
      return only((size) => round(pages * size, pageSize) === used, why, hit.line);
    };
    // `calc_memmap_size` counts only the present pages of a zone with large holes, and the oldest kernels round down.
    return (
      (spanned > present + present / 16n ? from(present, divUp) : undefined) ??
      from(spanned, divUp) ??
      from(spanned, (bytes, unit) => bytes / unit)
    );
  }

  function byVmemmap() {
    const mapped = vmemmapRanges(boot);
    const pages = alignUp(spanOf(banks).end, 128n * MiB) / pageSize;
    const length = lengthOf(spanOf(mapped));
    const why = `the vmemmap spans ${formatBytes(length)} for ${formatCount(pages)} PFNs`;
    return mapped[0] && only((size) => alignUp(pages * size, 2n * MiB) === length, why, mapped[0].line);
  }

  return byHugePage() ?? byZone() ?? byVmemmap();
}
