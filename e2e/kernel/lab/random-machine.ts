// Seeded machines, within the limits that docs/contributing/lab.md lists.

import { clip, type Range, runAt, subtract, union } from '../../../src/core/base/runs';
import { alignDown, compare, GiB, KiB, MiB } from '../../../src/core/base/units';
import { defaultKernel } from '../../../src/core/kernel/arch';
import { configure } from '../../../src/core/kernel/config';
import { blockSize } from '../../../src/core/kernel/sizes';
import type { Bank, Scenario } from '../../../src/core/scenario/types';
import { type Dice, dice } from './dice';
import { type Board, kernelNamed } from './kernels';
import { type Machine, settingsOf } from './machine';
import { randomSteps } from './random-steps';

/** Where QEMU puts RAM, as near as choosing steps needs. The kernel's own ranges are what is compared. */
function banksOf(arch: Board, nodes: readonly bigint[]): Bank[] {
  let end = { x86_64: 0n, i386: 0n, arm: GiB, arm64: GiB, riscv64: 2n * GiB }[arch];
  const banks = nodes.map((size, node) => {
    const start = end;
    end += size + (arch === 'x86_64' && node === 0 ? 2n * GiB : 0n);
    return { start, end, node };
  });
  if (arch !== 'x86_64') return banks;
  return subtract(banks, [
    { start: 0n, end: 4n * KiB },
    { start: 0x9f000n, end: MiB },
    { start: 0x7ffd_f000n, end: 4n * GiB },
  ]);
}

/** Addresses that are free of the kernel's image and of firmware, and so can be holes or be used by steps. */
function playground(arch: Board, end: bigint): Range[] {
  const low = { start: 768n * MiB, end: 1792n * MiB };
  if (arch === 'x86_64') return [low, { start: 4n * GiB, end }];
  const start = { i386: 256n * MiB, arm: GiB + 256n * MiB, arm64: 2n * GiB, riscv64: 3n * GiB }[arch];
  return [{ start, end: end < 4n * GiB ? end - 16n * MiB : end }];
}

function holesIn(throws: Dice, area: Range, pairs: number, units: readonly bigint[]): Range[] {
  const edges = Array.from({ length: 2 * pairs }, () => throws.within(area, throws.pick(units))).sort(compare);
  return edges.flatMap((start, index) => (index % 2 ? [] : [{ start, end: edges[index + 1] ?? start }]));
}

function randomBoard(throws: Dice, kernel: string): Omit<Machine, 'title' | 'steps'> {
  const { arch, nodesShift, pageSize, model } = kernelNamed(kernel).settings;
  if (arch === 'arm' || arch === 'i386') {
    const nodes = [throws.within({ start: 512n * MiB, end: 3n * GiB }, 4n * MiB)];
    const units = arch === 'arm' ? [2n * MiB, 64n * MiB] : [4n * KiB, 2n * MiB, 64n * MiB];
    const areas = playground(arch, banksOf(arch, nodes).at(-1)?.end ?? 0n);
    const holes = areas.flatMap((area) => clip(union(holesIn(throws, area, throws.pick([1, 2, 4]), units)), area));
    return { kernel, nodes, holes };
  }
  const section = pageSize === 65536 ? 512n * MiB : 128n * MiB;
  // QEMU cannot wire the interrupts of a third RISC-V socket.
  const counts = [1, 2, 2, arch === 'riscv64' ? 2 : 3];
  const nodes = Array.from({ length: nodesShift ? throws.pick(counts) : 1 }, (_, node) =>
    throws.within({ start: node ? GiB : 3n * GiB, end: 5n * GiB }, throws.pick([2n * MiB, section, section])),
  );
  // A gap this wide brings more roots, and on x86-64 larger blocks.
  const gap = model !== 'flatmem' && throws.oneIn(4) ? 64n * GiB : 0n;
  nodes.push((nodes.pop() ?? 0n) + gap);
  const end = banksOf(arch, nodes).at(-1)?.end ?? 0n;
  const units = [BigInt(pageSize), 2n * MiB, section, section];
  const holes = playground(arch, end - gap).flatMap((area) =>
    clip(union(holesIn(throws, area, throws.pick(area.end < 2n * GiB ? [0, 1] : [1, 2, 3]), units)), area),
  );
  const top = throws.oneIn(2) ? end : throws.within({ start: end - 2n * GiB, end }, throws.pick(units));
  if (gap) holes.push({ start: end - gap, end: end - 3n * GiB });
  if (top > 5n * GiB) holes.push({ start: top, end });
  // The classic kernel is built without five-level paging, which would select vmemmap.
  const widest = model === 'classic' ? 48 : 57;
  const settings = {
    ...(arch === 'x86_64' && { hypervisor: throws.oneIn(2), vaBits: throws.pick([48, 48, widest]) }),
    ...(arch === 'riscv64' && { vaBits: throws.pick([39, 48, 57]) }),
  };
  // Removing part of a 1 GiB page of the direct map can crash x86-64.
  return { kernel, settings, ...(arch === 'x86_64' && { options: 'nogbpages' }), nodes, holes: union(holes) };
}

export interface Recipe {
  kernel: string;
  seed: number;
  /** Every step lies within a few blocks of one edge of RAM, so that steps keep meeting each other. */
  crowded: boolean;
  structPageSize: number;
}

function aroundAnEdge(throws: Dice, scenario: Scenario, areas: readonly Range[]): Range[] {
  const block = blockSize(configure(scenario));
  const edges = scenario.memory.flatMap(({ start, end }) => [start, end]).filter((edge) => runAt(areas, edge - 1n));
  const edge = alignDown(throws.pick(edges) ?? areas[0]?.end, block);
  return clip(areas, { start: edge - 2n * block, end: edge + 3n * block });
}

/** `busy` names the steps that an earlier boot of this seed could not finish. */
export function randomMachine({ kernel, seed, crowded, structPageSize }: Recipe, busy: readonly string[]): Machine {
  const throws = dice(`${kernel} ${seed}`);
  for (;;) {
    const machine = {
      title: `${kernel}, seed ${seed}${crowded ? ', crowded' : ''}`,
      ...randomBoard(throws, kernel),
      steps: [],
    };
    const settings = settingsOf(machine);
    const banks = banksOf(settings.arch, machine.nodes);
    const memory = subtract(banks, machine.holes);
    const high = clip(memory, { start: 4n * GiB, end: 1024n * GiB });
    if (settings.arch === 'x86_64' && high[0]?.node !== 0) continue;
    if (!settings.hotplug) return machine;
    const scenario: Scenario = {
      kernel: { ...defaultKernel(settings.arch), ...settings, structPageSize },
      memory,
      steps: [],
      watch: [],
    };
    const everywhere = playground(settings.arch, banks.at(-1)?.end ?? 0n);
    const areas = crowded ? aroundAnEdge(throws, scenario, everywhere) : everywhere;
    return { ...machine, steps: randomSteps(throws, scenario, { areas, nodes: machine.nodes.length, busy }) };
  }
}
