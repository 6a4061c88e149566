import { GiB, MiB, TiB } from '../../core/base/units';
import type { Step } from '../../core/scenario/types';
import { either, pageCount, references } from './figures';
import { between, guest, pfnAt, pmem } from './scenes';
import { at } from './things';
import type { Lesson } from './types';

const gpu = { op: 'mapDevice', type: 'private', start: 64n * TiB - 2n * GiB, size: 2n * GiB, node: 0 } satisfies Step;
const bar = { op: 'mapDevice', type: 'p2pdma', start: 8n * GiB, size: 256n * MiB, node: 0 } satisfies Step;

const filePage = pfnAt(10n * GiB);
const gpuPage = pfnAt(gpu.start);
const barPage = pfnAt(bar.start + 64n * MiB);
const migrate = { op: 'migrate', pfn: pfnAt(4n * GiB), device: gpu.start } satisfies Step;
const dma = { op: 'dma', pfn: barPage, topology: 'switch', acs: false, knownBridge: false } satisfies Step;
const pin = (pfn: bigint): Step => ({ op: 'pin', pfn, longterm: false, p2pdma: false });

const using = (selection: bigint) => ({ picture: 'devices', tab: 'use', selection }) as const;

export const consumers: Lesson = {
  // Links and saved progress hold this id, so it cannot change.
  id: 'users',
  title: 'What device pages are for',
  summary: 'Files without copies, GPU memory, and devices that talk to each other.',
  steps: [
    {
      id: 'users-pin',
      title: 'Pinning',
      teaches: [17, 18],
      scenario: guest(pmem),
      view: { ...using(filePage), tab: 'page' },
      point: at('device _refcount'),
      headline: 'A frame can be held in place only through its struct page.',
      text: 'A disk can write into memory by itself, which is called [[DMA]]. Meanwhile the frame must not be moved or freed. So the kernel takes a [[pin]] on it, with a form of `get_user_pages`, and records that in {the count|device _refcount}.',
      ask: {
        kind: 'press',
        prompt: 'Pin this frame of pmem',
        after: { scenario: guest(pmem, pin(filePage)), point: at('device _refcount') },
        reveal: (a) =>
          `The count is now ${pageCount(a)}: a pin adds a large number, to stand out. It takes no reference on the driver’s record, so it does not keep pmem from being removed.`,
      },
    },
    {
      id: 'users-pmem',
      title: 'Files without copies',
      teaches: [20],
      scenario: guest(pmem, { op: 'read', pfn: filePage, via: 'pageCache' }),
      view: using(filePage),
      headline: 'Read like a disk, pmem is copied twice.',
      text: 'To read a file, the kernel usually copies it into RAM, the [[page cache]], and from {there|page cache} to the program. But a file on pmem already has addresses. [[DAX]] maps {its frames|dax page} straight into {the program|program}.',
      ask: {
        kind: 'press',
        prompt: 'Use a DAX mapping',
        after: {
          scenario: guest(pmem, { op: 'read', pfn: filePage, via: 'dax' }),
          headline: 'With DAX, nothing is copied.',
        },
        reveal:
          '{Another disk|disk} can even write straight into the mapping, which is [[direct I/O]]. The frame is pinned only while that lasts: a file’s frames cannot be pinned for keeps.',
      },
    },
    {
      id: 'users-gpu',
      title: 'A page moves to a GPU',
      teaches: [18, 21],
      scenario: guest(gpu),
      view: using(gpuPage),
      headline: 'A graphics processor is fastest on its own memory.',
      text: (a) =>
        `{This GPU’s memory|gpu page} is private: the main processor, the CPU, cannot reach it. With [[hmm]], its driver moves {a program’s page|ram page} there. The driver hands these frames out itself, so they start at a count of ${pageCount(a)}.`,
      ask: {
        kind: 'press',
        prompt: 'Move the page to the GPU',
        after: { scenario: guest(gpu, migrate) },
        reveal:
          '{Four calls|call} copy the data and free the frame of RAM. The GPU’s frame has a user now, and the device cannot be removed while any frame has one.',
      },
    },
    {
      id: 'users-hmm',
      title: 'The program touches it',
      teaches: [21],
      scenario: guest(gpu, migrate),
      view: using(gpuPage),
      headline: 'The program knows nothing of the move.',
      text: '{Its page table entry|page table entry} is marked not present, so a touch makes the CPU stop and call the kernel. The entry still names {the GPU’s frame|gpu page}, whose struct page leads to the driver.',
      ask: {
        kind: 'click',
        prompt: 'The program touches the page. Click where its data will be when it carries on.',
        targets: () => ['ram page'],
        among: ['page table entry', 'gpu page', 'ram page'],
        hint: 'The data must be in a frame that the CPU can reach.',
        after: {
          scenario: guest(gpu, migrate, { op: 'touch', pfn: gpuPage }),
          headline: 'A touch brings the page back to RAM.',
        },
        reveal: (a) =>
          `The driver’s \`migrate_to_ram\` (page_fault in the kernel’s documentation) copies it back. The GPU’s count falls to ${pageCount(a)}, and \`page_free\` returns the frame to the driver.`,
      },
    },
    {
      id: 'users-private',
      title: 'Pinning a private page',
      teaches: [21],
      scenario: guest(gpu, migrate),
      view: using(gpuPage),
      headline: 'get_user_pages goes through the program’s page table.',
      text: 'The page is {on the GPU|gpu page} again, and a disk is to write into it, so it must be pinned. `get_user_pages` treats {an entry|page table entry} that is not present just as a touch would.',
      ask: {
        kind: 'predict',
        prompt: 'Which frame gets pinned?',
        choices: (_, after) => either(references(after)?.movedTo === undefined, 'The GPU’s', 'One in RAM'),
        after: { scenario: guest(gpu, migrate, pin(gpuPage)) },
        reveal:
          'The data moves back first, and the pin is on {RAM|ram page}. `get_user_pages` never returns a private page.',
      },
    },
    {
      id: 'users-p2pdma',
      title: 'From device to device',
      teaches: [22],
      scenario: guest(bar, dma),
      view: { ...using(barPage), step: 1 },
      headline: 'With struct pages, one device’s memory can be another’s target.',
      text: 'Devices plug into a tree of links called PCI, and can offer a window of their own memory, a [[BAR]]. Give {a drive’s BAR|bar page} struct pages, and {another device|other device}, such as a network card, can write straight into it. That is [[p2pdma]], peer-to-peer DMA.',
      ask: {
        kind: 'press',
        prompt: 'Start the transfer',
        after: { view: { step: 2 } },
        reveal: '{The switch|switch} that both hang from passes the data across. It never touches {RAM|ram}.',
      },
    },
    {
      id: 'users-route',
      title: 'The long way round',
      teaches: [22],
      scenario: guest(bar, dma),
      view: using(barPage),
      point: at('host bridge'),
      headline: 'Two devices do not always share a switch.',
      text: 'Without {this switch|switch}, the data would have to cross the top of the tree, {the host bridge|host bridge}, between two of its root ports. A switch set to [[ACS]] redirect sends it that way too. Many bridges cannot pass it on, so the kernel lists those that can. This one is not listed.',
      ask: {
        kind: 'predict',
        prompt: 'The switch is taken away. What does the kernel do?',
        choices: (_, after) =>
          either(after.machine.outcome.result === 'ok', 'It gives the bridge a try', 'It refuses the transfer'),
        after: {
          scenario: guest(bar, { ...dma, topology: 'hostBridge' }),
          headline: 'With no switch in common, the data must cross the host bridge.',
        },
        reveal: (a) =>
          `It answers \`${a.machine.outcome.result}\`, and nothing moves. The driver can try again with a copy through RAM.`,
      },
    },
    {
      id: 'users-sum',
      title: 'In one picture',
      scenario: guest(pmem, { ...bar, start: 14n * GiB, size: GiB }, gpu),
      view: { picture: 'lookup', selection: filePage },
      headline: 'Three kinds of device, and one way to find a struct page.',
      text: `{pmem|physical ${between(8n * GiB, 12n * GiB)}}, {a BAR|physical ${between(14n * GiB, 15n * GiB)}} and {a GPU|physical ${between(gpu.start, 64n * TiB)}} all have their place in {the one array|map}. So the code that pins, counts and moves RAM works on them too. That is the whole subject: one struct page for each frame, and ever cleverer places to keep it.`,
    },
  ],
};
