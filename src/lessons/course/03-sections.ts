import { formatBytes, hex } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { holePages, mapSize, sectionCount, selected, structPages, totalCost } from './figures';
import { at, toy, toyApart } from './scenes';
import type { Lesson } from './types';

const show = ['physical', 'sections', 'map'] as const;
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
      view: { show: ['models', ...show] },
      point: { part: 'models' },
      text: (a) =>
        `${holePages(a)} of these ${structPages(a)} struct pages describe the hole. The cure is to cut all addresses into equal pieces, called [[section]]s, and give a small array only to the sections that have RAM. This is Linux's other model, [[SPARSEMEM]], in the first of its two forms: classic sparse.`,
      task: {
        instruction: 'Switch the model to Classic sparse, at the top.',
        done: (now) => now.machine.config.model === 'classic',
        after: { scenario: classic, point: at('map', 0x08, 0x30, 'the hole costs nothing') },
        reveal: (a) =>
          `A section here is ${a.machine.config.pagesPerSection} frames. Only ${sectionCount(a)} sections have RAM, so there are ${sectionCount(a)} arrays, ${mapSize(a)} in all. FLATMEM's one array took ${formatBytes(totalCost(a, 'flatmem'))}.`,
      },
    },
    {
      id: 'ragged',
      scenario: toy('classic', [0, 0x09], [0x30, 0x38]),
      view: { show: ['physical', 'sections'], viewport: { start: 0n, end: 0x1400n } },
      point: at('physical', 0x08, 0x09, 'one more frame of RAM'),
      text: () =>
        'A section with any RAM in it is called present. Here the first bank has grown by one frame, which lies alone in section 2.',
      predict: {
        question: () => 'How many struct pages does section 2 get?',
        choices: ({ machine }) => ({ right: `${machine.config.pagesPerSection}`, wrong: ['0', '1'] }),
        after: { view: { show }, point: at('map', 0x08, 0x0c, 'a whole array') },
        reveal: (a) =>
          `A present section always gets a whole array. So ${holePages(a)} struct pages still describe a hole, but the waste is never more than a section at each end of a bank.`,
      },
    },
    {
      id: 'valid',
      scenario: toy('classic', [0, 0x09], [0x30, 0x38]),
      view: { show, viewport: { start: 0n, end: 0x1400n } },
      point: at('physical', 0x09, 0x10, 'no RAM in any of these'),
      text: () => '`pfn_valid` still asks whether a frame has a struct page. Under FLATMEM the whole hole was valid.',
      task: {
        instruction: 'Click a frame that has no RAM, but is still valid.',
        done: ({ trace, machine }) => trace?.valid === true && !runAt(machine.state.ram, trace.pfn),
        after: { view: { selection: 0xan }, point: at('map', 0x09, 0x0c, 'valid, though not RAM') },
        reveal: () =>
          'A section that was present at boot is valid from end to end, holes included. Only in a section with no array does `pfn_valid` say no.',
      },
    },
    {
      id: 'lookup',
      teaches: [13],
      scenario: classic,
      view: { show: ['physical'], selection: 0x36n },
      point: at('physical', 0x36, 0x37, 'PFN 0x36'),
      text: (a) =>
        `With many arrays, \`pfn_to_page\` must first choose one. Sections are numbered from 0, and each has ${a.machine.config.pagesPerSection} frames. PFN ${hex(selected(a))} is ${selected(a)} in decimal.`,
      predict: {
        question: (a) => `Which section holds PFN ${hex(selected(a))}?`,
        choices: (a) => {
          const { pagesPerSection } = a.machine.config;
          return {
            right: `${selected(a) / pagesPerSection}`,
            wrong: [`${selected(a) % pagesPerSection}`, `${selected(a) / pagesPerSection + 1n}`],
          };
        },
        after: { view: { show }, point: at('sections', 0x34, 0x38, 'its section') },
        reveal: (a) => {
          const { pagesPerSection } = a.machine.config;
          return `${selected(a)} ÷ ${pagesPerSection} is ${selected(a) / pagesPerSection}, remainder ${selected(a) % pagesPerSection}. In binary that takes no division: of ${selected(a).toString(2)}, the high bits ${(selected(a) / pagesPerSection).toString(2)} pick the section, and the low bits ${(selected(a) % pagesPerSection).toString(2)} the entry in its array.`;
        },
      },
    },
    {
      id: 'back',
      teaches: [13],
      scenario: classic,
      view: { show, selection: 0x36n, viewport: { start: 0x2c00n, end: 0x4000n } },
      point: at('map', 0x36, 0x37, 'which array am I in?'),
      text: (a) =>
        `The way back is harder. The arrays can lie anywhere, so the address of a struct page does not tell which section it belongs to. Each struct page therefore carries its section number, here ${selected(a) / a.machine.config.pagesPerSection}, in the top bits of its first field, \`page->flags\`. With that, \`page_to_pfn\` finds the start of the array, and counts from there.`,
    },
  ],
};
