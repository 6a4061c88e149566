import { formatBytes } from '../../core/base/format';
import { either, holePages, ramPages, selected, structPageSize, structPages } from './figures';
import { at, toy, toyApart } from './scenes';
import type { Lesson } from './types';

export const flat: Lesson = {
  id: 'flat',
  title: 'One flat array',
  summary: 'FLATMEM, and what a hole does to it.',
  steps: [
    {
      id: 'array',
      teaches: [4],
      scenario: toy('flatmem', [0, 16]),
      view: { picture: 'lookup', selection: 3n },
      point: at('map', 0, 16, 'mem_map'),
      text: (a) =>
        `The simplest model is [[FLATMEM]]: all struct pages in one array, named \`mem_map\`, with the PFN as the index. Each entry takes ${structPageSize(a)}.`,
      predict: {
        question: (a) => `How many bytes into the array is the struct page of PFN ${selected(a)}?`,
        choices: (a) => ({
          right: `${selected(a) * a.machine.config.structPageSize}`,
          wrong: [`${selected(a)}`, `${selected(a) * a.machine.config.pageSize}`],
        }),
        after: { point: at('map', 3, 4, 'mem_map[3]') },
        reveal: (a) =>
          `${selected(a)} × ${a.machine.config.structPageSize} = ${selected(a) * a.machine.config.structPageSize}. That is all \`pfn_to_page\` does here, and \`page_to_pfn\` subtracts and divides.`,
      },
    },
    {
      id: 'offset',
      teaches: [7],
      scenario: toy('flatmem', [16, 32]),
      view: { picture: 'lookup', selection: 19n },
      point: at('physical', 0, 16, 'no RAM here'),
      text: (a) =>
        `On many boards RAM does not start at address 0. Here the first frame of RAM is ${a.machine.config.archPfnOffset}. Records for the addresses below it would be wasted, so the array starts with that frame.`,
      predict: {
        question: (a) => `Which entry of \`mem_map\` describes PFN ${selected(a)}?`,
        choices: (a) => ({
          right: `${selected(a) - a.machine.config.archPfnOffset}`,
          wrong: [`${selected(a)}`, `${selected(a) + a.machine.config.archPfnOffset}`],
        }),
        after: { point: at('map', 19, 20, 'mem_map[3]') },
        reveal: (a) =>
          `The index is the PFN less the first PFN of RAM: ${selected(a)} − ${a.machine.config.archPfnOffset}. The kernel calls that first PFN \`ARCH_PFN_OFFSET\`.`,
      },
    },
    {
      id: 'drag',
      teaches: [1, 4],
      scenario: toy('flatmem', [0, 8], [10, 30]),
      view: { picture: 'lookup' },
      point: at('physical', 10, 30, 'drag this bank right'),
      text: (a) =>
        `RAM often comes in several [[bank]]s, with addresses between them that have no RAM: a [[hole]], drawn hatched. An array cannot skip entries, so it runs on through the hole. For now that wastes only ${holePages(a)} struct pages.`,
      task: {
        instruction: 'Drag the second bank far to the right, and watch the array.',
        done: (now) => holePages(now) >= 16n,
        after: { scenario: toyApart('flatmem'), point: at('map', 8, 32, 'struct pages for nothing') },
        reveal: (a) =>
          `The RAM is the same ${ramPages(a)} frames, but the array now has ${structPages(a)} entries. ${holePages(a)} of them, ${formatBytes(holePages(a) * a.machine.config.structPageSize)}, describe nothing. FLATMEM pays for the distance from the first frame to the last.`,
      },
    },
    {
      id: 'valid',
      teaches: [4],
      scenario: toyApart('flatmem'),
      view: { picture: 'lookup', selection: 16n },
      point: at('physical', 16, 17, 'a frame in the hole'),
      text: () =>
        'Before the kernel converts a PFN that it is not sure of, it calls `pfn_valid`, which asks: does this PFN have a struct page?',
      predict: {
        question: (a) => `What does \`pfn_valid\` answer for ${selected(a)}, in the hole?`,
        choices: (a) => either(a.trace?.valid === true, 'Yes', 'No'),
        after: { point: at('map', 16, 17, 'its struct page') },
        reveal: () =>
          'Yes: valid means "has a struct page", not "is RAM". The kernel marks the records of a hole as reserved, which means that their frames are never handed out.',
      },
    },
    {
      id: 'trace',
      teaches: [3],
      scenario: toyApart('flatmem'),
      view: { picture: 'lookup', selection: 50n },
      point: at('map', 51, 52, 'the last entry'),
      text: (a) =>
        `Under FLATMEM, \`pfn_valid\` only compares the index with the length of the array, \`max_mapnr\`: here ${structPages(a)}.`,
      task: {
        instruction: 'Click a frame that is not valid.',
        done: (now) => now.trace?.valid === false,
        after: { view: { selection: 52n } },
        reveal: () =>
          'This frame lies past the end of the array. `pfn_to_page` checks nothing and would still give an address, of something that is no struct page. That is why the kernel asks first.',
      },
    },
  ],
};
