import { gapsIn } from '../../core/base/runs';
import { holePages, mapFrames, ramPages, runsAs, storedIn, structPages } from './figures';
import { framesBelow, toy, toyAdd, toyApart, withSteps } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const view = { picture: 'lookup' } as const;
const pastTheEnd = { view: { ...view, unfolded: true, viewport: framesBelow(60) }, sketch: 'empty-end' } as const;

export const flat: Lesson = {
  id: 'flat',
  title: 'One flat array',
  summary: 'FLATMEM pays for holes, and cannot grow.',
  steps: [
    {
      id: 'flat-array',
      title: 'Count from the start',
      teaches: [4],
      scenario: toy('flatmem', [0, 16]),
      view: { ...view, selection: 6n, viewport: framesBelow(32) },
      without: ['numbers'],
      arrows: 0,
      headline: 'FLATMEM keeps all the struct pages in one array.',
      text: 'The simplest model is [[FLATMEM]]. It has {one array|map}, `mem_map`, and the PFN is the index. Code reaches memory through [[virtual addresses]], which the processor turns into places in RAM. This array lies in the direct map, where neighbouring addresses are neighbouring frames. So it needs {one unbroken run of frames|physical 12-15}.',
      ask: {
        kind: 'click',
        prompt: 'Be the kernel: click the struct page for PFN 6.',
        targets: () => ['map 6'],
        among: each('map', 0, 16),
        hint: 'Count along the array from its left end, starting at 0.',
        after: { without: [], arrows: undefined },
        reveal: (a) =>
          `\`pfn_to_page\` is one addition, \`mem_map + 6\`, and \`page_to_pfn\` is one subtraction. {The entry|map 6} is stored in {frame ${storedIn(a, 6n)}|physical ${storedIn(a, 6n)}}.`,
      },
    },
    {
      id: 'flat-drag',
      title: 'What a hole costs',
      teaches: [1, 4],
      scenario: toy('flatmem', [0, 8], [12, 32]),
      view,
      point: at('physical 12-31', 'drag this to the right'),
      headline: 'An array cannot skip entries, so it runs on through a hole.',
      text: 'RAM often comes in several pieces, called [[bank]]s. The addresses between them have no RAM, and are a [[hole]], drawn hatched. Watch {the array|map}, and the amber frames that store it.',
      ask: {
        kind: 'task',
        prompt: 'Drag the second bank far to the right.',
        done: (now) => holePages(now) >= 16n,
        after: { scenario: toyApart('flatmem') },
        reveal: (a) =>
          `There are ${ramPages(a)} frames of RAM, but the array now has ${structPages(a)} entries, and ${holePages(a)} of them describe nothing. FLATMEM pays for the whole distance from the first frame to the last.`,
      },
    },
    {
      id: 'flat-valid',
      formerly: ['flat-trace'],
      title: 'Which frames are valid',
      teaches: [4],
      scenario: toyApart('flatmem'),
      ...pastTheEnd,
      headline: 'pfn_valid asks only whether a frame has a struct page.',
      text: '`pfn_to_page` checks nothing. So when the kernel is unsure of a PFN, it first calls `pfn_valid`, which says whether {the array|map} has an entry for it.',
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame for which pfn_valid says no.',
        targets: ({ machine }) => runsAs('physical', gapsIn(machine.valid, { start: 0n, end: 60n })),
        among: each('physical', 0, 60, 4),
        hint: ({ name, pfns }) =>
          name === 'physical' && pfns
            ? 'The array has an entry for it, so it is valid, with RAM or without. Where does the array end?'
            : 'Physical memory is the bottom row.',
        after: { view: { selection: 54n }, point: at('physical 8-31', 'valid, but no RAM') },
        reveal:
          'Only {frames past the array|physical 52-59} fail. {The hole|physical 8-31} is valid: Linux fills {its struct pages|map 8-31} in and marks them reserved, so that they are never handed out. (The kernel’s documentation is out of date here. It calls them never fully initialised.)',
      },
    },
    {
      id: 'hotplug-flat',
      title: 'No room to grow',
      teaches: [8],
      scenario: toyApart('flatmem'),
      ...pastTheEnd,
      point: at('physical 56-59', 'new RAM'),
      headline: 'New frames would need new entries at the end of the array.',
      text: 'A server or a virtual machine can be given more RAM while it runs. That is [[hotplug]]. {The array|map} was allocated at boot, just long enough for the frames that were there.',
      ask: {
        kind: 'press',
        prompt: 'Hot-add frames 56 to 59',
        after: {
          scenario: withSteps(toyApart('flatmem'), toyAdd(56, 60)),
          headline: 'The array can neither grow nor move, so FLATMEM has no hotplug.',
        },
        reveal:
          'Refused, as not supported. {Entries 52 to 59|no room} must lie in {the very next frames|needed}. Here those have no RAM, and on a real machine they may hold other data. Nor can the array move, because the kernel is full of pointers to its entries.',
      },
    },
    {
      id: 'flat-sum',
      title: 'In one picture',
      scenario: toyApart('flatmem'),
      view: { ...view, selection: 38n },
      headline: 'FLATMEM is one addition, and pays for every hole.',
      text: (a) =>
        `One addition leads to {the struct page|map 38}. But the array takes {${mapFrames(a)} frames|physical 39-51}, of which ${holePages(a) / 4n} hold only {entries for the hole|map 8-31}, and it cannot grow. Click any frame to follow it. Next comes a model that skips the hole.`,
    },
  ],
};
