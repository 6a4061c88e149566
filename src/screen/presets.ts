// Links name presets, so a released preset can never change. Add another instead.
import { same } from '../core/base/same';
import { GiB, MiB, TiB } from '../core/base/units';
import type { ArchName } from '../core/kernel/arch';
import type { Kernel, Scenario, Step } from '../core/scenario/types';
import { type Banks, machine } from './machine';
import type { Screen } from './view';

export interface Preset extends Screen {
  /** Links name the preset by this id. */
  id: string;
  /** A sentence that says what the preset demonstrates. */
  point: string;
}

const pcBelow = (end: bigint): Banks => [
  [0x1000n, 0x9f000n],
  [MiB, end],
];

/** An x86-64 PC with 2 GiB below the PCI hole, and what happens to it after boot. */
const running = (title: string, above: Banks, steps: Step[], build?: Partial<Kernel>): Scenario => ({
  ...machine(title, 'x86_64', [...pcBelow(2n * GiB), ...above], build),
  steps,
});

/** What a first visit opens. */
export const DEFAULT_PRESET: Preset = {
  id: 'toy52',
  point: 'Two banks and one hole are enough to tell the three models apart.',
  scenario: machine(
    'A toy of 52 frames',
    'toy',
    [
      [0n, 0x800n],
      [0x2000n, 0x3400n],
    ],
    { model: 'flatmem' },
  ),
  view: { selection: 38n },
};

export const LAPTOP: Preset = {
  id: 'laptop',
  point: 'The PCI hole below 4 GiB costs nothing in a sparse model.',
  scenario: machine('A laptop', 'x86_64', [...pcBelow(0x7ffd_f000n), [4n * GiB, 10n * GiB]]),
  view: { selection: 0x1a3c00n },
};

