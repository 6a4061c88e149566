import { formatBytes } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import { selected } from './figures';
import { at, rebuilt, toy, toyApart } from './scenes';
import type { Lesson } from './types';

const scenario = toyApart('classic');

export const table: Lesson = {
  id: 'table',
  title: 'The section table',
  summary: 'mem_section, its two levels, and the trick in its pointers.',
  steps: [
    {
      id: 'static',
      teaches: [9, 11],
      scenario: rebuilt(scenario, { sparsememExtreme: false }),
      view: { picture: 'table' },
      point: { part: 'table' },
      text: () =>
        "The kernel finds a section's array in a table, `mem_section`, with an entry for every section that could ever exist; the coloured ones are present. (The kernel's documentation spells it mem_sections.) Its rows are called [[root]]s. The simplest kind is static: one entry to a root, in room set aside when the kernel is built (`.bss`).",
    },
    {
      id: 'count',
      teaches: [10],
      scenario: rebuilt(scenario, { sparsememExtreme: false }),
      view: { picture: 'table' },
      point: at('physical', 0, 64, 'every address that could exist'),
      text: ({ machine: { config } }) =>
        `Two numbers fix the table's size. \`MAX_PHYSMEM_BITS\` is how many bits the hardware's addresses have: here ${config.maxPhysmemBits}. \`SECTION_SIZE_BITS\` is ${config.sectionSizeBits}, which means that a section has 2^${config.sectionSizeBits} bytes.`,
      predict: {
        question: ({ machine: { config } }) =>
          `How many entries would it need with ${config.maxPhysmemBits + 2} address bits?`,
        choices: ({ machine: { config } }, after) => ({
          right: `${after.machine.config.nrMemSections}`,
          wrong: [`${config.nrMemSections}`, `${config.nrMemSections + 2n}`],
        }),
        after: {
          scenario: rebuilt(scenario, { maxPhysmemBits: 16, sparsememExtreme: false }),
          point: { part: 'table' },
        },
        reveal: ({ machine: { config } }) =>
          `\`NR_MEM_SECTIONS\` is 2^(${config.maxPhysmemBits} − ${config.sectionSizeBits}) = ${config.nrMemSections}, with no more RAM than before. Each address bit doubles the table, and nearly all of it is empty.`,
      },
    },
    {
      id: 'extreme',
      teaches: [11],
      scenario,
      view: { picture: 'table' },
      point: { part: 'table' },
      text: ({ machine: { config, state } }) =>
        `On 64-bit machines that table would be huge, so it gets the same cure. With \`SPARSEMEM_EXTREME\` it is a short list of pointers to roots, of ${config.sectionsPerRoot} entries each. A root is allocated only if one of its sections is present. Here ${totalLength(state.roots)} of ${config.nrSectionRoots} are; the other pointers are NULL.`,
      task: {
        instruction: 'Drag across the right half of the hole, in physical memory, to add a bank there.',
        done: (now, before) => totalLength(now.machine.state.roots) > totalLength(before.machine.state.roots),
        after: { scenario: toy('classic', [0, 8], [24, 28], [32, 52]) },
        reveal: ({ machine }) =>
          `The new RAM needed a new root, so now there are ${totalLength(machine.state.roots)}. A real root fills one page.`,
      },
    },
    {
      id: 'hole',
      scenario,
      view: { picture: 'table' },
      point: at('physical', 20, 21, 'PFN 20'),
      text: () => '`pfn_valid` looks a frame up in this table: first the root, then the entry in that root.',
      predict: {
        question: () => 'What does it find for the marked frame?',
        choices: (_, { trace }) => {
          const answers = { nullRoot: 'A NULL root', noMap: 'An entry with no array', valid: 'A struct page' };
          const right = answers[trace?.steps[0]?.cause as keyof typeof answers] ?? answers.valid;
          return { right, wrong: Object.values(answers).filter((answer) => answer !== right) };
        },
        after: { view: { selection: 20n }, point: { part: 'table' } },
        reveal: ({ machine: { config } }) =>
          `None of the ${formatBytes(config.sectionsPerRoot * config.pagesPerSection * config.pageSize)} under that root has RAM, so the root was never allocated, and \`pfn_valid\` says no. Click a grey cell to see the other way to fail.`,
      },
    },
    {
      id: 'flags',
      teaches: [9],
      scenario,
      view: { picture: 'table', selection: 38n },
      point: { part: 'table' },
      text: () =>
        'The lower part of the picture shows one entry. Its main field, `section_mem_map`, is a pointer whose lowest bits would always be 0, so they hold flags. This section is present, has a map (its array), is [[online]] (its frames may be used), and is early (it was there at boot).',
    },
    {
      id: 'bias',
      teaches: [9],
      scenario,
      view: { picture: 'lookup', selection: 38n },
      point: at('map', 36, 40, 'the array of section 9'),
      text: (a) => {
        const { config } = a.machine;
        const first = selected(a) - (selected(a) % config.pagesPerSection);
        return `With its flags masked off, the pointer does not point at the section's array. It is biased: set too low on purpose, by ${first} struct pages, the section's first PFN. So the whole PFN works as the index, and nothing need be subtracted.`;
      },
    },
    {
      id: 'back',
      teaches: [13],
      scenario,
      view: { picture: 'lookup', selection: 38n, back: true },
      point: { part: 'bits' },
      text: ({ trace }) =>
        `Now the way back, in full. \`page_to_pfn\` reads the section number from the top ${trace?.flags[0]?.width} bits of \`page->flags\`, fetches the same pointer from the table, and subtracts. Room there is scarce: the field also holds a zone, which a later lesson explains, and bits such as "reserved".`,
    },
  ],
};
