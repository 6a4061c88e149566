import { gapsIn, spanOf, totalLength } from '../../core/base/runs';
import { holePages, runsAs, sectionCount, validHoles } from './figures';
import { rebuilt, toy, toyApart } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const scenario = toyApart('classic');
const fixed = rebuilt(scenario, { sparsememExtreme: false });
const view = { picture: 'table' } as const;

export const table: Lesson = {
  id: 'table',
  title: 'The section table',
  summary: 'How large it is, what an entry holds, and where pfn_valid stops.',
  steps: [
    {
      id: 'table-static',
      title: 'An entry for every section',
      teaches: [9, 11],
      scenario: fixed,
      view,
      headline: 'The simplest table has an entry for every section that could exist.',
      text: '{The table|row} is called `mem_section`; the kernel’s documentation spells it mem_sections. Its simplest kind is one static array, set aside when the kernel is built. A section has 4 frames, and those with RAM are called [[present]].',
      ask: {
        kind: 'click',
        prompt: 'Click the entry for frame 45.',
        targets: () => ['row 44-47'],
        among: each('row', 0, 64, 4),
        hint: 'Divide 45 by 4, and drop the remainder.',
        after: { view: { selection: 45n } },
        reveal: 'Frame 45 is in {section 11|row 44-47}. Below, its entry is opened, over {its four frames|frames}.',
      },
    },
    {
      id: 'table-flags',
      title: 'One word, two jobs',
      teaches: [9],
      scenario: fixed,
      view: { ...view, selection: 45n },
      point: at('flag'),
      headline: 'The pointer’s lowest bits would always be 0, so they hold flags.',
      text: 'The entry’s main field is `section_mem_map`, {the biased pointer|pointer}. Four {flags|flag} ride in its lowest bits: this section is present, has a map (its array), is online, and is early (it was there at boot). A lookup masks them off first.',
    },
    {
      id: 'table-count',
      title: 'How many entries',
      teaches: [10],
      scenario: fixed,
      view,
      headline: 'The table’s size depends on the addresses, and not on the RAM.',
      text: ({ machine: { config } }) =>
        `\`MAX_PHYSMEM_BITS\` is how many bits the hardware’s addresses have: here ${config.maxPhysmemBits}. \`SECTION_SIZE_BITS\` is ${config.sectionSizeBits}, so a section is 2^${config.sectionSizeBits} bytes. That makes {${config.nrMemSections} entries|row}.`,
      ask: {
        kind: 'predict',
        prompt: 'How many would it need with two more address bits?',
        choices: ({ machine: { config } }, after) => ({
          right: `${after.machine.config.nrMemSections}`,
          wrong: [`${config.nrMemSections}`, `${config.nrMemSections + 2n}`],
        }),
        after: { scenario: rebuilt(fixed, { maxPhysmemBits: 16 }) },
        reveal: (a) => {
          const { maxPhysmemBits, sectionSizeBits, nrMemSections } = a.machine.config;
          return `\`NR_MEM_SECTIONS\` is 2^(${maxPhysmemBits} − ${sectionSizeBits}) = ${nrMemSections}, and still only ${sectionCount(a)} are present. Each address bit doubles the table.`;
        },
      },
    },
    {
      id: 'table-extreme',
      title: 'Rows on demand',
      teaches: [11],
      scenario,
      view,
      point: at('physical 18-29', 'drag across here'),
      headline: 'With SPARSEMEM_EXTREME, a row exists only if one of its sections does.',
      text: 'On a 64-bit machine a static table would be huge, and nearly all empty. So with `SPARSEMEM_EXTREME` only {the roots|root} are always there, and {a row|row} is allocated when it is first needed.',
      ask: {
        kind: 'task',
        prompt: 'Drag across the right half of the hole, to add a bank.',
        done: (now, before) => totalLength(now.machine.state.roots) > totalLength(before.machine.state.roots),
        after: { scenario: toy('classic', [0, 8], [20, 28], [32, 52]) },
        reveal: ({ machine }) =>
          `The new RAM needed a new row, so there are now ${totalLength(machine.state.roots)}. On a real machine, a row fills one page.`,
      },
    },
    {
      id: 'table-hole',
      title: 'Where pfn_valid stops',
      scenario,
      view: { picture: 'lookup' },
      headline: 'pfn_valid walks the table too, and can fail in two places.',
      text: '`pfn_valid` says no if it finds {a NULL root|root 16-31}, or {an empty entry|section 8-15} in a row that exists. Each root stands for 16 frames.',
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame for which it stops at the root.',
        targets: ({ machine: { config, state } }) => {
          const frames = config.sectionsPerRoot * config.pagesPerSection;
          const roots = gapsIn(state.roots, spanOf(state.roots));
          return runsAs(
            'physical',
            roots.map(({ start, end }) => ({ start: start * frames, end: end * frames })),
          );
        },
        among: each('physical', 0, 52, 4),
        hint: 'Root 0 has a row, for frames 0 to 15. Which frames come next?',
        after: { view: { selection: 20n } },
        reveal:
          '{Frames 16 to 31|physical 16-31} stop there. {Frames 8 to 15|physical 8-15} get one step further. Click one to see.',
      },
    },
    {
      id: 'sections-ragged',
      formerly: ['sections-valid'],
      title: 'Part of a section',
      scenario: toy('classic', [0, 9], [32, 52]),
      view: { picture: 'lookup' },
      point: at('physical 8', 'one more frame'),
      headline: 'A section with any RAM at all gets a whole array.',
      text: 'The first bank has grown by {one frame|physical 8}, which lies alone in {section 2|section 8-11}. That makes the section present.',
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame that is valid, but has no RAM.',
        targets: (a) => runsAs('physical', validHoles(a)),
        among: each('physical', 6, 18),
        hint: 'Section 2 is frames 8 to 11, and only the first of them is RAM.',
        after: { view: { selection: 10n } },
        reveal: (a) =>
          `A section that was there at boot is valid from end to end. So {${holePages(a)} struct pages|map 9-11} describe a hole, but the waste is less than a section at each end of a bank.`,
      },
    },
    {
      id: 'vmemmap-size',
      title: 'The size of a section',
      teaches: [10],
      scenario,
      view: { picture: 'cost' },
      headline: 'The size of a section is a trade between the table and the holes.',
      text: 'Each kind of processor chooses its own section size. The plot at the lower right shows the whole bill for each size, and marks {the toy’s|now}. {The smallest|refused} is ruled out: a section must hold the longest run of frames that the kernel hands out at once.',
      ask: {
        kind: 'predict',
        prompt: 'Which machine gains from larger sections?',
        choices: () => ({
          right: 'One with a single huge bank',
          wrong: ['One with many small banks', 'None'],
        }),
        reveal:
          'Its table gets shorter, and it has no {hole|physical 8-31} for a large section to reach into. Small banks need small sections, which fit them closely.',
      },
    },
    {
      id: 'table-sum',
      title: 'In one picture',
      scenario,
      view: { ...view, selection: 38n },
      headline: 'Roots lead to rows, and each entry holds a pointer and its flags.',
      text: '{The roots|root} cover every address that could exist. {A row|row} exists only where there is memory. An entry holds {a biased pointer|pointer} and {flags|flag}, for {one section|frames}. The vmemmap keeps this table too, for `pfn_valid`.',
    },
  ],
};