export const PRESETS: readonly Preset[] = [
  DEFAULT_PRESET,
  {
    id: 'toy',
    point: 'FLATMEM’s array needs 16 frames in one piece, and no bank has them. The sparse models fit.',
    scenario: machine('64 page frames', 'toy', [
      [0n, 0xe00n],
      [0x2000n, 0x2800n],
      [0x3400n, 0x4000n],
    ]),
    view: { selection: 0x26n },
  },
  LAPTOP,
  {
    id: 'two-sockets',
    point: 'Each node has its own zones, but all nodes share one memory map.',
    scenario: machine('Two sockets', 'x86_64', [
      ...pcBelow(2n * GiB),
      [4n * GiB, 34n * GiB],
      [34n * GiB, 66n * GiB, 1],
    ]),
    view: { selection: 0xa4_2100n },
  },
  {
    id: 'far-banks',
    point: 'With banks 1 TiB apart, one flat array would be larger than the RAM.',
    scenario: machine('Far-apart banks', 'x86_64', [...pcBelow(2n * GiB), [TiB, TiB + 2n * GiB]]),
    view: { selection: 0x1002_3400n },
  },
  {
    id: 'arm-board',
    point: '32-bit ARM allocates one flat array, then frees the part that describes the hole.',
    scenario: machine('A 32-bit board', 'arm', [
      [GiB, GiB + 128n * MiB],
      [GiB + 512n * MiB, GiB + 768n * MiB],
    ]),
    view: { selection: 0x6_2400n },
  },
  {
    id: 'i386-pc',
    point: 'With next to no holes, one flat array is all that a machine needs.',
    scenario: machine('An old PC', 'i386', pcBelow(0x7ffe_0000n)),
    view: { selection: 0x1_2340n },
  },
  {
    id: 'pae',
    point: 'The struct pages of all 16 GiB must fit in less than 1 GiB of low memory.',
    scenario: machine('A PAE server', 'i386', [...pcBelow(3n * GiB), [4n * GiB, 17n * GiB]], {
      pae: true,
      model: 'classic',
    }),
    view: { selection: 0x23_4500n },
  },
  {
    id: 'riscv',
    point: 'RAM starts at 2 GiB, so the vmemmap pointer is moved back to waste no addresses.',
    scenario: machine('A small computer', 'riscv64', [[2n * GiB, 10n * GiB]], { vaBits: 39 }),
    view: { selection: 0x8_4200n },
  },
  {
    id: '64k-pages',
    point: 'Pages 16 times as large need a sixteenth of the struct pages.',
    scenario: machine('64 KiB pages', 'arm64', [[GiB, 9n * GiB]], { pageSize: 65536 }),
    view: { selection: 0x1_a3c0n },
  },
  {
    id: 'power',
    point: 'Sections are only 16 MiB, so one huge page of the vmemmap serves 128 of them.',
    scenario: machine(
      'A POWER partition',
      'ppc64',
      [
        [0n, 16n * GiB],
        [16n * GiB, 32n * GiB, 1],
      ],
      { blockSize: 256 * 2 ** 20 },
    ),
    view: { selection: 0x5_a3c0n },
  },
  {
    id: 's390',
    point: 'The kernel has an address space of its own, so its direct map starts at address 0.',
    scenario: machine('A mainframe guest', 's390x', [[0n, 6n * GiB]]),
    view: { selection: 0x12_3400n },
  },
  {
    id: 'loongson',
    point: 'The vmemmap comes in pages of 32 MiB, and each describes 8 GiB, holes and all.',
    scenario: machine('A Loongson desktop', 'loongarch64', [
      [2n * MiB, 240n * MiB],
      [2n * GiB + 256n * MiB, 18n * GiB],
    ]),
    view: { selection: 0x6_a3c0n },
  },
  {
    id: '64tib',
    point: 'The struct pages of 64 TiB take 1 TiB.',
    scenario: machine('A 64 TiB server', 'x86_64', [
      ...pcBelow(2n * GiB),
      [4n * GiB, 16n * TiB],
      [16n * TiB, 32n * TiB, 1],
      [32n * TiB, 48n * TiB, 2],
      [48n * TiB, 64n * TiB, 3],
    ]),
    view: { selection: 0x2_81a3_c000n },
  },
  {
    id: 'hotplug',
    point: 'Memory comes and goes in whole blocks, and has its struct pages before it is online.',
    scenario: running(
      'A hotplugged guest',
      [[4n * GiB, 6n * GiB]],
      [
        { op: 'add', start: 8n * GiB, size: 512n * MiB, node: 0, memmapOnMemory: false },
        { op: 'add', start: 10n * GiB, size: 200n * MiB, node: 0, memmapOnMemory: false },
        { op: 'online', start: 8n * GiB, size: 512n * MiB, zone: 'movable' },
        { op: 'offline', start: 8n * GiB + 256n * MiB, size: 256n * MiB },
        { op: 'remove', start: 8n * GiB + 256n * MiB, size: 256n * MiB },
        { op: 'add', start: 10n * GiB, size: 512n * MiB, node: 0, memmapOnMemory: true },
      ],
      { hypervisor: true },
    ),
    view: { selection: 0x20_a3c0n },
  },
  {
    id: 'cxl',
    point: 'A node that booted empty gets its first zone when its memory goes online.',
    scenario: running(
      'CXL memory',
      [[4n * GiB, 18n * GiB]],
      [
        { op: 'add', start: 64n * GiB, size: 16n * GiB, node: 1, memmapOnMemory: false },
        { op: 'online', start: 64n * GiB, size: 16n * GiB, zone: 'movable' },
      ],
    ),
    view: { selection: 0x11a_3c00n },
  },
  {
    id: 'pmem',
    point: 'A namespace keeps its struct pages on the device itself, or in RAM.',
    scenario: running(
      'Two pmem namespaces',
      [
        [4n * GiB, 6n * GiB],
        [6n * GiB, 10n * GiB, 1],
      ],
      [
        { op: 'mapDevice', type: 'fsdax', start: 64n * GiB, size: 4n * GiB, node: 0, map: 'dev', align: 2n * MiB },
        { op: 'mapDevice', type: 'fsdax', start: 68n * GiB, size: 4n * GiB, node: 1, map: 'mem', align: 2n * MiB },
      ],
    ),
    view: { selection: 0x10a_3c00n, tab: 'namespace' },
  },
  {
    id: 'gpu',
    point: 'The CPU cannot reach private GPU memory, so it borrows unused addresses just to have struct pages.',
    scenario: running(
      'A GPU',
      [[4n * GiB, 10n * GiB]],
      [
        { op: 'mapDevice', type: 'private', start: 64n * TiB - 4n * GiB, size: 4n * GiB, node: 0 },
        { op: 'migrate', pfn: 0x1a_3c00n, device: 64n * TiB - 4n * GiB },
      ],
    ),
    view: { selection: 0x3_fff0_0000n, tab: 'use' },
  },
  {
    id: 'p2pdma',
    point: 'A PCI BAR gets struct pages, 2 MiB at a time, so that another device can use it for DMA.',
    scenario: running(
      'An NVMe drive',
      [[4n * GiB, 6n * GiB]],
      [
        { op: 'mapDevice', type: 'p2pdma', start: 32n * GiB + 64n * MiB, size: 64n * MiB, node: 0 },
        { op: 'dma', pfn: 0x80_5200n, topology: 'switch', acs: false, knownBridge: false },
      ],
    ),
    view: { selection: 0x80_5200n, tab: 'use' },
  },
];

/** The preset that a scenario equals, apart from its model. */
export function presetOf(scenario: Scenario): Preset | undefined {
  const withModelOf = ({ kernel }: Scenario) => ({ ...scenario, kernel: { ...scenario.kernel, model: kernel.model } });
  return PRESETS.find((preset) => same(preset.scenario, withModelOf(preset.scenario)));
}

/** Each starts where its architecture's RAM usually does. */
const FIRST_BANKS: Record<ArchName, [start: bigint, end: bigint]> = {
  x86_64: [0n, 2n * GiB],
  i386: [0n, 512n * MiB],
  arm64: [GiB, 3n * GiB],
  arm: [GiB, GiB + 512n * MiB],
  riscv64: [2n * GiB, 4n * GiB],
  ppc64: [0n, 2n * GiB],
  s390x: [0n, 2n * GiB],
  loongarch64: [0n, 256n * MiB],
  toy: [0n, 0x1000n],
};

/** One bank to build on, with a frame of it selected. */
export function newMachine(arch: ArchName, model: Kernel['model']): Screen {
  const [start, end] = FIRST_BANKS[arch];
  const scenario = machine('A new machine', arch, [[start, end]], { model });
  return { scenario, view: { selection: (start + (end - start) / 4n) / BigInt(scenario.kernel.pageSize) } };
}
