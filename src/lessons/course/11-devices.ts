import { formatBytes, formatCount } from '../../core/base/format';
import { gapsIn } from '../../core/base/runs';
import { GiB, MiB } from '../../core/base/units';
import { subsectionSize } from '../../core/kernel/sizes';
import { fitsSections, mapGrowth, PROCESSORS, pageCount, runsAs } from './figures';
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
      text: 'Here are {two struct pages|struct page} of a real machine: one of RAM, and one of pmem. A frame of RAM goes back on the free lists when its last user lets go. That must never happen to pmem. Nor does pmem appear in [[sysfs]], the files that list RAM.',
      ask: {
        kind: 'click',
        prompt: 'In the device’s struct page, click the field that would have to reach 0 for the frame to be freed.',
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
          '{pgmap|device pgmap} points to the driver’s record of the device, its [[pagemap]]. That is how the kernel gets from any device page to its driver. The pagemap counts references too, one for each frame and one more, and removing the device waits for them.',
      },
    },
    {
      id: 'devices-subsections',
      title: 'Two devices in one section',
      teaches: [19],
      scenario: shared,
      view: { picture: 'table', ...near },
      sketch: 'subsection-bits',
      without: ['answer'],
      headline: 'A section keeps one bit for each of its subsections.',
      text: (a) =>
        `Hotplug adds whole sections, and then brings them online. A device needs only the adding, \`arch_add_memory\`, called the top half, which also takes [[subsection]]s of ${formatBytes(subsectionSize(a.machine.config))}. So {this pmem|physical ${first}} and {this|physical ${second}} share {a section|sections ${first}}, and each sets {its own bits|frames}. (“fsdax” means that they hold files.)`,
      ask: {
        kind: 'click',
        prompt: 'Click the bit of a subsection in which pfn_valid says no.',
        targets: ({ machine }) => runsAs('frames', gapsIn(machine.valid, section)),
        among: [4n, 24n, 60n].map((mebibytes) => `frames ${pfnAt(start + mebibytes * MiB)}`),
        hint: 'Look in the row of bits, for one with no device under it.',
        after: { view: { selection: pfnAt(start + 25n * MiB) }, without: [] },
        reveal:
          'Only the subsections in use have {struct pages|map}. The section’s entry cannot tell them from {the gaps|unmapped}, so `pfn_valid` checks the bit too.',
      },
    },
    {
      id: 'devices-huge',
      title: 'Why not a single frame',
      teaches: [19],
      scenario: shared,
      view: { picture: 'layout', unfolded: true, viewport: { start, end: start + 20n * MiB } },
      sketch: 'huge-pages',
      without: ['answer'],
      headline: 'One entry of a page table can also map a whole run of frames.',
      text: ({ machine: { config } }) =>
        `On the toy, each {entry|entries} of a page table named one frame. But x86-64 also lets one entry name ${config.pmdSize / config.pageSize} frames in a row, starting at a multiple of ${formatBytes(config.pmdSize)}. That is a [[huge page]]. It is faster, so pmem is mapped that way where possible.`,
      ask: {
        kind: 'predict',
        prompt: 'With huge pages, how many entries does this device of 16 MiB need?',
        choices: ({ machine: { config } }) => ({ right: `${(16n * MiB) / config.pmdSize}`, wrong: ['1', '512'] }),
        after: { without: [], headline: 'A subsection is the size of one huge page.' },
        reveal:
          '{One bit|frames} stands for {one huge page|huge page}. With a smaller unit, a device could end in the middle of one, and a section would need more bits.',
      },
    },
    {
      id: 'devices-unit',
      title: 'Why 2 MiB everywhere',
      teaches: [19],
      scenario: shared,
      view: { picture: 'layout', ...near },
      sketch: 'processors',
      without: ['answer'],
      headline: 'Each kind of processor has its own size of section.',
      text: `pmem keeps its layout when it is moved to another machine. Here are {the same|physical ${first}} {two devices|physical ${second}}, under {the sections|sections} of three kinds of processor.`,
      ask: {
        kind: 'predict',
        prompt: 'If a device had to fill whole sections, where would these two work?',
        choices: (a) => ({
          right: `Only on ${PROCESSORS.filter(({ section }) => fitsSections(a, section)).map(({ name }) => name)}`,
          wrong: ['On all three', 'Only on x86-64'],
        }),
        after: { without: [], headline: 'A subsection is 2 MiB on every kind of processor.' },
        reveal: ({ machine: { config } }) =>
          `So Linux fixes one size of {subsection|frames} for all of them, and these two fit on all three. On x86-64 that makes ${config.pagesPerSection / config.pagesPerSubsection} for a section, one word of bits. Both devices are also multiples of 16 MiB, which POWER can demand.`,
      },
    },
    {
      id: 'devices-partial',
      title: 'An exception',
      teaches: [16],
      scenario: guest({ ...pmem, map: 'dev', size: GiB + 64n * MiB }),
      view: { picture: 'devices', tab: 'namespace' },
      headline: 'On x86-64, a partly filled section keeps its struct pages in RAM.',
      text: (a) =>
        `This piece of pmem, a [[namespace]], has {an altmap|structPages}. It fills eight sections and half of a ninth. The altmap serves the eight, but x86-64 takes the half section’s struct pages from RAM after all: here {${mapGrowth(a)}|in ram}.`,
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
          `The page table maps one frame of tails seven times. So this device’s struct pages take ${mapGrowth(a)}, not ${formatBytes(pmem.size / 64n)}. The total under the strip counts RAM’s struct pages too.`,
      },
    },
    {
      id: 'devices-sum',
      title: 'In one picture',
      scenario: shared,
      view: { picture: 'layout', ...near },
      point: at('zones', 'one zone for both'),
      headline: 'A device gets subsections and struct pages, and nothing that goes online.',
      text: `Two devices share {one section|sections}, each with {its own subsections|subsections} and {struct pages|map ${second}}. Their zone is {Device|zones}. They have no [[memory block]], the unit in which RAM is listed in sysfs and goes online, and so their frames are never free.`,
    },
  ],
};
