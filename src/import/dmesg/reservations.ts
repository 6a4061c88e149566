// What a log says that boot set aside. Only what was taken before the `Memory:` line reduces what that calls available.
import { type Bytes, KiB, MiB, sum } from '../../core/base/units';
import { linesIn } from '../shared/lines';
import type { Hit, Log } from './log';
import type { readMemoryLine } from './messages';

export interface Figure {
  bytes: Bytes;
  lines: number[];
}

type MemoryLine = ReturnType<typeof readMemoryLine>;

/** A message that two consoles both printed counts once. */
const once = (hits: readonly Hit[]) => [...new Map(hits.map((hit) => [hit.groups.join(), hit])).values()];

/** Adds up the last group of each hit. */
const totalOf = (hits: readonly (Hit | undefined)[], unit = 1n): Figure => {
  const found = once(hits.filter((hit) => hit !== undefined));
  return { bytes: sum(found, ({ groups }) => BigInt(groups.at(-1) ?? 0) * unit), lines: linesIn(found) };
};

/** `alloc_large_system_hash` prints these. Without a `Memory:` line, the tables that every kernel makes early count. */
export function hashTables(boot: Log, memory: MemoryLine): Figure {
  const table = /\b([a-z][\w-]{1,24})(?: cache)? hash table entries: \d{1,12} \(order:? ?-?\d{1,2}, (\d{1,15}) bytes/;
  const hits = boot.between(undefined, memory?.at).all(table);
  return totalOf(memory ? hits : hits.filter(({ groups }) => /^(?:dentry|inode|pid)/.test(groups[0] ?? '')));
}

/**
 * `setup_log_buf` replaces a buffer that is too small. Recent kernels print the size of the one in their image too, and
 * that is already counted as bss.
 */
export function printkBuffer(boot: Log): Figure {
  const whole = boot.first(/log buffer data \+ meta data: \d{1,12} \+ \d{1,12} = (\d{1,12}) bytes/);
  if (!whole) return totalOf([boot.first(/log_buf_len: (\d{1,12})/)]);
  const replaced = boot.first(/early log buf free|\blog_buf_len\b/) ?? boot.between(whole.at).first(/percpu: embedded/);
  return totalOf([replaced && whole]);
}

/** The pool comes from memblock, though it is announced later. After boot it can only have been turned on by hand. */
export const kfencePool = (boot: Log): Figure =>
  totalOf([
    boot
      .between(undefined, boot.first(/freeing unused kernel/)?.at)
      .first(/kfence: initialized - using (\d{1,15}) bytes/),
  ]);

export const pageExt = (boot: Log, memory: MemoryLine): Figure =>
  totalOf([boot.between(undefined, memory?.at ?? 0).first(/allocated (\d{1,15}) bytes of page_(?:ext|cgroup)/)]);

/** `pcpu_embed_first_chunk` keeps the static, reserved and dynamic parts of each unit, and frees the rest. */
export function percpuArea(boot: Log): Figure | undefined {
  const hit = boot.first(
    /percpu: (?:embedded \d{1,6}|\d{1,6} \w{2,4}) pages\/cpu (?:@\s{0,16}\S{1,24} )?s(\d{1,9}) r(\d{1,9}) d(\d{1,9})/,
  );
  return hit && { bytes: sum(hit.groups, BigInt), lines: [hit.line] };
}

/** Every CPU that could ever be plugged in has an area, so the messages that count those come first. */
export const possibleCpus = (boot: Log): Hit | undefined =>
  [
    /\bnr_cpu_ids[:=] ?([1-9]\d{0,4})\b/,
    /\bcpus=([1-9]\d{0,4}), nodes=/,
    /allowing ([1-9]\d{0,4}) cpus, /,
    /brought up (?:\d{1,4} nodes?, )?([1-9]\d{0,4}) cpu/,
  ].reduce<Hit | undefined>((found, pattern) => found ?? boot.first(pattern), undefined);

/** The `Memory:` line has the total. Before Linux 3.19, or where that line is cut, each area has its own message. */
export function cmaAreas(boot: Log, memory: MemoryLine): Figure {
  const [, total] = [...(memory?.parts ?? [])].find(([name]) => name.startsWith('cma')) ?? [];
  if (memory && total !== undefined) return { bytes: total, lines: [memory.line] };
  const areas = [
    ...boot
      .all(/cma: reserved (\d{1,9}) mib at (?:0x)?([\da-f]{1,16})/)
      .map((hit) => ({ ...hit, groups: hit.groups.toReversed() })),
    ...boot.all(/created cma memory pool at (?:0x)?([\da-f]{1,16}), size (\d{1,9}) mib/),
  ];
  return totalOf(areas, MiB);
}

/**
 * Pages that wait for `deferred_init_memmap` are neither free nor reserved. Newer kernels print their `Memory:` line
 * after it, when none is waiting any more.
 */
export function deferredRam(boot: Log, memory: MemoryLine): Figure | undefined {
  const done = boot.first(/node \d{1,4} (?:deferred pages initialised|initialised, \d{1,15} pages)/);
  const reserved = memory?.parts.get('reserved');
  if (!done || !memory || reserved === undefined) return undefined;
  const waiting = memory.total - memory.available - reserved - cmaAreas(boot, memory).bytes;
  return { bytes: done.at > memory.at && waiting > KiB ? waiting : 0n, lines: [memory.line, done.line] };
}
