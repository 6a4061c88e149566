import { locate } from '../../core/analysis/trace/fields';
import { mapFrames, sectionCount, storedIn, totalCost } from './figures';
import { toyApart, toyGrown } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const scenario = toyApart('classic');
const grown = toyGrown('classic');
const view = { picture: 'lookup', selection: 38n } as const;

export const sections: Lesson = {
  id: 'sections',
  title: 'Sections',
  summary: 'Classic sparse: small arrays, and a table to find them.',
  steps: [
    {
      id: 'sections-switch',
      title: 'Cut the array up',
      teaches: [2],
      scenario: toyApart('flatmem'),
      view: { picture: 'lookup' },
      without: ['section-table'],
      sketch: 'section-edges',
      point: { part: 'models' },
      headline: 'Give struct pages only to the parts of memory that have RAM.',
      text: 'Cut physical memory into {equal pieces|sections}, called [[section]]s: on the toy, 4 frames each. Give a small array to each section with RAM, and nothing to those in {the hole|physical 8-31}. This is [[SPARSEMEM]], in its classic form.',
      ask: {
        kind: 'task',
        prompt: 'Switch the model to Classic sparse, at the top.',
        done: (now) => now.machine.config.model === 'classic',
        after: { scenario },
        reveal: (a) =>
          `{The ${sectionCount(a)} arrays|map} take ${mapFrames(a)} frames, where FLATMEM took ${totalCost(a, 'flatmem') / a.machine.config.pageSize}. But now the kernel must find the right array.`,
      },
    },
    {
      id: 'sections-lookup',
      title: 'The high bits pick a row',
      teaches: [11, 13],
      scenario,
      view,
      without: ['decoding'],
      arrows: 0,
      headline: 'A table finds the array, and the PFN’s own bits lead the way.',
      text: 'The table has an {entry|section} for each section, in rows. A [[root]] points to each row. In binary, PFN 38 is {10 01 10|bits}, and the first two bits pick the {root|root}. (00, 01, 10 and 11 mean 0, 1, 2 and 3.)',
      ask: {
        kind: 'click',
        prompt: 'Click the root for PFN 38.',
        targets: () => ['root 32-47'],
        among: each('root', 0, 64, 16),
        hint: 'The first two bits are 10, which means 2.',
        after: { arrows: 1 },
        reveal: (a) =>
          `10 picks {root ${locate(a.machine.config, 38n).root}|root 32-47}. {Root 1|root 16-31} is NULL: its sections are all hole, so it has no row.`,
      },
    },
    {
      id: 'sections-entry',
      title: 'The next bits pick an entry',
      teaches: [13],
      scenario,
      view,
      without: ['decoding'],
      arrows: 1,
      headline: 'The middle bits are the index into the row.',
      text: '{Root 2|root 32-47} leads to {a row of four entries|section 32-47}, each marked with the number of its section. The middle two of {the PFN’s bits|bits} say which, counting from 0.',
      ask: {
        kind: 'click',
        prompt: 'Click the entry for PFN 38.',
        targets: () => ['section 36-39'],
        among: each('section', 32, 48, 4),
        hint: 'The middle bits are 01, so it is the second entry in the row of root 2.',
        after: { arrows: 2 },
        reveal: (a) =>
          `Index 1 of that row is {section ${locate(a.machine.config, 38n).section}|section 36-39}, which covers {frames 36 to 39|physical 36-39}. The kernel only had to pick bits out of the PFN, which is fast.`,
      },
    },
    {
      id: 'table-bias',
      title: 'A pointer set too low',
      teaches: [9],
      scenario,
      view,
      without: ['numbers', 'decoding'],
      arrows: 3,
      point: at('map 36-39', 'section 9’s array'),
      headline: 'The entry points before its array, to save a subtraction.',
      text: '{Section 9’s array|map 36-39} starts with struct page 36, so every lookup would have to work out the PFN less 36. Instead the kernel subtracts once, at boot. The entry’s pointer, `section_mem_map`, is set {36 struct pages too low|bias}.',
      ask: {
        kind: 'click',
        prompt: 'Add the whole PFN, 38, to that pointer. Click where you land.',
        targets: () => ['map 38'],
        among: each('map', 32, 44),
        hint: 'Adding 36 brings you to the first struct page of section 9’s array. Go 2 further.',
        after: { arrows: undefined, without: [] },
        reveal:
          '−36 + 38 is {place 2|map 38} in the array, with no need to pick out the last two of {the PFN’s bits|bits}. The pointer is said to be biased. Nothing is ever read where it points.',
      },
    },
    {
      id: 'sections-grow',
      title: 'Room to grow',
      teaches: [8],
      scenario,
      view: { picture: 'lookup' },
      sketch: 'section-edges',
      point: at('physical 8-15', 'new RAM'),
      headline: 'New sections get new arrays, wherever there is room.',
      text: 'FLATMEM refused new RAM, because its one array could not grow. Here no array has to. Watch {the arrays|map}, and {the table’s entries|section 0-15} for sections 2 and 3.',
      ask: {
        kind: 'press',
        prompt: 'Hot-add frames 8 to 15',
        after: { scenario: grown, point: at('map 8-15', 'new arrays') },
        reveal: (a) =>
          `{The new arrays|map 8-15} went into {frames ${storedIn(a, 8n)} and ${storedIn(a, 12n)}|physical ${storedIn(a, 8n)}-${storedIn(a, 12n)}}, just before section 0’s. The order does not matter, because {each section’s entry|section 8-15} has a pointer of its own.`,
      },
    },
    {
      id: 'sections-back',
      formerly: ['table-back'],
      title: 'The way back',
      teaches: [13],
      scenario: grown,
      view: { picture: 'lookup' },
      point: at('map 32', 'which frame?'),
      headline: 'A struct page’s place among the others does not give its PFN.',
      text: 'The numbers in the amber boxes are ours: a struct page does not store its PFN. Counting fails too, since {8|map 8} now comes first, and {32|map 32} follows {7|map 7}. So `page_to_pfn` must know which pointer to subtract.',
      ask: {
        kind: 'predict',
        prompt: 'What does each struct page remember, for that?',
        choices: ({ machine }) => ({
          right: machine.config.flags.section.width > 0 ? 'Its section’s number' : 'Nothing',
          wrong: ['Its own address', 'The size of the hole'],
        }),
        after: {
          view: { selection: 32n, back: true },
          headline: 'Each struct page names its section, in page->flags.',
        },
        reveal:
          '{The top bits|bits} of its `flags` say section 8. The table gives that section’s `section_mem_map`. {The struct page|map 32} lies 32 places past it, so its PFN is 32.',
      },
    },
    {
      id: 'sections-sum',
      title: 'In one picture',
      scenario: grown,
      view: { ...view, selection: 45n },
      headline: 'Classic sparse skips the holes, and pays with a walk through a table.',
      text: 'Here is PFN 45. Its {bits|bits} pick a {root|root 32-47} and an {entry|section 44-47}. The entry’s {biased pointer|bias} plus the whole PFN is {the struct page|map 45}. Holes cost no struct pages, and new RAM just gets {new arrays|map 8-15}. Click any frame to follow it.',
    },
  ],
};
