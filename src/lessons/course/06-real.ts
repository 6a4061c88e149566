import { formatBytes, formatCount, hex } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { GiB, KiB, MiB } from '../../core/base/units';
import {
  either,
  mapShare,
  mapSize,
  pageAddress,
  pageSize,
  ramPages,
  ramSize,
  sectionSize,
  selected,
  structPageSize,
  totalCost,
} from './figures';
import { at, pfnAt, preset, rebuilt } from './scenes';
import type { Lesson } from './types';

const edge = 0x7ffe0n;
const nearEdge = { start: 2n * GiB - 384n * KiB, end: 2n * GiB + 128n * KiB };
const armHole = [pfnAt(GiB + 128n * MiB), pfnAt(GiB + 512n * MiB)] as const;

export const real: Lesson = {
  id: 'real',
  title: 'Real machines',
  summary: 'A laptop, a board and a server, and the model each one gets.',
  steps: [
    {
      id: 'laptop',
      teaches: [1],
      scenario: preset('laptop'),
      view: { picture: 'lookup' },
      point: at('physical', pfnAt(2n * GiB), pfnAt(4n * GiB), 'addresses kept for devices'),
      text: (a) =>
        `This is a typical x86-64 laptop with ${ramSize(a)} of RAM. Even it has a hole, where devices have their addresses. Frames are ${pageSize(a)} now, so there are ${formatCount(ramPages(a))} of them, and a struct page is still ${structPageSize(a)}. The zigzag stands for a long empty stretch, folded away.`,
      predict: {
        question: () => 'How large is its memory map?',
        choices: ({ machine: { memmap } }) => ({
          right: formatBytes(memmap.ramBytes),
          wrong: [formatBytes(memmap.ramBytes / 64n), formatBytes(memmap.ramBytes * 16n)],
        }),
        after: { point: at('map', 0, pfnAt(10n * GiB), 'the whole map') },
        reveal: (a) => `${mapSize(a)}, or ${mapShare(a)} of the RAM, mapped with [[huge page]]s to save page tables.`,
      },
    },
    {
      id: 'edge',
      teaches: [10],
      scenario: preset('laptop'),
      view: { picture: 'layout', selection: edge, viewport: nearEdge, unfolded: true },
      point: at('physical', edge, edge + 1n, 'just past the RAM'),
      text: (a) =>
        `x86-64 has ${a.machine.config.maxPhysmemBits} address bits here, and chose sections of ${sectionSize(a)}, so ${formatCount(a.machine.config.nrMemSections)} could exist. We have zoomed in on the end of the first bank, which stops a little before its last section does.`,
      predict: {
        question: (a) => `Is PFN ${hex(selected(a))} valid?`,
        choices: ({ trace }) => either(trace?.valid === true, 'Yes', 'No'),
        after: {
          point: at('physical', edge - 1n, pfnAt(2n * GiB), 'a hole with struct pages'),
        },
        reveal: () => 'Yes, as on the toy: its section was present at boot, so all of it has struct pages.',
      },
    },
    {
      id: 'numa',
      teaches: [1, 4],
      scenario: preset('two-sockets'),
      view: { picture: 'layout' },
      point: at('physical', pfnAt(34n * GiB), pfnAt(66n * GiB), "the second processor's RAM"),
      text: () =>
        'This server has two processors, each with RAM close to it. Each share is a [[node]], and such a machine is called [[NUMA]]. A laptop has only node 0. A node wants its struct pages in its own RAM, which one flat array cannot give, so NUMA needs SPARSEMEM.',
    },
    {
      id: 'zones',
      scenario: preset('laptop'),
      view: { picture: 'layout' },
      point: at('physical', 0, pfnAt(4n * GiB), 'below 4 GiB'),
      text: () =>
        'Back to the laptop. Devices read and write RAM by themselves, which is called [[DMA]], and some reach only low addresses. So the kernel sorts frames into [[zone]]s: DMA (a sliver at the left), DMA32 for what 32 bits can reach, and Normal for the rest. Each node has its own.',
    },
    {
      id: 'owner',
      scenario: preset('laptop'),
      view: { picture: 'layout', selection: edge },
      point: at('physical', edge, edge + 1n, 'a frame in the hole'),
      text: (a) =>
        `Every struct page names its node and zone, in \`page->flags\`. Take the hole frame ${hex(selected(a))}, which is marked reserved (\`PG_reserved\`). Here is a surprise: it lies among DMA32's addresses, yet says ${runAt(a.machine.state.owners, selected(a))?.zone}. A hole takes the zone of the next RAM above it.`,
    },
    {
      id: 'riscv',
      teaches: [14],
      scenario: preset('riscv'),
      view: { picture: 'lookup', selection: pfnAt(2n * GiB) },
      point: at('map', pfnAt(2n * GiB), pfnAt(10n * GiB), 'the area starts here'),
      text: (a) =>
        `On this RISC-V machine RAM starts at PFN ${hex(selected(a))}. The range set aside for the array begins with that frame's struct page, at ${pageAddress(a, selected(a))}. The pointer \`vmemmap\` is biased below it, as \`section_mem_map\` was, so conversion is still one addition. arm64 does the same.`,
    },
    {
      id: 'arm',
      teaches: [6],
      scenario: preset('arm-board'),
      view: { picture: 'lookup', selection: pfnAt(GiB + 320n * MiB) },
      point: at('map', ...armHole, 'given back'),
      text: ({ machine }) =>
        `Small 32-bit ARM boards still use FLATMEM, with a trick: they allocate the whole array, then \`free_unused_memmap\` frees the part that describes the hole. This board gets ${formatBytes(machine.memmap.freedBytes)} back. On the toy, FLATMEM called every frame in the hole valid.`,
      predict: {
        question: (a) => `What must \`pfn_valid\` answer here for PFN ${hex(selected(a))}, in the hole?`,
        choices: ({ trace }) => either(trace?.valid === true, 'Yes', 'No'),
        reveal: () =>
          'No: that memory now holds something else. A simple range check would say yes, so ARM has a `pfn_valid` of its own, which asks whether there is any RAM in the aligned run of frames, the [[pageblock]], around that PFN.',
      },
    },
    {
      id: 'choice',
      teaches: [1, 2],
      scenario: preset('far-banks'),
      view: { picture: 'lookup' },
      point: { part: 'models' },
      text: () =>
        'The model is chosen when the kernel is built, from those that the architecture offers. 32-bit x86 and ARM default to FLATMEM, and can use classic sparse. x86-64 defaults to vmemmap, and arm64 has nothing else. This machine, with its banks far apart, shows why.',
      task: {
        instruction: 'Try FLATMEM on it anyway.',
        done: (now) => now.machine.config.model === 'flatmem',
        after: {
          scenario: rebuilt(preset('far-banks'), { model: 'flatmem' }),
          point: at('map', pfnAt(2n * GiB), pfnAt(1024n * GiB), 'struct pages for the hole'),
        },
        reveal: (a) =>
          `The array would take ${mapSize(a)}, on a machine with ${ramSize(a)} of RAM. With vmemmap the whole bill is ${formatBytes(totalCost(a, 'vmemmap'))}. This is only a what-if: x86-64 does not offer FLATMEM at all.`,
      },
    },
  ],
};
