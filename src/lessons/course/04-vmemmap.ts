import { plural } from '../../core/base/format';
import { selected, storedIn } from './figures';
import { toyApart, toyGrown } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const scenario = toyApart('vmemmap');
const grown = toyGrown('vmemmap');
const view = { picture: 'lookup' } as const;

export const vmemmap: Lesson = {
  id: 'vmemmap',
  title: 'An array that is not all there',
  summary: 'vmemmap: the speed of FLATMEM at the price of sections.',
  steps: [
    {
      id: 'vmemmap-switch',
      formerly: ['vmemmap-reads'],
      title: 'Addresses are free',
      teaches: [2, 14],
      scenario: toyApart('classic'),
      view,
      without: ['page-table'],
      point: { part: 'models' },
      headline: 'An address costs nothing until RAM is put behind it.',
      text: ({ machine }) =>
        `Classic sparse reads memory ${machine.config.extreme ? 'twice' : 'once'} for each lookup. {Its arrays|map}, like FLATMEM’s, lie in the direct map, where a gap in the addresses would waste frames. But other virtual addresses need no RAM behind them. There, one array could have a gap for free.`,
      ask: {
        kind: 'task',
        prompt: 'Switch the model to vmemmap.',
        done: (now) => now.machine.config.model === 'vmemmap',
        after: { scenario, without: ['page-table', 'numbers'] },
        reveal:
          'The [[vmemmap]], or virtual memory map, is one array again, with {gaps|unmapped} that have no RAM. It is SPARSEMEM too: the section table stays, for `pfn_valid`, but lookups skip it.',
      },
    },
    {
      id: 'vmemmap-add',
      title: 'A place of its own',
      teaches: [14, 15],
      scenario,
      view,
      without: ['page-table', 'numbers'],
      point: at('vmemmap area'),
      headline: 'The kernel sets aside addresses for every struct page that could exist.',
      text: 'The top row is all the virtual addresses. Beside those for {programs|user space} and the {direct map|direct map of RAM}, each kind of processor reserves {an area|vmemmap area} for the array: on the toy, enough for all 64 possible frames. The pointer `vmemmap` marks its start.',
      ask: {
        kind: 'predict',
        prompt: 'Frames 8 to 31 have no struct pages. Which entry of the array is for PFN 32?',
        choices: ({ machine: { config } }, { trace }) => ({
          right: `${((trace?.page ?? 0n) - config.vmemmap) / config.structPageSize}`,
          wrong: ['0', '8'],
        }),
        after: { view: { selection: 32n }, without: ['page-table'], arrows: 1 },
        reveal:
          '{The gap|unmapped} keeps its place, so {the struct page|map 32} is `vmemmap + 32`. The way back is one subtraction, and needs no section number.',
      },
    },
    {
      id: 'vmemmap-walk',
      title: 'The page table',
      teaches: [14],
      scenario,
      view,
      point: at('map 41'),
      headline: 'The processor finds the RAM behind each page of the array.',
      text: 'The processor looks every virtual address up in a [[page table]], at no cost in code. Each {entry|pte} names the frame behind one page of the array, which here is four struct pages. The gap’s entries say {none|no pte}.',
      ask: {
        kind: 'click',
        prompt: 'Click the frame in which the struct page of frame 41 is stored.',
        targets: (a) => [`physical ${storedIn(a, 41n)}`],
        among: each('physical', 32, 52),
        hint: 'Go down from struct page 41 to its entry in the page table, then click the frame that the entry names.',
        after: { view: { selection: 41n } },
        reveal: (a) =>
          `The code only adds. The processor does the rest, through {this entry|pte 40-43} to {frame ${storedIn(a, 41n)}|physical ${storedIn(a, 41n)}}.`,
      },
    },
    {
      id: 'vmemmap-populate',
      title: 'Who fills it in',
      teaches: [8, 15],
      scenario: grown,
      view: { ...view, step: 0 },
      point: at('physical 8-15', 'new RAM'),
      headline: 'vmemmap_populate puts RAM behind the array, a section at a time.',
      text: 'For each section with memory, the kernel calls `vmemmap_populate`, which takes free frames and writes their numbers into {entries that said none|no pte}. It runs at boot, and again at hotplug. Each kind of processor has its own version of it, which often just calls `vmemmap_populate_basepages`.',
      ask: {
        kind: 'press',
        prompt: 'Hot-add frames 8 to 15',
        after: { view: { step: 2 }, point: at('pte 8-15', 'just populated') },
        reveal: (a) =>
          `It took {frames ${storedIn(a, 8n)} and ${storedIn(a, 12n)}|physical ${storedIn(a, 8n)}-${storedIn(a, 12n)}} for {the new struct pages|map 8-15}, whose addresses were waiting. Nothing had to move.`,
      },
    },
    {
      id: 'vmemmap-scattered',
      title: 'Virtually contiguous',
      teaches: [14],
      scenario: grown,
      view: { ...view, selection: 7n },
      headline: 'Neighbours in the array need not be neighbours in RAM.',
      text: (a) =>
        `{Struct page 7|map 7} is stored in {frame ${storedIn(a, 7n)}|physical ${storedIn(a, 7n)}}. {Struct page 8|map 8} has the very next address.`,
      ask: {
        kind: 'click',
        prompt: 'Click the frame in which struct page 8 is stored.',
        targets: (a) => [`physical ${storedIn(a, 8n)}`],
        among: each('physical', 32, 52),
        hint: 'It need not be the next frame. Ask the page table, under struct page 8.',
        after: { view: { selection: 8n } },
        reveal: (a) =>
          `It is ${plural(storedIn(a, 7n) - storedIn(a, 8n), 'frame')} further back, in {frame ${storedIn(a, 8n)}|physical ${storedIn(a, 8n)}}. That is what “virtually contiguous” means: the addresses are in order, and the frames may lie anywhere.`,
      },
    },
    {
      id: 'vmemmap-sum',
      title: 'In one picture',
      scenario: grown,
      view: { ...view, selection: 38n },
      headline: 'vmemmap is one addition, and the page table gives the holes no RAM.',
      text: (a) =>
        `One addition in {the reserved area|vmemmap area} gives {the struct page|map ${selected(a)}}, and {the page table|pte} finds its bytes. {The gap|unmapped} costs only its entries in that table, and can be filled later. This is why nearly every 64-bit machine uses the vmemmap. Click any frame to follow it.`,
    },
  ],
};
