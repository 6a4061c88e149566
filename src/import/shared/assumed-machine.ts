// Chooses the machine that a piece is added to: the open one, or else a small one that is marked as assumed.

import { formatBytes, formatRange } from '../../core/base/format';
import { type Range, subtract, totalLength } from '../../core/base/runs';
import { alignDown, alignUp, type Bytes, GiB, type PhysAddr } from '../../core/base/units';
import { type ArchName, architectures, defaultKernel } from '../../core/kernel/arch';
import { nodesShiftFor } from '../../core/scenario/nodes';
import type { Bank, Scenario } from '../../core/scenario/types';
import type { Assumption } from './types';

const TITLE = 'An assumed machine';
const RAM_STARTS: Partial<Record<ArchName, PhysAddr>> = { arm64: GiB, arm: GiB, riscv64: 2n * GiB };

export function assumedMachine(arch: ArchName): Scenario {
  const start = RAM_STARTS[arch] ?? 0n;
  const size = architectures[arch].wordBits === 64 ? 2n * GiB : GiB;
  const memory = [{ start, end: start + size, node: 0 }];
  return { title: TITLE, kernel: defaultKernel(arch), memory, steps: [], watch: [] };
}

/** Only an assumed machine may gain RAM, and only while it has no steps that the new bank could overlap. */
function withBank(machine: Scenario, range: Range<PhysAddr>, node: number): Scenario {
  if (machine.title !== TITLE || machine.steps.length > 0) return machine;
  const added = subtract([range], machine.memory).map((part): Bank => ({ ...part, node }));
  const nodesShift = Math.max(machine.kernel.nodesShift, nodesShiftFor([node]));
  return { ...machine, kernel: { ...machine.kernel, nodesShift }, memory: [...machine.memory, ...added] };
}

export function withRamAt(machine: Scenario, address: PhysAddr, node: number): Scenario {
  const start = alignDown(address, GiB);
  return withBank(machine, { start, end: start + GiB }, node);
}

export function withRamOf(machine: Scenario, size: Bytes): Scenario {
  if (totalLength(machine.memory) >= size) return machine;
  return withBank(machine, { start: 4n * GiB, end: 4n * GiB + alignUp(size, GiB) }, 0);
}

export function assumedRam(machine: Scenario, open: Scenario | undefined): Assumption[] {
  if (open && totalLength(open.memory) === totalLength(machine.memory)) return [];
  const ram = `${formatBytes(totalLength(machine.memory))} at ${machine.memory.map(formatRange).join(' and ')}`;
  return [{ field: 'memory', text: `RAM: ${ram} (made up, as no machine was given; give its boot log first)` }];
}

export function assumedArch({ kernel: { arch } }: Scenario, open: Scenario | undefined): Assumption[] {
  const text = `Architecture: ${architectures[arch].label}, in its usual build (not stated)`;
  return open ? [] : [{ field: 'kernel.arch', value: arch, text }];
}
