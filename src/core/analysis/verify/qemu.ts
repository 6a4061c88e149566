// A QEMU command that builds a machine. None of the user's text goes into it.

import { hex } from '../../base/format';
import { clip, lengthOf, type Range, spanOf, subtract, totalLength, union } from '../../base/runs';
import { alignDown, alignUp, type Bytes, GiB, isAligned, MiB, max, type PhysAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { blockSize, sectionSize } from '../../kernel/sizes';
import type { Bank, Kernel } from '../../scenario/types';
import type { Analysis } from '..';
import { BOARDS, type BoardName, boardRam, bootBanks, hasBoard, isX86, LMB_SIZE, layoutOf, PAGING } from './boards';
import { kernelOptions } from './kernel-options';
import { kernelObstacle, type Obstacle, ramObstacle } from './obstacles';
import { type Plug, plugsOf } from './plugs';

/** A way in which the emulated machine can differ from the model. */
export type Difference =
  | { kind: 'pcFirmware'; lowRamEnd: PhysAddr }
  | { kind: 'riscvFirmware' | 'deviceTree' | 'noInitrd' | 'lowmemEnd' | 'memmapOnMemoryOff' | 'neverBooted' }
  | { kind: 'blockSize'; size: Bytes }
  | { kind: 'structPageSize'; size: Bytes };

export interface Recipe {
  /** For a POSIX shell, in the kernel's build folder. */
  script: string;
  options: string[];
  plugs: Plug[];
  differences: Difference[];
}

/** `COMMAND_LINE_SIZE` */
const longestCommandLine = (arch: BoardName) => (arch === 'arm' || arch === 'riscv64' ? 1023 : 2047);

const NEVER_RAM_ON_A_PC = [
  { start: 0n, end: 0x1000n },
  { start: 0x9f000n, end: MiB },
];

const size = (bytes: Bytes) => (isAligned(bytes, GiB) ? `${bytes / GiB}G` : `${bytes / MiB}M`);
const command = (lines: readonly string[]) => lines.join(' \\\n  ');
const cells = (value: bigint) => `${hex(value >> 32n)} ${hex(BigInt.asUintN(32, value))}`;

/** Each node's share of the board's RAM runs up to the next node's first bank. */
function nodeShares(ram: readonly Range[], banks: readonly Bank[]): Range[][] {
  const starts = banks
    .filter((bank, at) => bank.node !== banks[at - 1]?.node)
    .map(({ start }) => alignDown(start, MiB));
  return starts.map((start, node) => clip(ram, { start: node ? start : 0n, end: starts[node + 1] ?? spanOf(ram).end }));
}

function cpuOf(arch: BoardName, { hypervisor }: Kernel): string {
  // With an AMD CPU, QEMU moves RAM that would reach 1 TiB to above it.
  const x86 = `,vendor=GenuineIntel,phys-bits=46,hypervisor=${hypervisor ? 'on' : 'off'}`;
  return BOARDS[arch].cpu + (isX86(arch) ? x86 : '');
}

function memoryLines(shares: readonly Range[][], nodes: number): string[] {
  return Array.from({ length: nodes }, (_, node) => {
    const share = shares[node];
    const backend = share
      ? [`-object memory-backend-ram,id=m${node},size=${size(totalLength(share))},reserve=off`]
      : [];
    return nodes > 1 ? [...backend, `-numa node,cpus=${node}${share ? `,memdev=m${node}` : ''}`] : backend;
  }).flat();
}

function holeOptions(arch: BoardName, banks: readonly Bank[], holes: readonly Range[]): string[] {
  // In `memmap=`, the -1 removes only ranges of type 1 (RAM), so the firmware's own entries stay.
  if (isX86(arch))
    return subtract(holes, NEVER_RAM_ON_A_PC).map((hole) => `memmap=${hex(lengthOf(hole))}%${hex(hole.start)}-1`);
  if ((arch !== 'arm' && arch !== 'loongarch64') || holes.length === 0) return [];
  return union(banks).map((bank) => `mem=${hex(lengthOf(bank))}@${hex(bank.start)}`);
}

/**
 * QEMU's ARM loader writes its own memory nodes over any device tree. So the tree and the kernel are placed by hand,
 * and entered through two instructions: `mov x0, #0x40100000` and a branch to the kernel, 8 bytes on.
 */
const ARM64_LOADER = [
  '-device loader,file=machine.dtb,addr=0x40100000,force-raw=on',
  `-device loader,file=${BOARDS.arm64.image},addr=0x40200000,force-raw=on`,
  '-device loader,addr=0x401ffff8,data=0x14000001d2a80200,data-len=8',
  '-device loader,addr=0x401ffff8,cpu-num=0',
];

/** The board's own device tree, with each node's RAM cut down to its banks. */
function withDeviceTree(arch: BoardName, board: string[], boot: string[], shares: Range[][], banks: readonly Bank[]) {
  const edits = shares.map((share, node) =>
    command([
      `fdtput -t x machine.dtb /memory@${spanOf(share).start.toString(16)} reg`,
      ...banks.filter((bank) => bank.node === node).map((bank) => `${cells(bank.start)} ${cells(lengthOf(bank))}`),
    ]),
  );
  return [
    command([...board, ...boot, '-machine dumpdtb=machine.dtb']),
    ...edits,
    command([...board, ...(arch === 'arm64' ? ARM64_LOADER : [...boot, '-dtb machine.dtb'])]),
  ].join('\n');
}

/** `mem=` is left out, because the board is given only the RAM that the kernel uses. */
function bootOptions(kernel: Kernel, { movableNode, optimisedPools, pageSize }: Config): string[] {
  const core = (name: 'kernelcore' | 'movablecore', value = kernel[name]) =>
    value === undefined ? [] : [`${name}=${typeof value === 'bigint' ? hex(value) : value}`];
  return [
    ...core('kernelcore'),
    ...core('movablecore'),
    ...(movableNode ? ['movable_node'] : []),
    ...(optimisedPools.length > 0 ? ['hugetlb_free_vmemmap=on'] : []),
    ...optimisedPools.map(({ pages, count }) => `hugepagesz=${size(pages * pageSize)} hugepages=${count}`),
  ];
}

export function qemuRecipe({ scenario, outcomes, machine }: Analysis): Recipe | { obstacle: Obstacle } {
  const { config } = machine;
  const { kernel, steps } = scenario;
  const { arch } = config;
  if (arch === 'toy') return { obstacle: { kind: 'toy' } };
  if (!hasBoard(arch)) return { obstacle: { kind: 'noBoard' } };
  const banks = bootBanks(config);
  const layout = layoutOf(arch, kernel, banks);
  const obstacle = kernelObstacle(scenario, machine) ?? ramObstacle(config, banks, layout);
  if (obstacle) return { obstacle };

  const ram = boardRam(layout, banks);
  const shares = nodeShares(ram, banks);
  const holes = subtract(ram, union(banks));
  const floor = alignUp(max(spanOf(ram).end, 4n * GiB), GiB);
  const plugs = plugsOf(scenario, outcomes, floor);
  const nodes = Math.max(shares.length, plugs.lastNode + 1);
  const adds = plugs.list.flatMap(({ step, monitor }) => (monitor ? (steps[step - 1] ?? []) : []));
  const selfHosting = new Set(adds.flatMap((step) => (step.op === 'add' ? step.memmapOnMemory : [])));

  const commandLine = [
    `console=${BOARDS[arch].console} nokaslr panic=-1`,
    arch !== 'arm64' && PAGING[kernel.vaBits ?? 0],
    config.mmu === 'hash' && 'disable_radix',
    selfHosting.has(true) && !selfHosting.has(false) && 'memory_hotplug.memmap_on_memory=1',
    ...bootOptions(kernel, config),
    ...holeOptions(arch, banks, holes),
  ]
    .filter(Boolean)
    .join(' ');
  if (commandLine.length > longestCommandLine(arch)) return { obstacle: { kind: 'tooManyHoles' } };

  const total = totalLength(ram);
  const forBlocks = arch === 'ppc64' && kernel.blockSize ? `,slots=1,maxmem=${size(total + GiB)}` : '';
  const slots = plugs.slots ? `,slots=${plugs.slots},maxmem=${size(total + plugs.end - floor)}` : forBlocks;
  const largePages = config.mmu === 'hash' && kernel.vmemmapPages !== 'base' ? ',cap-hpt-max-page-size=16M' : '';
  const board = [
    `qemu-system-${BOARDS[arch].qemu} -nographic -nic none -no-reboot${arch === 'ppc64' ? ' -vga none' : ''}`,
    `-machine ${layout.machine}${largePages}${plugs.nvdimm ? ',nvdimm=on' : ''}${nodes > 1 ? '' : ',memory-backend=m0'}`,
    `-cpu ${cpuOf(arch, kernel)}`,
    `-smp ${nodes},sockets=${nodes} -m ${size(total)}${slots}`,
    ...memoryLines(shares, nodes),
  ];
  const boot = [`-kernel ${BOARDS[arch].image}`, `-append '${commandLine}'`];
  const needsTree = holes.length > 0 && (arch === 'arm64' || arch === 'riscv64');
  const boardBlock = arch === 'ppc64' ? LMB_SIZE : sectionSize(config);
  const differences: (Difference | false)[] = [
    isX86(arch) && { kind: 'pcFirmware', lowRamEnd: ram[0]?.end ?? 0n },
    arch === 'riscv64' && { kind: 'riscvFirmware' },
    arch === 'loongarch64' && { kind: 'neverBooted' },
    kernel.blockSize !== undefined && blockSize(config) !== boardBlock && { kind: 'blockSize', size: boardBlock },
    needsTree && { kind: 'deviceTree' },
    needsTree && arch === 'arm64' && { kind: 'noInitrd' },
    config.wordBits === 32 && { kind: 'lowmemEnd' },
    selfHosting.size > 1 && { kind: 'memmapOnMemoryOff' },
    { kind: 'structPageSize', size: config.structPageSize },
  ];
  return {
    script: needsTree ? withDeviceTree(arch, board, boot, shares, banks) : command([...board, ...boot]),
    options: kernelOptions(scenario, config, plugs),
    plugs: plugs.list,
    differences: differences.filter((difference) => difference !== false),
  };
}
