import { formatBytes, plural } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import type { Model } from '../../core/scenario/types';
import { mapSize, pageSize, sectionSize, selected, totalCost } from './figures';
import { at, toy, toyApart } from './scenes';
import type { Lesson } from './types';

const scenario = toyApart('vmemmap');

export const vmemmap: Lesson = {
  id: 'vmemmap',
  title: 'An array that is not all there',
  summary: 'vmemmap: flat speed at a sparse price.',
  steps: [
    {
      id: 'reads',
      scenario: toyApart('classic'),
      view: { picture: 'lookup', selection: 38n },
      point: { part: 'bits' },
      text: ({ trace }) => {
        const reads = (wanted: Model) => trace?.reads.find(({ model }) => model === wanted)?.toPage.length ?? 0;
        return `Classic sparse saves memory, but costs time. Each \`pfn_to_page\` walks the table, with ${plural(reads('classic'), 'read')} from memory where FLATMEM made ${reads('flatmem')}, and the kernel converts very often.`;
      },
    },
    {
      id: 'switch',
      teaches: [2, 14],
      scenario: toyApart('classic'),
      view: { picture: 'lookup' },
      point: { part: 'models' },
      text: () =>
        "The kernel's addresses are virtual: the processor looks each page up in [[page table]]s, which say what frame it is mapped to. A virtual page that is mapped to no frame takes no RAM. So an array can have gaps after all.",
      task: {
        instruction: 'Switch the model to vmemmap.',
        done: (now) => now.machine.config.model === 'vmemmap',
        after: { scenario, point: at('map', 8, 32, 'part of the array, but not mapped') },
        reveal: () =>
          'The [[vmemmap]], or virtual memory map, is one array again, but only the parts for present sections are mapped. Sections stay, for `pfn_valid`, so this is the second form of SPARSEMEM.',
      },
    },
    {
      id: 'add',
      teaches: [14],
      scenario,
      view: { picture: 'lookup', selection: 32n },
      point: at('physical', 32, 33, 'PFN 32'),
      text: (a) =>
        `The array starts with the struct page of PFN 0. PFN ${selected(a)} is the first frame after the hole.`,
      predict: {
        question: (a) => `Which entry of the array is the struct page of PFN ${selected(a)}?`,
        choices: (a) => ({
          right: `${selected(a)}`,
          wrong: ['0', '8'],
        }),
        after: { point: at('map', 32, 33, 'entry 32') },
        reveal: () =>
          'The hole keeps its place in the array, so conversion is one addition, with no table to read. The way back is one subtraction, and `page->flags` needs no section number.',
      },
    },
    {
      id: 'populate',
      teaches: [15],
      scenario,
      view: { picture: 'lookup' },
      point: at('physical', 45, 52, 'the RAM behind the array'),
      text: (a) => {
        const { config, state } = a.machine;
        return `Each architecture, or kind of processor, sets a range of virtual addresses aside for the array. For every present section, \`vmemmap_populate\` then takes RAM and maps it in, with any page tables that needs. The generic way, \`vmemmap_populate_basepages\`, maps a page at a time: here ${plural(totalLength(state.vmemmap) / config.pageSize, 'page')} of ${pageSize(a)}, ${mapSize(a)} in all.`;
      },
    },
    {
      id: 'cost',
      scenario,
      view: { picture: 'cost' },
      point: at('physical', 32, 52, 'the second bank'),
      text: (a) =>
        `Here are all three bills for this machine. FLATMEM pays for the hole, and comes to ${formatBytes(totalCost(a, 'flatmem'))}. Classic sparse pays for its table instead: ${formatBytes(totalCost(a, 'classic'))}. vmemmap buys its speed with page tables too: ${formatBytes(totalCost(a, 'vmemmap'))}.`,
      task: {
        instruction: 'Drag the second bank left, until FLATMEM is the cheapest.',
        done: (now) => totalCost(now, 'flatmem') < totalCost(now, 'classic'),
        after: { scenario: toy('vmemmap', [0, 8], [8, 28]) },
        reveal: () =>
          'With little or no hole, the table is all waste. That is why small, simple machines keep FLATMEM.',
      },
    },
    {
      id: 'size',
      teaches: [10],
      scenario,
      view: { picture: 'cost' },
      point: at('physical', 32, 36, 'one section'),
      text: (a) =>
        `Each architecture chooses its section size; the toy's is ${sectionSize(a)}. The plot shows the bill for other sizes. Smaller sections need a larger table, and larger ones waste struct pages on holes. The shaded sizes are ruled out: a section must hold the largest run of frames that the kernel hands out at once.`,
    },
  ],
};
