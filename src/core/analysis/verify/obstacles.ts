// Why QEMU cannot build a machine.

import { gapsIn, type Range, spanOf, subtract, union } from '../../base/runs';
import { alignDown, type Bytes, isAligned, MiB, type PhysAddr } from '../../base/units';
import { architectures } from '../../kernel/arch';
import { type Config, configure } from '../../kernel/config';
import type { Problem } from '../../mm/buildable';
import type { Bank, Scenario } from '../../scenario/types';
import type { Machine } from '..';
import { HIGHEST_ADDRESS, type Layout } from './boards';
import { MOST_NODES } from './plugs';

export type Obstacle =
  | {
      kind:
        | 'toy'
        | 'noBoard'
        | 'needsPatch'
        | 'needsFirmware'
        | 'nodesOutOfOrder'
        | 'nodesOnI386'
        | 'nodesShareMiB'
        | 'tooManyHoles';
    }
  | { kind: 'problem'; problem: Problem }
  | { kind: 'tooLarge'; end: PhysAddr; limit: PhysAddr }
  | { kind: 'ramOffBoard' | 'holeInLoadArea'; board: string; range: Range<PhysAddr> }
  | { kind: 'notSolid'; board: string; unit: Bytes }
  | { kind: 'tooManyNodes'; board: string; limit: number };

const OVERRIDDEN: (keyof Config)[] = ['sectionSizeBits', 'maxPhysmemBits', 'extreme', 'hugeVmemmap', 'freesHoles'];

/** RISC-V's is `VIRT_SOCKETS_MAX`. The s390x board has no NUMA. */
const NODE_LIMITS: Partial<Record<Config['arch'], number>> = { riscv64: 4, s390x: 1 };

export function kernelObstacle({ kernel, memory }: Scenario, { config, problems }: Machine): Obstacle | undefined {
  if (problems[0]) return { kind: 'problem', problem: problems[0] };
  if (config.hotpluggable.length > 0) return { kind: 'needsFirmware' };
  const { sectionSizeBits, maxPhysmemBits, sparsememExtreme, vmemmapPages, freeHoles, ...plain } = kernel;
  // Two of these are no overrides: s390x asks for its physical bits, and a hash MMU may lack large pages.
  const asked = kernel.arch === 's390x' && maxPhysmemBits !== undefined && maxPhysmemBits >= 42 && maxPhysmemBits <= 53;
  const offered = {
    ...(asked && { maxPhysmemBits }),
    ...(kernel.mmu === 'hash' && vmemmapPages === 'base' && { vmemmapPages }),
  };
  const stock = configure({ kernel: { ...plain, ...offered }, memory });
  const { fixedNodesShift = config.nodesShift } = architectures[kernel.arch];
  if (config.nodesShift > 0 && config.nodesShift !== fixedNodesShift) return { kind: 'needsPatch' };
  return OVERRIDDEN.every((key) => stock[key] === config[key]) ? undefined : { kind: 'needsPatch' };
}

export function ramObstacle({ arch }: Config, banks: readonly Bank[], layout: Layout): Obstacle | undefined {
  const { end } = spanOf(banks);
  if (end > HIGHEST_ADDRESS) return { kind: 'tooLarge', end, limit: HIGHEST_ADDRESS };
  const [board = ''] = layout.machine.split(',');
  const [outside] = subtract(banks, layout.windows);
  if (outside) return { kind: 'ramOffBoard', board, range: outside };
  if (gapsIn(union(banks), layout.loadArea).length > 0)
    return { kind: 'holeInLoadArea', board, range: layout.loadArea };
  const { solidUnit: unit } = layout;
  if (unit && (union(banks).length > 1 || banks.some((bank) => !isAligned(bank.end, unit))))
    return { kind: 'notSolid', board, unit };
  const most = NODE_LIMITS[arch] ?? MOST_NODES;
  for (const [index, bank] of banks.entries()) {
    const before = banks[index - 1] ?? { node: 0, end: 0n };
    if (bank.node === before.node) continue;
    if (index === 0 || bank.node !== before.node + 1) return { kind: 'nodesOutOfOrder' };
    if (arch === 'i386') return { kind: 'nodesOnI386' };
    if (bank.node >= most) return { kind: 'tooManyNodes', board, limit: most };
    if (alignDown(bank.start, MiB) < before.end) return { kind: 'nodesShareMiB' };
  }
  return undefined;
}
