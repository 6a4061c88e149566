// Each kind of exercise starts with one case on the toy, answered on the picture.
import { mapFrames, runsAs, structPages, validHoles } from './figures';
import { framesBelow, toy, toyAdd, toyApart, toyWithPmem, withSteps } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const lookup = { picture: 'lookup' } as const;
const counted = { view: { ...lookup, viewport: framesBelow(32) }, without: ['numbers'] } as const;

export const warmUps: Lesson = {
  id: 'warmup',
  title: 'Warm-up',
  summary: 'One case on the toy, before the problems of its kind.',
  steps: [
    {
      id: 'warmup-page',
      title: 'PFN to struct page',
      scenario: toy('flatmem', [4, 20]),
      ...counted,
      headline: 'The index is the PFN less ARCH_PFN_OFFSET.',
      text: 'This FLATMEM toy’s {RAM|physical 4-15} starts at frame 4, so `ARCH_PFN_OFFSET` is 4.',
      ask: {
        kind: 'click',
        prompt: 'Click the struct page for PFN 11.',
        targets: () => ['map 11'],
        among: each('map', 4, 20),
        hint: 'Subtract the offset, then count along the array from 0.',
        after: { view: { selection: 11n }, without: [] },
        reveal:
          '11 − 4 is {entry 7|map 11}. For its address, multiply 7 by the size of a struct page, and add `mem_map`.',
      },
    },
    {
      id: 'warmup-pfn',
      title: 'Struct page to PFN',
      scenario: toy('flatmem', [8, 24]),
      ...counted,
      point: at('map 13', 'entry 5'),
      headline: 'The PFN is the index plus ARCH_PFN_OFFSET.',
      text: 'This FLATMEM toy’s {array|map} starts with the struct page of {frame 8|physical 8}.',
      ask: {
        kind: 'click',
        prompt: 'Click the frame that entry 5 describes.',
        targets: () => ['physical 13'],
        among: each('physical', 8, 24),
        hint: 'Add the offset, 8, to the index, and click that frame in the bottom row.',
        after: { view: { selection: 13n, back: true }, without: [] },
        reveal:
          '5 + 8 is {frame 13|physical 13}. From an address, first subtract `mem_map`, and divide by the size of a struct page.',
      },
    },
    {
      id: 'warmup-valid',
      title: 'Is this PFN valid?',
      scenario: toy('vmemmap', [0, 8], [34, 52]),
      view: lookup,
      headline: 'A section that has any RAM at boot is valid from end to end.',
      text: 'A section is 4 frames here, and the second bank starts at {frame 34|physical 34}.',
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame that is valid, but has no RAM.',
        targets: (a) => runsAs('physical', validHoles(a)),
        among: each('physical', 28, 38),
        hint: 'Frame 34 is in the section of frames 32 to 35.',
        after: { view: { selection: 33n } },
        reveal:
          '{Frames 32 and 33|physical 32-33} share a section with RAM, so they have {struct pages|map 32-33}. Under FLATMEM the whole hole would.',
      },
    },
    {
      id: 'warmup-cost',
      title: 'What do the struct pages cost?',
      scenario: toy('flatmem', [0, 8], [28, 48]),
      view: lookup,
      without: ['storage'],
      headline: 'FLATMEM pays for every frame from the first to the last.',
      text: 'Four {struct pages|map} fill a frame. The kernel stores this array at the very top of {the RAM|physical 28-47}.',
      ask: {
        kind: 'click',
        prompt: 'Click the first frame that the array takes up.',
        targets: (a) => [`physical ${48n - mapFrames(a)}`],
        among: each('physical', 28, 48),
        hint: 'Count the hole too. Divide the entries by 4, and go back that many frames from 48.',
        after: { without: [] },
        reveal: (a) =>
          `${structPages(a)} entries take {${mapFrames(a)} frames|physical ${48n - mapFrames(a)}-47}. A sparse model would leave out the sections of the hole.`,
      },
    },
    {
      id: 'warmup-hotplug',
      title: 'Will add_memory succeed?',
      scenario: withSteps(toyApart('vmemmap'), toyAdd(28, 32)),
      view: { picture: 'layout', step: 0 },
      headline: 'Added memory must lie on the grid of blocks, and overlap nothing.',
      text: 'The toy’s {blocks|blocks} are 4 frames each, from frame 0. One more is to be added in {the hole|physical 8-31}, as high up as it can go.',
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame of that block.',
        targets: () => ['physical 28-31'],
        among: each('physical', 8, 40, 4),
        hint: 'It must end where the second bank starts, at frame 32.',
        after: { view: { step: 1 } },
        reveal:
          '{Frames 28 to 31|physical 28-31} start and end on the grid. Off the grid the answer is `EINVAL`, and over other memory it is `EEXIST`.',
      },
    },
    {
      id: 'warmup-namespace',
      title: 'How much does a namespace offer?',
      scenario: toyWithPmem('dev'),
      view: lookup,
      headline: 'A namespace offers what its header and its altmap leave.',
      text: '{This namespace|physical 32-51} starts at frame 32, with an info block of 2 frames. Then comes {its altmap|physical 34-38}. Its data starts at the next even frame.',
      ask: {
        kind: 'click',
        prompt: 'Click the first frame of its data.',
        targets: ({ machine }) => [`physical ${machine.state.devices[0]?.firstPfn}`],
        among: each('physical', 32, 52),
        hint: 'The altmap ends with frame 38. Round the next frame up to an even number.',
        after: { view: { picture: 'devices', tab: 'namespace' } },
        reveal:
          'Of 20 frames, {the info block|info}, {the altmap|structPages} and {padding|padding} leave {12|data}. A real one rounds up to 2 MiB.',
      },
    },
  ],
};
