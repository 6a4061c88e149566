import { formatBytes, formatCount } from '../../core/base/format';
import { mapShare, mapSize, pageSize, ramPages, ramSize, selected, structPageSize, structPages } from './figures';
import { at, toy } from './scenes';
import type { Lesson } from './types';

const scenario = toy('flatmem', [0, 16]);

export const frames: Lesson = {
  id: 'frames',
  title: 'A record for every page',
  summary: 'Page frames, their numbers, and the struct page.',
  steps: [
    {
      id: 'ram',
      teaches: [1],
      scenario,
      view: { picture: 'lookup' },
      point: at('physical', 0, 16, 'the RAM'),
      text: (a) =>
        `This is a toy computer with ${ramSize(a)} of RAM, cut into pieces of ${pageSize(a)}. Each piece holds one page, and is called a [[page frame]]. Frames are numbered from address 0, and a frame's number is its [[PFN]]: page frame number.`,
      task: {
        instruction: 'Click the frame with PFN 10.',
        done: (now) => now.trace?.pfn === 10n,
        after: { view: { selection: 10n } },
        reveal: (a) =>
          `Frame 10 starts at address 10 × ${a.machine.config.pageSize} = ${formatCount(a.trace?.address ?? 0n)}. A PFN is just an address divided by the page size.`,
      },
    },
    {
      id: 'record',
      teaches: [3],
      scenario,
      view: { picture: 'lookup', selection: 10n },
      point: at('map', 10, 11, 'the struct page of frame 10'),
      text: (a) =>
        `The kernel must remember things about each frame: is it free, who uses it, was it written to? It keeps a small record for each, a \`struct page\` of ${structPageSize(a)}. All the records together are the [[memory map]]. They are the upper row, each with the number of the frame it describes.`,
    },
    {
      id: 'price',
      scenario,
      view: { picture: 'lookup' },
      point: at('map', 0, 16, 'the memory map'),
      text: (a) =>
        `The records are stored in RAM too, so they use up some of what they describe. Here there are ${structPages(a)} of them, of ${structPageSize(a)} each.`,
      predict: {
        question: () => 'How much RAM does the memory map take?',
        choices: (a) => ({ right: mapSize(a), wrong: [formatBytes(a.machine.config.structPageSize), ramSize(a)] }),
        after: { point: at('physical', 12, 16, 'the map is stored in these frames') },
        reveal: (a) =>
          `${formatCount(ramPages(a))} × ${structPageSize(a)} = ${mapSize(a)}, which is ${mapShare(a)} of this RAM. Real frames are larger, usually 4 KiB, so there the share is far smaller.`,
      },
    },
    {
      id: 'convert',
      teaches: [3],
      scenario,
      view: { picture: 'lookup', selection: 5n },
      point: at('map', 5, 6, 'the struct page of frame 5'),
      text: (a) =>
        `Hardware speaks of frame ${selected(a)}; most of the kernel speaks of its struct page. So the kernel converts all the time: \`pfn_to_page\` finds the record of a PFN, and \`page_to_pfn\` goes back. A [[memory model]] is a way to arrange the records so that both are fast. The next lessons try each of Linux's ways.`,
    },
  ],
};
