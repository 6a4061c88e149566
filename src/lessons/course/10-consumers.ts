import { GiB, MiB, TiB } from '../../core/base/units';
import type { Step } from '../../core/scenario/types';
import { either, pageCount, references } from './figures';
import { guest, pfnAt, pmem } from './scenes';
import type { Lesson } from './types';

const gpu = { op: 'mapDevice', type: 'private', start: 64n * TiB - 2n * GiB, size: 2n * GiB, node: 0 } satisfies Step;
const bar = { op: 'mapDevice', type: 'p2pdma', start: 8n * GiB, size: 256n * MiB, node: 0 } satisfies Step;

const filePage = pfnAt(10n * GiB);
const ramPage = pfnAt(4n * GiB + 512n * MiB);
const gpuPage = pfnAt(gpu.start);
const barPage = pfnAt(bar.start + 64n * MiB);
const migrate = { op: 'migrate', pfn: ramPage, device: gpu.start } satisfies Step;
const dma = { op: 'dma', pfn: barPage, topology: 'switch', acs: false, knownBridge: false } satisfies Step;

const view = { picture: 'devices', tab: 'use' } as const;
const point = { part: 'table' } as const;

export const consumers: Lesson = {
  // Links and saved progress hold this id, so it cannot change.
  id: 'users',
  title: 'What device pages are for',
  summary: 'Files without copies, GPU memory, and devices that talk to each other.',
  steps: [
    {
      id: 'pin',
      teaches: [17, 18],
      scenario: guest(pmem),
      view: { ...view, tab: 'page', selection: filePage },
      point,
      text: () =>
        "Why give a device struct pages at all? Before a disk may DMA into a program's memory, the kernel must find those frames and keep them from being moved or freed. That is a [[pin]], taken with `pin_user_pages`, a form of `get_user_pages`. It is recorded in the reference count, so it needs a struct page.",
      task: {
        instruction: 'Pin the page, and watch its count.',
        button: 'Pin it',
        done: (now) => (references(now)?.pins ?? 0) > 0,
        after: { scenario: guest(pmem, { op: 'pin', pfn: filePage, longterm: false, p2pdma: false }) },
        reveal: (a) =>
          `The count is now ${pageCount(a)}: a pin adds a large number, to stand out from other users. The pagemap's count has not moved, so a pin on pmem does not keep the device from going.`,
      },
    },
    {
      id: 'pmem',
      teaches: [20],
      scenario: guest(pmem, { op: 'read', pfn: filePage, via: 'pageCache' }),
      view: { ...view, selection: filePage },
      point,
      text: () =>
        'To read a file, the kernel usually copies it into RAM, the [[page cache]], and from there to the program. With pmem that is wasteful: the file already has addresses. [[DAX]] maps the pmem frames straight into the program.',
      task: {
        instruction: 'Do without the copy.',
        button: 'Use a DAX mapping',
        done: (now) => now.scenario.steps.some((step) => step.op === 'read' && step.via === 'dax'),
        after: { scenario: guest(pmem, { op: 'read', pfn: filePage, via: 'dax' }) },
        reveal: () =>
          'No copy. The program has even asked another disk to write straight into that mapping, which is [[direct I/O]]. The pmem page is pinned only while the DMA lasts: fsdax refuses a pin for keeps (`FOLL_LONGTERM`).',
      },
    },
    {
      id: 'gpu',
      teaches: [18, 21],
      scenario: guest(gpu),
      view: { ...view, selection: gpuPage },
      point,
      text: (a) =>
        `A graphics processor, or GPU, is fastest on its own memory. This memory is private: the main processor, the CPU, cannot reach it. With [[hmm]], the driver migrates (moves) a program's pages there. The driver hands these pages out itself, so unlike pmem's they start at a count of ${pageCount(a)}.`,
      task: {
        instruction: 'Move a page there.',
        button: 'Migrate to the GPU',
        done: (now) => now.scenario.steps.some(({ op }) => op === 'migrate'),
        after: { scenario: guest(gpu, migrate) },
        reveal: () =>
          'The data is copied and the RAM page freed. The GPU page has a user now, and takes a reference on the pagemap too, so that the device cannot go while it is in use. The numbered boxes are the calls that the driver made.',
      },
    },
    {
      id: 'hmm',
      teaches: [21],
      scenario: guest(gpu, migrate),
      view: { ...view, selection: gpuPage },
      point,
      text: () =>
        'The program knows nothing of the move. Its page table entry is marked not present, so a touch causes a fault: the CPU stops the program and calls the kernel. The entry still names the GPU page, and that page points to its pagemap, and so to the driver.',
      predict: {
        question: () => 'The program touches that page. What happens?',
        choices: (_, after) =>
          either(after.machine.outcome.result === 'ok', 'The page is moved back to RAM', 'The program crashes'),
        after: { scenario: guest(gpu, migrate, { op: 'touch', pfn: gpuPage }) },
        reveal: (a) =>
          `The driver's \`migrate_to_ram\` (page_fault in the kernel's documentation) copies the data back. The GPU page's count falls to ${pageCount(a)}, and \`page_free\` returns it to the driver.`,
      },
    },
    {
      id: 'private',
      teaches: [21],
      scenario: guest(gpu, migrate),
      view: { ...view, selection: gpuPage },
      point,
      text: () =>
        "The page is on the GPU again, and now a disk is to write into it, so it must be pinned. `get_user_pages` goes through the program's page tables, and treats an entry that is not present just as a touch would.",
      predict: {
        question: () => 'Which page gets pinned?',
        choices: (_, after) => either(references(after)?.movedTo === undefined, 'The GPU page', 'A RAM page'),
        after: { scenario: guest(gpu, migrate, { op: 'pin', pfn: gpuPage, longterm: false, p2pdma: false }) },
        reveal: () =>
          'The data moves back first, and the pin is on RAM. `get_user_pages` never returns a private page.',
      },
    },
    {
      id: 'p2pdma',
      teaches: [22],
      scenario: guest(bar, dma),
      view: { ...view, selection: barPage },
      point,
      text: () =>
        "Devices plug into a tree of links called PCI, and can offer a window of their own memory there, a [[BAR]]. Give a drive's BAR struct pages, and a network card can DMA straight into it, bypassing RAM. That is [[p2pdma]], peer-to-peer DMA. Here both hang from one switch, which passes the data across.",
    },
    {
      id: 'route',
      teaches: [22],
      scenario: guest(bar, dma),
      view: { ...view, selection: barPage },
      point,
      text: () =>
        'With no switch in common, each device has a root port of its own, and the data must cross the top of the tree, the host bridge. (A switch set to [[ACS]] redirect sends it that way too.) Many host bridges cannot pass it on, so the kernel keeps a list of those known to work. This one is not on it.',
      predict: {
        question: () => 'The devices move to two root ports. What does the kernel do?',
        choices: (_, after) =>
          either(after.machine.outcome.result === 'ok', 'It tries the host bridge', 'It refuses the transfer'),
        after: { scenario: guest(bar, { ...dma, topology: 'hostBridge' }) },
        reveal: (a) =>
          `It refuses, with \`${a.machine.outcome.result}\`. And that is the whole subject: one struct page for each frame, and ever cleverer places to keep it.`,
      },
    },
  ],
};
