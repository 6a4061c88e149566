// The boot options that shape the memory map, from the kernel's command line and from what the kernel made of them.

import { byStart, intersect, type Range, subtract, totalLength, union } from '../../core/base/runs';
import { same } from '../../core/base/same';
import { type Bytes, pow2 } from '../../core/base/units';
import { architectures } from '../../core/kernel/arch';
import { configure } from '../../core/kernel/config';
import { usableBanks } from '../../core/kernel/memblock';
import { bootMovable } from '../../core/mm/zones';
import type { Bank, CoreSize, Kernel } from '../../core/scenario/types';
import type { Clue, Clues } from '../shared/fields';
import { binaryUnit, cInteger } from '../shared/numbers';
import type { Assumption } from '../shared/types';
import { notes } from '../shared/wording';
import type { Log } from './log';
import { movableStarts, SPAN, spanFrom } from './messages';

interface Word {
  name: string;
  value: string;
  line: number;
}

const WHY = 'the command line says so';

/** Mail wraps a command line. A line continues it if it has nothing but options, and at least one that shows it. */
const CONTINUED = String.raw`(?:\n(?=.{0,1200}(?:\w=\S|movable_node))(?:[\w.-]{1,60}(?:=\S{0,400})?(?:[^\S\n]|$)){1,60}$){0,8}`;
const SOURCES = ['kernel command line: ', '^command line: ', String.raw`cat /proc/cmdline\n|^(?=boot_image=)`].map(
  (start) => new RegExp(`(?:${start})(.{1,4096}${CONTINUED})`),
);

/** The kernel prints a long command line in several messages. What follows `--` is for init. */
function wordsOf(boot: Log): Word[] {
  const hits = SOURCES.map((source) => boot.all(source)).find((found) => found.length > 0) ?? [];
  const words = hits.slice(0, 64).flatMap(({ line, groups: [text = ''] }) =>
    text.split(/\s/).map((word) => {
      const [name = '', value = ''] = word.replaceAll('"', '').split('=');
      return { name: name.replaceAll('-', '_'), value, line };
    }),
  );
  const end = words.findIndex(({ name }) => name === '__');
  return end < 0 ? words : words.slice(0, end);
}

/** This mirrors the kernel's `memparse`. */
function memparse(text = ''): Bytes | undefined {
  const [, digits, suffix] = /^(0x[\da-f]{1,16}|\d{1,18})([kmgtp])?i?b?$/.exec(text) ?? [];
  const bytes = digits ? cInteger(digits) * binaryUnit(suffix) : 0n;
  return bytes > 0n && bytes < pow2(64) ? bytes : undefined;
}

/** `cmdline_parse_core`. More than all of RAM has the effect of 100%. */
const coreSize = (text: string): CoreSize | undefined =>
  /^\d{1,9}%$/.test(text) ? `${Math.min(Number.parseInt(text, 10), 100)}%` : memparse(text);

/** How many huge pages of each size were reserved. The kernel's own count beats the number that was asked for. */
function reserved(boot: Log, words: readonly Word[], pmdSize: Bytes): Map<Bytes | undefined, Clue<number>> {
  const pools = new Map<Bytes | undefined, Clue<number>>();
  let size: Bytes | undefined = memparse(words.find(({ name }) => name === 'default_hugepagesz')?.value) ?? pmdSize;
  for (const { name, value, line } of words) {
    if (name === 'hugepagesz' || name === 'default_hugepagesz') size = memparse(value);
    if (name !== 'hugepages' || pools.has(size)) continue;
    // A count can be given for each node, as in `0:2,1:4`.
    const counts = value.split(',').map((part) => Number(/^(?:\d{1,4}:)?(\d{1,12})$/.exec(part)?.[1] ?? 0));
    pools.set(size, { value: counts.reduce((total, count) => total + count), why: WHY, line });
  }
  const registered = /hugetlb:? registered (\d{1,3})(?:\.0{1,2})? ([kmg])i?b page size, pre-allocated (\d{1,12}) pages/;
  for (const { line, groups } of boot.all(registered)) {
    const [amount = 0, unit, count] = groups;
    pools.set(BigInt(amount) * binaryUnit(unit), { value: Number(count), why: 'the kernel reserved them', line });
  }
  return pools;
}

