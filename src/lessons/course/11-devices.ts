import { formatBytes, formatCount } from '../../core/base/format';
import { gapsIn } from '../../core/base/runs';
import { GiB, MiB } from '../../core/base/units';
import { subsectionSize } from '../../core/kernel/sizes';
import { mapGrowth, pageCount, runsAs, sectionSize } from './figures';
import { between, guest, pfnAt, pmem } from './scenes';
import { at } from './things';
import type { Lesson } from './types';

const { start } = pmem;
const inspected = { picture: 'devices', tab: 'page', selection: pfnAt(9n * GiB) } as const;
const fields = ['flags', 'pgmap', 'mapping', '_refcount'].map((field) => `device ${field}`);

const shared = guest({ ...pmem, size: 16n * MiB }, { ...pmem, start: start + 48n * MiB, size: 32n * MiB });
const section = { start: pfnAt(start), end: pfnAt(start + 128n * MiB) };
const [first, second] = [between(start, start + 16n * MiB), between(start + 48n * MiB, start + 80n * MiB)];
const near = { unfolded: true, viewport: { start: start - 16n * MiB, end: start + 144n * MiB } };

export const devices: Lesson = {
  id: 'devices',
  title: 'Device pages up close',
  summary: 'Their counts, their pagemap, and subsections.',
  steps: [
    {
      id: 'devices-count',
      title: 'Why it is never free',
      teaches: [18],
      scenario: guest(pmem),
      view: inspected,
      headline: 'A device’s struct page is nearly the same as RAM’s.',
      text: 'Here are {two struct pages|struct page} of a real machine: one of RAM, and one of pmem. A frame of RAM goes back on the free lists when its last user lets go. That must never happen to pmem.',
      ask: {
        kind: 'click',
        prompt: 'In the device’s struct page, click the field that prevents it.',
        targets: () => ['device _refcount'],
        among: fields,
        hint: 'Look on the right, for the field that counts the frame’s users.',
        after: { point: at('device _refcount') },
        reveal: (a) =>
          `{Its count|device _refcount} starts at ${pageCount(a)} with no user at all, so it never falls to 0.`,
      },
    },
    {
      id: 'devices-pagemap',
      title: 'A spare field',
      teaches: [18],
      scenario: guest(pmem),
      view: inspected,
      headline: 'A page that is on no list has no use for list links.',
      text: 'RAM’s struct page links itself into lists with {lru|ram lru.next}. A device’s is on none, so the same bytes are put to another use.',
      ask: {
        kind: 'click',
        prompt: 'Click the field that lies where RAM has lru.next.',
        targets: () => ['device pgmap'],
        among: fields,
        hint: 'Look across from lru.next, to the same row on the right.',
        after: { point: at('device pgmap') },
        reveal:
          '{pgmap|device pgmap} points to the driver’s record of the device, its [[pagemap]]. That is how the kernel gets from any device page to its driver. The pagemap counts references too, and removing the device waits for them.',
      },
    },
    {
      id: 'devices-subsections',
      title: 'Two devices in one section',
      teaches: [19],
      scenario: shared,
      view: { picture: 'table', selection: section.start, ...near },
      headline: 'A section keeps one bit for each of its subsections.',
      text: (a) =>
        `Added RAM must fill whole sections of ${sectionSize(a)}. A device never goes online, so it calls only \`arch_add_memory\`, the top half of hotplug, which takes [[subsection]]s of ${formatBytes(subsectionSize(a.machine.config))}. {This device|physical ${first}} and {this one|physical ${second}} share a section, and each sets {its own bits|frames}.`,
      ask: {
        kind: 'click',
        prompt: 'Click a subsection in which pfn_valid says no.',
        targets: ({ machine }) => runsAs('frames', gapsIn(machine.valid, section)),
        among: [4n, 24n, 60n].map((mebibytes) => `frames ${pfnAt(start + mebibytes * MiB)}`),
        hint: 'Look in the row of 0s and 1s, for a bit that is clear.',
        after: { view: { picture: 'lookup', selection: pfnAt(start + 24n * MiB) } },
        reveal: 'Only the subsections in use have {struct pages|map}, so `pfn_valid` checks the bit last.',
      },
    },
    {
      id: 'devices-unit',
      title: 'Why 2 MiB',
      teaches: [19],
      scenario: shared,
      view: { picture: 'layout', ...near },
      headline: 'A subsection is the same size on every kind of processor.',
      text: 'The size of {a section|sections} differs from one kind of processor to the next. But pmem keeps its layout when it is moved to another machine, so it needs {a unit|subsections} that all of them accept.',
      ask: {
        kind: 'predict',
        prompt: 'Why 2 MiB, and not a single frame?',
        choices: () => ({
          right: 'One page table entry can map 2 MiB',
          wrong: ['A struct page cannot describe less', 'pmem is sold in pieces of 2 MiB'],
        }),
        reveal: ({ machine: { config } }) =>
          `It is the usual [[huge page]], which pmem is mapped with anyway. And it keeps the bits few: ${config.pagesPerSection / config.pagesPerSubsection} for a section here, which is one word.`,
      },
    },
    {
      id: 'devices-partial',
      title: 'An exception',
      teaches: [16],
      scenario: guest({ ...pmem, map: 'dev', size: GiB + 64n * MiB }),
      view: { picture: 'devices', tab: 'namespace' },
      headline: 'On x86-64, part of a section ignores the altmap.',
      text: (a) =>
        `This piece of pmem, a [[namespace]], has {an altmap|structPages}. But it ends in the middle of a section, and for part of a section x86-64 takes the struct pages from RAM after all: here {${mapGrowth(a)}|in ram}.`,
    },
    {
      id: 'devices-compound',
      title: 'Sharing struct pages',
      scenario: guest({ ...pmem, type: 'devdax' }),
      view: { picture: 'devices', tab: 'namespace' },
      headline: 'Struct pages that are all alike can share one frame.',
      text: (a) =>
        `pmem that is used whole, with no files, joins each ${formatCount(a.machine.state.devices[0]?.compoundPages ?? 0n)} frames into a [[compound page]]. Its first struct page, the head, keeps the count, and the tails are all alike. They fill {eight pages|vmemmap page} of the vmemmap.`,
      ask: {
        kind: 'predict',
        prompt: 'Follow the arrows. How many frames of RAM do the eight take?',
        choices: ({ machine: { memmap } }) => ({
          right: `${(8n * (pmem.size / 64n - memmap.sharedBytes)) / (pmem.size / 64n)}`,
          wrong: ['1', '8'],
        }),
        reveal: (a) =>
          `The page table maps one frame of tails seven times. So this device’s struct pages take ${mapGrowth(a)}, not ${formatBytes(pmem.size / 64n)}.`,
      },
    },
    {
      id: 'devices-sum',
      title: 'In one picture',
      scenario: shared,
      view: { picture: 'layout', ...near },
      headline: 'A device gets subsections and struct pages, and nothing that goes online.',
      text: `Two devices share {one section|sections}, each with {its own subsections|subsections} and {struct pages|map ${second}}. Their zone is {Device|zones}. They have no [[memory block]], the unit in which RAM goes online, and so their frames are never free.`,
    },
  ],
};
