// The signs that a listing is only a part of /proc/iomem.
import { hex } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { MiB, max } from '../../core/base/units';
import { likePc } from '../shared/layout';
import { linesIn } from '../shared/lines';
import type { Assumption } from '../shared/types';
import { excerptWarning } from '../shared/wording';
import { type Entry, KERNEL_CODE } from './entries';

const IOAPIC_BASE = 0xfec0_0000n;

/** Returns the reason to believe that RAM is missing from the listing, if there is one. */
export function whyPartial(
  entries: readonly Entry[],
  ram: readonly Entry[],
  gaps: readonly number[],
): string | undefined {
  const code = entries.find(({ name }) => KERNEL_CODE.test(name));
  if (code && !runAt(ram, code.start)) return `the RAM around the kernel's code in line ${code.line} is missing`;
  if (ram.every(({ end }) => end <= MiB)) return 'it has no RAM above the first MiB';
  const end = entries.map((entry) => entry.end).reduce(max);
  if (likePc(ram) && end < IOAPIC_BASE && entries.some(({ name }) => /^PCI Bus/i.test(name))) {
    return `it stops at ${hex(end)}, before the entries that every PC has below 4 GiB`;
  }
  const numbers = linesIn(entries).sort((a, b) => a - b);
  const edges = [(numbers[0] as number) - 1, (numbers.at(-1) as number) + 1];
  const cut = gaps.find((number) => edges.includes(number));
  return cut ? `line ${cut} stands for lines that were left out` : undefined;
}

export function doubts(entries: readonly Entry[], gaps: readonly number[], partial?: string): Assumption[] {
  const [gap] = gaps;
  const excerpt =
    !entries.some(({ name }) => KERNEL_CODE.test(name)) && 'with no "Kernel code" entry, this is an excerpt';
  const why = partial ?? (gap ? `line ${gap} stands for lines that were left out` : excerpt);
  return excerptWarning([why], 'For all of it, run: sudo cat /proc/iomem');
}
