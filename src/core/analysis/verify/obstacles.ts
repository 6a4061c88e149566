// Why QEMU cannot build a machine. Sentences are in Prose markup.

import { formatBytes, formatRange } from '../../base/format';
import { gapsIn, spanOf, subtract, union } from '../../base/runs';
import { alignDown, MiB } from '../../base/units';
import { type Config, configure } from '../../kernel/config';
import type { Bank, Scenario } from '../../scenario/types';
import { problemReason } from '../../words/problems';
import type { Machine } from '..';
import { HIGHEST_ADDRESS, type Layout } from './boards';
import { MOST_NODES } from './plugs';

const OVERRIDDEN: (keyof Config)[] = ['sectionSizeBits', 'maxPhysmemBits', 'extreme', 'hugeVmemmap', 'freesHoles'];

/** `VIRT_SOCKETS_MAX` */
const MOST_RISCV_NODES = 4;

export function kernelObstacle({ kernel, memory }: Scenario, { config, problems }: Machine): string | undefined {
  if (problems[0])
    return `Linux would not ${problems[0].atBoot ? 'boot on' : 'build'} it. ${problemReason(problems[0])}`;
  const { sectionSizeBits, maxPhysmemBits, sparsememExtreme, vmemmapPages, freeHoles, ...plain } = kernel;
  const stock = configure({ kernel: plain, memory });
  if (OVERRIDDEN.every((key) => stock[key] === config[key])) return undefined;
  return 'It overrides a constant that the architecture fixes, so it needs a patched kernel.';
}

export function ramObstacle({ arch }: Config, banks: readonly Bank[], layout: Layout): string | undefined {
  const { end } = spanOf(banks);
  if (end > HIGHEST_ADDRESS) {
    return `It is too large. The host would have to map all ${formatBytes(end)} of its addresses, and commands are offered up to ${formatBytes(HIGHEST_ADDRESS)}.`;
  }
  const board = `QEMU’s ${layout.machine.split(',')[0]} board`;
  const [outside] = subtract(banks, layout.windows);
  if (outside) return `It has RAM at ${formatRange(outside)}, where ${board} has none.`;
  if (gapsIn(union(banks), layout.loadArea).length > 0) {
    return `${board} loads the kernel into ${formatRange(layout.loadArea)}, which is not all RAM here.`;
  }
  const most = arch === 'riscv64' ? MOST_RISCV_NODES : MOST_NODES;
  for (const [index, bank] of banks.entries()) {
    const before = banks[index - 1] ?? { node: 0, end: 0n };
    if (bank.node === before.node) continue;
    if (index === 0 || bank.node !== before.node + 1) {
      return 'QEMU gives each [[node]] one stretch of RAM, in order from node 0, and these nodes lie otherwise.';
    }
    if (arch === 'i386') return 'QEMU describes nodes through ACPI, and only a 64-bit x86 kernel reads them there.';
    if (bank.node >= most) return `${board} has at most ${most} nodes.`;
    if (alignDown(bank.start, MiB) < before.end) return 'Two of its nodes meet inside a MiB.';
  }
  return undefined;
}
