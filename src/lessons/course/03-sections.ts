import { formatBytes } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { holePages, mapSize, sectionCount, structPages, totalCost } from './figures';
import { at, toy, toyApart } from './scenes';
import type { Lesson } from './types';

const PFN = 38n;
const classic = toyApart('classic');

export const sections: Lesson = {
  id: 'sections',
  title: 'Sections',
  summary: 'Classic sparse: an array only where there is RAM.',
  steps: [
    {
      id: 'switch',
      teaches: [2],
      scenario: toyApart('flatmem'),
      view: { picture: 'lookup' },
      point: { part: 'models' },
      text: (a) =>
        `${holePages(a)} of these ${structPages(a)} struct pages describe the hole. The cure is to cut all addresses into equal pieces, called [[section]]s, and give a small array only to the sections that have RAM. This is Linux's other model, [[SPARSEMEM]], in the first of its two forms: classic sparse.`,
      task: {
        instruction: 'Switch the model to Classic sparse, at the top.',
        done: (now) => now.machine.config.model === 'classic',
        after: { scenario: classic, point: at('physical', 8, 32, 'the hole costs nothing') },
        reveal: (a) =>
          `A section here is ${a.machine.config.pagesPerSection} frames. Only ${sectionCount(a)} sections have RAM, so there are ${sectionCount(a)} arrays, ${mapSize(a)} in all. FLATMEM's one array took ${formatBytes(totalCost(a, 'flatmem'))}.`,
      },
    },
    {
      id: 'ragged',
      scenario: toy('classic', [0, 9], [32, 52]),
      view: { picture: 'lookup' },
      point: at('physical', 8, 9, 'one more frame of RAM'),
      text: () =>
        'A section with any RAM in it is called present. Here the first bank has grown by one frame, which lies alone in section 2.',
      predict: {
        question: () => 'How many struct pages does section 2 get?',
        choices: ({ machine }) => ({ right: `${machine.config.pagesPerSection}`, wrong: ['0', '1'] }),
        after: { point: at('map', 8, 12, 'a whole array') },
        reveal: (a) =>
          `A present section always gets a whole array. So ${holePages(a)} struct pages still describe a hole, but the waste is never more than a section at each end of a bank.`,
      },
    },
    {
      id: 'valid',
      scenario: toy('classic', [0, 9], [32, 52]),
      view: { picture: 'lookup' },
      point: at('physical', 9, 16, 'no RAM in any of these'),
      text: () => '`pfn_valid` still asks whether a frame has a struct page. Under FLATMEM the whole hole was valid.',
      task: {
        instruction: 'Click a frame that has no RAM, but is still valid.',
        done: ({ trace, machine }) => trace?.valid === true && !runAt(machine.state.ram, trace.pfn),
        after: { view: { selection: 10n }, point: at('map', 9, 12, 'valid, though not RAM') },
        reveal: () =>
          'A section that was present at boot is valid from end to end, holes included. Only in a section with no array does `pfn_valid` say no.',
      },
    },
    {
      id: 'lookup',
      teaches: [13],
      scenario: classic,
      view: { picture: 'lookup' },
      point: at('physical', 38, 39, 'PFN 38'),
      text: (a) =>
        `With many arrays, \`pfn_to_page\` must first choose one. Sections are numbered from 0, and each has ${a.machine.config.pagesPerSection} frames.`,
      predict: {
        question: () => `Which section holds PFN ${PFN}?`,
        choices: (a) => {
          const { pagesPerSection } = a.machine.config;
          return {
            right: `${PFN / pagesPerSection}`,
            wrong: [`${PFN % pagesPerSection}`, `${PFN / pagesPerSection + 1n}`],
          };
        },
        after: { view: { selection: 38n }, point: at('map', 36, 40, 'its section') },
        reveal: (a) => {
          const { pagesPerSection } = a.machine.config;
          return `${PFN} ÷ ${pagesPerSection} is ${PFN / pagesPerSection}, remainder ${PFN % pagesPerSection}. In binary that takes no division: of ${PFN.toString(2)}, the high bits ${(PFN / pagesPerSection).toString(2)} pick the section, and the low bits ${(PFN % pagesPerSection).toString(2)} the entry in its array.`;
        },
      },
    },
    {
      id: 'back',
      teaches: [13],
      scenario: classic,
      view: { picture: 'lookup', selection: 38n, back: true },
      point: at('map', 38, 39, 'which array am I in?'),
      text: (a) =>
        `The way back is harder. The arrays can lie anywhere, so the address of a struct page does not tell which section it belongs to. Each struct page therefore carries its section number, here ${PFN / a.machine.config.pagesPerSection}, in the top bits of its first field, \`page->flags\`. With that, \`page_to_pfn\` finds the start of the array, and counts from there.`,
    },
  ],
};
