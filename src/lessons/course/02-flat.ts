import { formatBytes, hex } from '../../core/base/format';
import { either, holePages, pageAddress, ramPages, selected, structPageSize, structPages } from './figures';
import { at, toy, toyApart } from './scenes';
import type { Lesson } from './types';

const show = ['physical', 'map'] as const;

export const flat: Lesson = {
  id: 'flat',
  title: 'One flat array',
  summary: 'FLATMEM, and what a hole does to it.',
  steps: [
    {
      id: 'array',
      teaches: [4],
      scenario: toy('flatmem', [0, 0x10]),
      view: { show, viewport: { start: 0n, end: 0x1400n }, selection: 0x3n },
      point: at('map', 0, 0x10, 'mem_map'),
      text: (a) =>
        `The simplest model is [[FLATMEM]]: all struct pages in one array, named \`mem_map\`, with the PFN as the index. The kernel sees RAM at high addresses of its own, the [[linear map]]; say the array starts at ${pageAddress(a, 0n)} there. Each entry takes ${structPageSize(a)}, which is ${hex(a.machine.config.structPageSize)}.`,
      predict: {
        question: (a) => `At which address is the struct page of PFN ${hex(selected(a))}?`,
        choices: (a) => ({
          right: pageAddress(a, selected(a)),
          wrong: [
            hex(BigInt(pageAddress(a, 0n)) + selected(a)),
            hex(BigInt(pageAddress(a, 0n)) + selected(a) * a.machine.config.pageSize),
          ],
        }),
        after: { point: at('map', 0x3, 0x4, 'mem_map[0x3]') },
        reveal: (a) =>
          `${pageAddress(a, 0n)} + ${selected(a)} × ${hex(a.machine.config.structPageSize)} = ${pageAddress(a, selected(a))}. That is all \`pfn_to_page\` does here, and \`page_to_pfn\` subtracts and divides.`,
      },
    },
    {
      id: 'offset',
      teaches: [7],
      scenario: toy('flatmem', [0x10, 0x20]),
      view: { show: ['physical'], viewport: { start: 0n, end: 0x2400n }, selection: 0x13n },
      point: at('physical', 0, 0x10, 'no RAM here'),
      text: (a) =>
        `On many boards RAM does not start at address 0. Here the first frame of RAM is ${hex(a.machine.config.archPfnOffset)}. Records for the addresses below it would be wasted, so the array starts with that frame. (Where space is short, the picture leaves out the 0x.)`,
      predict: {
        question: (a) => `Which entry of \`mem_map\` describes PFN ${hex(selected(a))}?`,
        choices: (a) => ({
          right: hex(selected(a) - a.machine.config.archPfnOffset),
          wrong: [hex(selected(a)), hex(selected(a) + a.machine.config.archPfnOffset)],
        }),
        after: { view: { show }, point: at('map', 0x13, 0x14, 'mem_map[0x3]') },
        reveal: (a) =>
          `The index is the PFN less the first PFN of RAM: ${hex(selected(a))} − ${hex(a.machine.config.archPfnOffset)}. The kernel calls that first PFN \`ARCH_PFN_OFFSET\`.`,
      },
    },
    {
      id: 'drag',
      teaches: [1, 4],
      scenario: toy('flatmem', [0, 0x08], [0x0a, 0x12]),
      view: { show },
      point: at('physical', 0x0a, 0x12, 'drag this bank right'),
      text: (a) =>
        `RAM often comes in several [[bank]]s, with addresses between them that have no RAM: a [[hole]], drawn hatched. An array cannot skip entries, so it runs on through the hole. For now that wastes only ${holePages(a)} struct pages.`,
      task: {
        instruction: 'Drag the second bank far to the right, and watch the lower lane.',
        done: (now) => holePages(now) >= ramPages(now),
        after: { scenario: toyApart('flatmem'), point: at('map', 0x08, 0x30, 'struct pages for nothing') },
        reveal: (a) =>
          `The RAM is the same ${ramPages(a)} frames, but the array now has ${structPages(a)} entries. ${holePages(a)} of them, ${formatBytes(holePages(a) * a.machine.config.structPageSize)}, describe nothing. FLATMEM pays for the distance from the first frame to the last.`,
      },
    },
    {
      id: 'valid',
      teaches: [4],
      scenario: toyApart('flatmem'),
      view: { show, selection: 0x10n },
      point: at('physical', 0x10, 0x11, 'a frame in the hole'),
      text: () =>
        'Before the kernel converts a PFN that it is not sure of, it calls `pfn_valid`, which asks: does this PFN have a struct page?',
      predict: {
        question: (a) => `What does \`pfn_valid\` answer for ${hex(selected(a))}, in the hole?`,
        choices: (a) => either(a.trace?.valid === true, 'Yes', 'No'),
        after: { point: at('map', 0x10, 0x11, 'its struct page') },
        reveal: () =>
          'Yes: valid means "has a struct page", not "is RAM". The kernel marks the records of a hole as reserved, which means that their frames are never handed out.',
      },
    },
    {
      id: 'trace',
      teaches: [3],
      scenario: toyApart('flatmem'),
      view: { show: [...show, 'trace'], selection: 0x32n },
      point: { part: 'trace', step: 'valid' },
      text: (a) =>
        `The new panel, the trace, follows the selected frame to its struct page and back. It starts with \`pfn_valid\`, which under FLATMEM only compares the index with the length of the array, \`max_mapnr\`: here ${hex(structPages(a))}.`,
      task: {
        instruction: 'Click a frame that is not valid.',
        done: (now) => now.trace?.valid === false,
        after: { view: { selection: 0x3cn } },
        reveal: () =>
          'This frame lies past the end of the array. `pfn_to_page` checks nothing and would still give an address, of something that is no struct page. That is why the kernel asks first.',
      },
    },
  ],
};
