import { formatBytes, formatCount, hex } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { GiB, KiB, MiB } from '../../core/base/units';
import {
  mapShare,
  mapSize,
  pageSize,
  ramSize,
  runsAs,
  sectionSize,
  selected,
  structPageSize,
  validHoles,
} from './figures';
import { between, pfnAt, preset } from './scenes';
import { at } from './things';
import type { Lesson } from './types';

const scenario = preset('laptop');
const edge = 0x7ffe0n;
const nearEdge = { start: 2n * GiB - 384n * KiB, end: 2n * GiB + 128n * KiB };
const hole = between(2n * GiB, 4n * GiB);

export const real: Lesson = {
  id: 'real',
  title: 'Real machines',
  summary: 'A laptop and a server, with their zones and nodes.',
  steps: [
    {
      id: 'real-laptop',
      title: 'A laptop',
      teaches: [1],
      scenario,
      view: { picture: 'lookup' },
      without: ['storage'],
      headline: 'A real machine is the toy with millions of frames.',
      text: (a) =>
        `This x86-64 laptop has ${ramSize(a)} of RAM, and {a hole|physical ${hole}} where devices have their addresses. A frame is ${pageSize(a)} now, and a struct page still ${structPageSize(a)}. From here on, numbers that start with 0x are hexadecimal.`,
      ask: {
        kind: 'predict',
        prompt: 'How much of the RAM do the struct pages take?',
        choices: ({ machine: { config } }) => ({
          right: `1 part in ${config.pageSize / config.structPageSize}`,
          wrong: ['1 part in 4', '1 part in 512'],
        }),
        after: { without: [], view: { selection: 0x1a3c00n } },
        reveal: (a) =>
          `${mapSize(a)}, or ${mapShare(a)}. The lookup is the toy’s, but {the page table|pte} has several levels, from the PGD down to the PMD, where one entry maps 2 MiB.`,
      },
    },
    {
      id: 'real-data',
      title: 'A frame’s data',
      scenario,
      view: { picture: 'lookup', selection: 0x1a3c00n },
      headline: 'The kernel reaches a frame’s own bytes through the direct map.',
      text: 'A struct page only describes a frame. To read the frame itself, the kernel uses the {direct map|direct map of RAM}, which shows all of RAM in order. `page_address` takes a struct page, and gives its frame’s address there.',
      ask: {
        kind: 'predict',
        prompt: 'Does the struct page lie at that address too?',
        choices: () => ({
          right: 'No, it is somewhere else',
          wrong: ['Yes, in the frame’s first bytes', 'Yes, just before the frame'],
        }),
        after: {
          headline: 'A frame’s data and its struct page are two places.',
          view: { back: true, data: true },
        },
        reveal: (a) =>
          `All ${pageSize(a)} of {the frame|data} are data. Its {struct page|struct-page} is in the vmemmap, and only the PFN joins the two. \`virt_to_page\` goes the other way.`,
      },
    },
    {
      id: 'real-zones',
      title: 'Zones',
      scenario,
      view: { picture: 'layout' },
      headline: 'Zones sort the frames by who can reach them.',
      text: 'This picture puts everything on one axis. Devices read and write RAM by themselves, which is called [[DMA]], and some reach only low addresses. So RAM has {zones|zones}: DMA for the first 16 MiB, too thin to see here, then DMA32, and Normal for the rest.',
      ask: {
        kind: 'click',
        prompt: 'A device has 32 address bits, which reach 4 GiB. Click a zone that can serve it.',
        targets: () => [`zones ${between(0n, 4n * GiB)}`],
        among: [GiB, 6n * GiB].map((address) => `zones ${pfnAt(address)}`),
        hint: 'Look in the top row, for a zone that lies below 4G on the ruler.',
        reveal: `Its buffers come from {DMA32|zones ${between(16n * MiB, 4n * GiB)}}. Everything else prefers {Normal|zones ${between(4n * GiB, 10n * GiB)}}, to leave the low frames free.`,
      },
    },
    {
      id: 'real-edge',
      title: 'The end of a bank',
      teaches: [10],
      scenario,
      view: { picture: 'layout', viewport: nearEdge, unfolded: true },
      headline: 'Zoomed in, a bank ends a little before its section does.',
      text: (a) =>
        `x86-64 chose {sections|sections} of ${sectionSize(a)}, and with ${a.machine.config.maxPhysmemBits} address bits ${formatCount(a.machine.config.nrMemSections)} could exist. We have zoomed in on the end of the first bank.`,
      ask: {
        kind: 'click',
        prompt: 'In physical memory, click a frame that has a struct page, but no RAM.',
        targets: (a) => runsAs('physical', validHoles(a).slice(-1)),
        among: [0x7ffc0, 0x7ffe0, 0x80010].map((pfn) => `physical ${pfn}`),
        hint: 'Look in the bottom row, after the RAM ends but before its section does.',
        after: { view: { selection: edge } },
        reveal: `The section was there at boot, so it has {struct pages|map ${between(edge * 4096n, 2n * GiB)}} all the way to its end.`,
      },
    },
    {
      id: 'real-numa',
      title: 'Nodes',
      teaches: [1, 4],
      scenario: preset('two-sockets'),
      view: { picture: 'lookup', selection: pfnAt(50n * GiB) },
      headline: 'Each processor’s RAM stores its own struct pages.',
      text: `This server has two processors, each with RAM close to it. Each share is a [[node]], and such a machine is called [[NUMA]]. The struct pages of {node 1|physical ${between(34n * GiB, 66n * GiB)}} are stored on node 1, though they are part of {one array|map}. FLATMEM cannot do that, so NUMA needs SPARSEMEM.`,
    },
    {
      id: 'real-owner',
      title: 'The zone of a hole',
      scenario,
      view: { picture: 'layout', selection: edge },
      point: at(`physical ${edge}`, 'just past the first bank'),
      headline: 'Every struct page names a node and a zone, even in a hole.',
      text: (a) =>
        `Back to the laptop. A struct page keeps its node and {zone|zones} in its \`flags\`. Frame ${hex(selected(a))} is the hole frame from before, just under 2 GiB. Boot fills in a hole’s struct pages on its way up to the next bank, as if they were that bank’s.`,
      ask: {
        kind: 'predict',
        prompt: 'Which zone does its struct page name?',
        choices(a) {
          const right = runAt(a.machine.state.owners, selected(a))?.zone ?? 'None';
          return { right, wrong: ['DMA32', 'None', 'Normal'].filter((zone) => zone !== right) };
        },
        after: { point: at(`zones ${between(4n * GiB, 10n * GiB)}`, 'it names this zone') },
        reveal: `It lies among DMA32’s addresses, but a hole’s struct page takes the zone of {the next RAM above it|physical ${between(4n * GiB, 10n * GiB)}}. That does no harm, because it is marked reserved.`,
      },
    },
    {
      id: 'real-sum',
      title: 'In one picture',
      scenario,
      view: { picture: 'layout', selection: 0x1a3c00n },
      headline: 'Every frame of RAM has a zone, a section and a struct page.',
      text: (a) =>
        `Read down the red line: {a zone|zones}, {a section|sections}, {a struct page|map}, and {the RAM that stores it|backing}. ${ramSize(a)} of RAM needs ${formatBytes(a.machine.memmap.ramBytes)} of struct pages. To see your own machine like this, paste its boot log at the top.`,
    },
  ],
};
