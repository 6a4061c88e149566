import { mapFrames, ramPages, storedIn, structPageSize } from './figures';
import { framesBelow, toy } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const view = { picture: 'lookup', viewport: framesBelow(16) } as const;
const scene = { scenario: toy('flatmem', [0, 16]), view, sketch: 'close-up' } as const;

export const frames: Lesson = {
  id: 'frames',
  title: 'A record for every frame',
  summary: 'What a struct page holds, and where it is stored.',
  steps: [
    {
      id: 'frames-ram',
      title: 'Frames and their records',
      teaches: [1, 3],
      ...scene,
      without: ['storage', 'numbers'],
      headline: 'Linux keeps one small record for every frame of memory.',
      text: (a) =>
        `This toy computer has room for ${ramPages(a)} pages. The place for one page is a [[page frame]]. The {frames|physical 0-15} are numbered from 0, and a frame’s number is its [[PFN]]. For each frame, Linux keeps a {record|map} called a [[struct page]].`,
      ask: {
        kind: 'click',
        prompt: 'Click the struct page of frame 10.',
        targets: () => ['map 10'],
        among: each('map', 0, 16),
        hint: 'The struct pages are the amber row. Follow the arrow that ends at frame 10 back up.',
        after: { view: { selection: 10n }, without: ['storage'] },
        reveal:
          'Every frame has exactly one. {This struct page|map 10} holds none of the data in {frame 10|physical 10}, only facts about it.',
      },
    },
    {
      id: 'frames-record',
      title: 'What a struct page holds',
      teaches: [3],
      ...scene,
      view: { ...view, selection: 10n },
      without: ['storage'],
      headline: 'A struct page says who is using its frame, and how.',
      text: 'Here is {that struct page|map 10}, opened. The kernel looks in it whenever it hands the frame out, shares it, writes it to disk or takes it back.',
      ask: {
        kind: 'click',
        prompt:
          'Two programs share frame 10, and both exit. Click the field that tells the kernel when the frame is free.',
        targets: () => ['_refcount'],
        among: ['flags', 'lru', 'mapping', '_refcount'],
        hint: 'Look for the field that goes down by one as each program leaves.',
        after: { point: at('_refcount', '0 means free') },
        reveal:
          'When the {count of users|_refcount} falls to 0, the kernel puts the frame on a list of free frames. The field {lru|lru} holds its place in that list.',
      },
    },
    {
      id: 'frames-price',
      title: 'Records take room',
      ...scene,
      without: ['storage'],
      headline: 'The struct pages have to be stored somewhere.',
      text: (a) =>
        `All {the struct pages|map} together are the [[memory map]]. Each takes ${structPageSize(a)}, and the only place to keep them is {the RAM|physical 0-15} itself. One frame of the toy holds ${a.machine.config.pageSize} bytes.`,
      ask: {
        kind: 'predict',
        prompt: (a) => `How many frames do ${ramPages(a)} struct pages fill?`,
        choices: (a) => ({ right: `${mapFrames(a)}`, wrong: ['1', `${ramPages(a)}`] }),
        after: { without: [], headline: 'The memory map uses up some of the frames that it describes.' },
        reveal: (a) =>
          `Four fit in a frame, so they fill {these ${mapFrames(a)} frames|physical 12-15}, which no program can have. Real frames are larger, and there the map takes 1 frame in 64.`,
      },
    },
    {
      id: 'frames-stored',
      title: 'About one frame, stored in another',
      ...scene,
      point: at('map 5'),
      headline: 'Which frame it describes and where it is stored are two questions.',
      text: 'The {struct pages|map} lie in {the amber frames|physical 12-15} in order, four to a frame. Those frames have struct pages too, like any other.',
      ask: {
        kind: 'click',
        prompt: 'Click the frame in which the struct page of frame 5 is stored.',
        targets: (a) => [`physical ${storedIn(a, 5n)}`],
        among: each('physical', 0, 16),
        hint: ({ name, pfns }) =>
          name === 'physical' && pfns?.start === 5n
            ? 'The struct page describes it, but is not stored in it. Look among the amber frames.'
            : 'In the bottom row, frame 12 stores struct pages 0 to 3. Count on from there.',
        after: { view: { selection: 5n } },
        reveal: (a) =>
          `{Struct page 5|map 5} is about {frame 5|physical 5}, but its own bytes are in {frame ${storedIn(a, 5n)}|physical ${storedIn(a, 5n)}}.`,
      },
    },
    {
      id: 'frames-convert',
      title: 'In one picture',
      teaches: [3],
      ...scene,
      view: { ...view, selection: 2n },
      headline: 'One struct page for each frame, all of them stored in RAM.',
      text: 'Hardware speaks of {frames|physical 0-11}, and the kernel of {struct pages|map}, so Linux converts all the time: `pfn_to_page` one way, and `page_to_pfn` back. A [[memory model]] is a way to arrange the struct pages so that both are fast. You will now try all three arrangements.',
    },
  ],
};
