import { formatBytes, formatCount, hex } from '../../core/base/format';
import { mapShare, mapSize, pageSize, ramPages, ramSize, selected, structPageSize, structPages } from './figures';
import { at, toy } from './scenes';
import type { Lesson } from './types';

const scenario = toy('flatmem', [0, 0x10]);
const viewport = { start: 0n, end: 0x1400n };
const show = ['physical', 'map'] as const;

export const frames: Lesson = {
  id: 'frames',
  title: 'A record for every page',
  summary: 'Page frames, their numbers, and the struct page.',
  steps: [
    {
      id: 'ram',
      teaches: [1],
      scenario,
      view: { show: ['physical'], viewport },
      point: at('physical', 0, 0x10, 'the RAM'),
      text: (a) =>
        `This is a toy computer with ${ramSize(a)} of RAM, cut into pieces of ${pageSize(a)}. Each piece holds one page, and is called a [[page frame]]. Frames are numbered from address 0, and a frame's number is its [[PFN]]: page frame number. Numbers that start with 0x are hexadecimal, so after 0x9 comes 0xa.`,
      task: {
        instruction: 'Click the frame with PFN 0xa.',
        done: (now) => now.trace?.pfn === 0xan,
        after: { view: { selection: 0xan } },
        reveal: (a) =>
          `Frame 0xa starts at address 0xa × ${a.machine.config.pageSize} = ${hex(a.trace?.address ?? 0n)}. A PFN is just an address divided by the page size. The ruler above the frames shows addresses, with 1K for 1 KiB.`,
      },
    },
    {
      id: 'record',
      teaches: [3],
      scenario,
      view: { show, viewport, selection: 0xan },
      point: at('map', 0xa, 0xb, 'the struct page of frame 0xa'),
      text: (a) =>
        `The kernel must remember things about each frame: is it free, who uses it, was it written to? It keeps a small record for each, a \`struct page\` of ${structPageSize(a)}. All the records together are the [[memory map]]. The new lane, \`mem_map\`, draws each record under the frame it describes.`,
    },
    {
      id: 'price',
      scenario,
      view: { show, viewport },
      point: at('map', 0, 0x10, 'the memory map'),
      text: (a) =>
        `The records are stored in RAM too, so they use up some of what they describe. Here there are ${structPages(a)} of them, of ${structPageSize(a)} each. The small number under the lane is the address at which the kernel finds the first.`,
      predict: {
        question: () => 'How much RAM does the memory map take?',
        choices: (a) => ({ right: mapSize(a), wrong: [formatBytes(a.machine.config.structPageSize), ramSize(a)] }),
        after: { point: at('physical', 0xc, 0x10, 'the map could be stored in these frames') },
        reveal: (a) =>
          `${formatCount(ramPages(a))} × ${structPageSize(a)} = ${mapSize(a)}, which is ${mapShare(a)} of this RAM. Real frames are larger, usually 4 KiB, so there the share is far smaller.`,
      },
    },
    {
      id: 'convert',
      teaches: [3],
      scenario,
      view: { show, viewport, selection: 0x5n },
      point: at('map', 0x5, 0x6, 'pfn_to_page goes down, page_to_pfn up'),
      text: (a) =>
        `Hardware speaks of frame ${hex(selected(a))}; most of the kernel speaks of its struct page. So the kernel converts all the time: \`pfn_to_page\` finds the record of a PFN, and \`page_to_pfn\` goes back. A [[memory model]] is a way to arrange the records so that both are fast. The next lessons try each of Linux's ways.`,
    },
  ],
};