/** The RAM that `movable_node` acts on: from where the log starts each node's zone Movable, or else as the SRAT says. */
function hotpluggableIn(boot: Log, banks: readonly Bank[]): Range[] {
  const starts = new Map(movableStarts(boot).map(({ node, start }) => [node, start]));
  if (starts.size > 0) {
    return union(banks.flatMap((bank) => subtract([bank], [{ start: 0n, end: starts.get(bank.node) ?? bank.end }])));
  }
  const srat = boot.all(new RegExp(String.raw`srat: node \d{1,4} pxm \d{1,10} ${SPAN} hotplug`));
  return union(srat.map(({ groups }) => spanFrom(groups)));
}

/** An excerpt can show zone Movable without the option that made it. This finds one that makes the same zone. */
function optionBehindMovable(boot: Log, kernel: Kernel, banks: readonly Bank[]): Clues {
  const stated = movableStarts(boot).map(({ node, start }) => ({ node, start }));
  if (stated.length === 0) return {};
  const why = 'not stated, but it starts zone Movable where the log does';
  const kernelcore = totalLength(subtract(banks, hotpluggableIn(boot, banks)));
  const config = configure({ kernel: { ...kernel, kernelcore }, memory: banks });
  const modelled = bootMovable(config).map(({ node, start }) => ({ node, start: start * config.pageSize }));
  return kernelcore > 0n && same(modelled, stated)
    ? { kernelcore: { value: kernelcore, why } }
    : { movableNode: { value: true, why } };
}

/** `exact` says that the banks are the kernel's own list, which `mem=` has cut already. */
export function readBootOptions(boot: Log, kernel: Kernel, banks: readonly Bank[], exact: boolean) {
  const words = wordsOf(boot);
  const last = (name: string) => words.findLast((word) => word.name === name);
  function option<Value>(name: string, parse: (text: string) => Value | undefined): Clue<Value> | undefined {
    const word = last(name);
    const value = word && parse(word.value);
    return word && value !== undefined ? { value, why: WHY, line: word.line } : undefined;
  }
  const clues: Clues = {
    mem: option('mem', memparse),
    kernelcore: option('kernelcore', coreSize),
    movablecore: option('movablecore', coreSize),
    movableNode: option('movable_node', () => true),
  };
  if (!last('kernelcore') && !last('movablecore') && !last('movable_node')) {
    Object.assign(clues, optionBehindMovable(boot, kernel, banks));
  }
  // arm64 keeps its own image and the firmware's ranges beyond the limit, and cutting again would lose them.
  const cutsAgain =
    exact && !same(usableBanks({ ...kernel, mem: clues.mem?.value }, banks), usableBanks(kernel, banks));
  if (cutsAgain) delete clues.mem;

  const arch = architectures[kernel.arch];
  if (arch.hugetlbTrimCameWith) {
    const [pmdSize, pudSize] = arch.tableSpans(kernel);
    const pools = reserved(boot, words, pmdSize);
    const unlessNone = (size?: Bytes) => (size && pools.get(size)?.value ? pools.get(size) : undefined);
    clues.hugePages = unlessNone(pmdSize);
    clues.giganticPages = unlessNone(pudSize);
    // kstrtobool
    clues.hugetlbFreeVmemmap = option('hugetlb_free_vmemmap', (text) => /^(?:$|[1yte]|on)/.test(text));
  }

  const hotpluggable = clues.movableNode ? hotpluggableIn(boot, banks) : [];
  const marked = intersect(banks, hotpluggable).map((bank) => ({ ...bank, hotpluggable: true }));
  const assumptions: Assumption[] = notes(
    'memory',
    cutsAgain && 'RAM: as the kernel lists it, which is more than mem= allows, so that option is left out',
    last('kernelcore')?.value === 'mirror' && 'Not modelled, so left out: kernelcore=mirror',
  );
  return { clues, banks: [...subtract(banks, hotpluggable), ...marked].sort(byStart), assumptions };
}
