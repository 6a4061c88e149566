// The boot options that shape the memory map, from the kernel's command line and from what the kernel made of them.

import { byStart, intersect, type Range, subtract, union } from '../../core/base/runs';
import { same } from '../../core/base/same';
import { type Bytes, pow2 } from '../../core/base/units';
import { architectures } from '../../core/kernel/arch';
import { usableBanks } from '../../core/kernel/memblock';
import type { Bank, CoreSize, Kernel } from '../../core/scenario/types';
import type { Clue, Clues } from '../shared/fields';
import { binaryUnit, cInteger, fromHex } from '../shared/numbers';
import type { Assumption } from '../shared/types';
import { notes } from '../shared/wording';
import type { Log } from './log';
import { SPAN, spanFrom } from './messages';

interface Word {
  name: string;
  value: string;
  line: number;
}

const WHY = 'the command line says so';

/** The kernel prints a long command line in several messages. What follows `--` is for init. */
function wordsOf(boot: Log): Word[] {
  const whole = boot.all(/kernel command line: (.{1,4096})/);
  const hits = (whole.length > 0 ? whole : boot.all(/^command line: (.{1,4096})/)).slice(0, 64);
  const words = hits.flatMap(({ line, groups: [text = ''] }) =>
    text.split(' ').map((word) => {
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
  const hits = boot.all(/\bnode (\d{1,4}): 0x([\da-f]{1,16})$/);
  const starts = new Map(hits.map(({ groups: [node, start] }) => [Number(node), fromHex(start)]));
  if (starts.size > 0) {
    return union(banks.flatMap((bank) => subtract([bank], [{ start: 0n, end: starts.get(bank.node) ?? bank.end }])));
  }
  const srat = boot.all(new RegExp(String.raw`srat: node \d{1,4} pxm \d{1,10} ${SPAN} hotplug`));
  return union(srat.map(({ groups }) => spanFrom(groups)));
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
