import { formatBytes, hex } from '../../core/base/format';
import { GiB, MiB, TiB } from '../../core/base/units';
import { either, mapSize, ramSize, selected, structPageSize, totalCost } from './figures';
import { between, framesBelow, pfnAt, preset, rebuilt, toy, toyApart } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const armHole = between(GiB + 128n * MiB, GiB + 512n * MiB);

export const choice: Lesson = {
  id: 'choice',
  title: 'Which model a machine gets',
  summary: 'RAM that starts high, holes given back, and the three bills.',
  steps: [
    {
      id: 'flat-offset',
      title: 'RAM that starts high',
      teaches: [7],
      scenario: toy('flatmem', [6, 22]),
      view: { picture: 'lookup', viewport: framesBelow(32) },
      without: ['numbers'],
      headline: 'FLATMEM’s array starts with the first frame of RAM.',
      text: ({ machine: { config } }) =>
        `On many boards RAM does not start at address 0. Here it starts at {frame ${config.archPfnOffset}|physical ${config.archPfnOffset}}, and so does {the array|map}: there are {no entries|bias} below it.`,
      ask: {
        kind: 'click',
        prompt: 'Click the struct page for PFN 9.',
        targets: () => ['map 9'],
        among: each('map', 6, 22),
        hint: 'The first amber entry is for frame 6. Count on from there.',
        after: { view: { selection: 9n }, without: [] },
        reveal: ({ machine: { config } }) =>
          `It is {entry ${9n - config.archPfnOffset}|map 9}: the PFN less ${config.archPfnOffset}. The kernel calls that first PFN \`ARCH_PFN_OFFSET\`.`,
      },
    },
    {
      id: 'real-riscv',
      title: 'The bias again',
      teaches: [14],
      scenario: preset('riscv'),
      view: { picture: 'lookup', selection: pfnAt(6n * GiB) },
      headline: 'Where RAM starts high, the vmemmap pointer is biased too.',
      text: `On this RISC-V machine, {RAM|physical ${between(2n * GiB, 10n * GiB)}} starts at 2 GiB, and {the area|vmemmap area} starts with its first struct page. The pointer \`vmemmap\` is set {too low|bias}, as \`section_mem_map\` was, so the whole PFN can still be added. arm64 does the same.`,
    },
    {
      id: 'real-arm',
      title: 'Giving a hole back',
      teaches: [6],
      scenario: preset('arm-board'),
      view: { picture: 'lookup' },
      point: at('freed', 'given back'),
      headline: '32-bit ARM keeps FLATMEM, and frees the part that describes the hole.',
      text: (a) =>
        `This board’s struct pages are ${structPageSize(a)} each. It allocates the whole array. Then \`free_unused_memmap\` gives back {the ${formatBytes(a.machine.memmap.freedBytes)}|freed} that describe {the hole|physical ${armHole}}. On the toy, FLATMEM called every frame in a hole valid.`,
      ask: {
        kind: 'predict',
        prompt: 'What must pfn_valid say in this hole?',
        choices: (_, { trace }) => either(trace?.valid === true, 'It is valid', 'The frame is not valid'),
        after: { view: { selection: pfnAt(GiB + 320n * MiB) } },
        reveal: (a) =>
          `Where the entry for ${hex(selected(a))} was, other data now lies. So ARM has a \`pfn_valid\` of its own, which asks [[memblock]], the kernel’s list of its RAM, whether there is any near the frame.`,
      },
    },
    {
      id: 'vmemmap-cost',
      title: 'Three bills',
      scenario: toyApart('vmemmap'),
      view: { picture: 'cost' },
      point: at('physical 32-51', 'drag this to the left'),
      headline: 'Each model pays for something besides the struct pages of RAM.',
      text: 'Here are the toy’s three bills, to one scale. FLATMEM pays for {the hole|physical 8-31}. Classic sparse pays for its table instead, and the vmemmap for page tables as well.',
      ask: {
        kind: 'task',
        prompt: 'Drag the second bank left, until FLATMEM is the cheapest.',
        done: (now) => totalCost(now, 'flatmem') < totalCost(now, 'classic'),
        after: { scenario: toy('vmemmap', [0, 8], [8, 28]) },
        reveal: 'With little or no hole, the table is all waste. That is why small, simple machines keep FLATMEM.',
      },
    },
    {
      id: 'real-choice',
      title: 'Chosen at build time',
      teaches: [1, 2],
      scenario: preset('far-banks'),
      view: { picture: 'lookup' },
      point: { part: 'models' },
      headline: 'These two banks are 1 TiB apart.',
      text: `The model is chosen when the kernel is built, from those that the processor’s code offers. 32-bit x86 and ARM default to FLATMEM. x86-64 defaults to the vmemmap, and arm64 has nothing else. {This hole|physical ${between(2n * GiB, TiB)}} shows why.`,
      ask: {
        kind: 'task',
        prompt: 'Try FLATMEM on it anyway.',
        done: (now) => now.machine.config.model === 'flatmem',
        after: {
          scenario: rebuilt(preset('far-banks'), { model: 'flatmem' }),
          headline: 'One flat array would be larger than the RAM.',
        },
        reveal: (a) =>
          `{The array|map} would take ${mapSize(a)}, and there are only ${ramSize(a)} of RAM. This is a what-if: x86-64 does not offer FLATMEM at all.`,
      },
    },
    {
      id: 'choice-sum',
      title: 'In one picture',
      scenario: preset('laptop'),
      view: { picture: 'cost' },
      headline: 'The holes decide which model is cheapest.',
      text: (a) =>
        `Even a laptop has {a hole|physical ${between(2n * GiB, 4n * GiB)}}. FLATMEM would spend ${formatBytes(totalCost(a, 'flatmem'))} here, and the vmemmap spends ${formatBytes(totalCost(a, 'vmemmap'))}. Classic sparse costs about the same but is slower, so it is left for machines with too few virtual addresses for a vmemmap.`,
    },
  ],
};
