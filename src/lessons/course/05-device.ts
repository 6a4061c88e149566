import { runAt, subtract } from '../../core/base/runs';
import { mapFrames, pageCount, runsAs, storageFrames, storedIn } from './figures';
import { toyWithPmem } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const [inRam, onDevice] = [toyWithPmem('mem'), toyWithPmem('dev')];
const view = { picture: 'lookup' } as const;

export const device: Lesson = {
  id: 'device',
  title: 'Memory that is not RAM',
  summary: 'A device gets struct pages, and stores them itself.',
  steps: [
    {
      id: 'devices-zone',
      title: 'Struct pages for a device',
      teaches: [17],
      scenario: inRam,
      view: { ...view, step: 0 },
      without: ['numbers'],
      point: at('physical 32-51', 'the device will be here'),
      headline: 'A device’s memory needs struct pages too.',
      text: 'Persistent memory, or [[pmem]], keeps files as a disk does, but has addresses as RAM does. Much of the kernel can work only with a frame that has a struct page, so the device’s driver, the code that runs it, asks for some with `devm_memremap_pages`.',
      ask: {
        kind: 'press',
        prompt: 'Map the device',
        after: { view: { step: 1 }, without: [] },
        reveal: (a) =>
          `{The device|physical 32-51} now has {struct pages|map 32-51} in the vmemmap, so \`pfn_to_page\` works for its frames. They took {${storedIn(a, 51n) - storedIn(a, 32n) + 1n} more frames|physical ${storedIn(a, 32n)}-${storedIn(a, 51n)}} of RAM.`,
      },
    },
    {
      id: 'device-free',
      title: 'Never online, never free',
      teaches: [18],
      scenario: inRam,
      view,
      sketch: 'zones',
      without: ['answer'],
      headline: 'A device’s frames have struct pages, but are never handed out as RAM.',
      text: 'The kernel sorts frames into [[zone]]s by their use. Added RAM goes [[online]]: its unused frames join their zone’s {free list|free list}. {A device’s frames|physical 32-51} get a zone of their own, `ZONE_DEVICE`, which never goes online.',
      ask: {
        kind: 'click',
        prompt: 'A program asks for memory. Click a frame that it may be given.',
        targets: (a) => runsAs('physical', subtract(a.machine.state.ram, storageFrames(a))),
        among: each('physical', 0, 52, 4),
        hint({ name, pfns }, { machine: { state } }) {
          if (name !== 'physical' || !pfns) return 'Frames are in the bottom row.';
          if (runAt(state.devices, pfns.start))
            return 'It is on the device, and may hold somebody’s file. It is on no free list.';
          return runAt(state.ram, pfns.start) ? 'It is RAM, but is full of struct pages.' : 'There is no memory there.';
        },
        after: { without: [] },
        reveal: (a) =>
          `Only {these ${16n - mapFrames(a)}|physical 0-${15n - mapFrames(a)}} are on {the list|free list}. The device’s frames may hold files, so they never count as free memory. Only its driver says who may use them.`,
      },
    },
    {
      id: 'device-page',
      title: 'What its struct page holds',
      teaches: [18],
      scenario: inRam,
      view: { ...view, selection: 44n },
      sketch: 'zones',
      headline: 'A device’s struct page is like RAM’s, but some fields are used differently.',
      text: (a) =>
        `Its {flags|device flags} name the other zone. It is on no list, so the bytes of {lru|ram lru} hold {pgmap|device pgmap}, which leads to the driver. And {its count|device _refcount} rests at ${pageCount(a)}, so it never falls to 0, which would free the frame.`,
    },
    {
      id: 'devices-altmap',
      title: 'Move them onto the device',
      teaches: [8, 16],
      scenario: inRam,
      view: { picture: 'devices', tab: 'namespace' },
      point: at('in ram', 'drag these'),
      headline: 'So far, RAM pays for the device’s struct pages.',
      text: 'A device can be far larger than RAM, and {its struct pages|in ram} could eat all of it. But the vmemmap can be backed by any frames at all, even the device’s own. This one has {an info block|info}, which records its layout, and then {data|data}.',
      ask: {
        kind: 'click',
        prompt: 'Drag the struct pages from RAM onto the device.',
        carried: 'in ram',
        targets: () => ['data', 'info', 'physical 32-51'],
        among: ['in ram', 'data'],
        hint: 'Let go over the purple device, or just click it.',
        after: { scenario: onDevice, headline: 'Now the device stores its own struct pages, and RAM pays nothing.' },
        reveal:
          '{The frames set aside for struct pages|structPages} are the [[altmap]]. They leave less room for {data|data}, and {padding|padding} makes that start on an even frame. An administrator chooses this layout with the option map=dev.',
      },
    },
    {
      id: 'device-populate',
      title: 'The same lookup',
      teaches: [16],
      scenario: onDevice,
      view,
      point: at('map 44'),
      headline: 'vmemmap_populate took these frames from the altmap.',
      text: (a) =>
        `Given an altmap, \`vmemmap_populate\` gets its frames from there, through \`vmemmap_alloc_block_buf\`. So {these entries|pte 32-51} of the page table now lead to {frames of the device|physical ${storedIn(a, 32n)}-${storedIn(a, 51n)}}.`,
      ask: {
        kind: 'click',
        prompt: 'Click the frame in which the struct page of frame 44 is stored.',
        targets: (a) => [`physical ${storedIn(a, 44n)}`],
        among: each('physical', 32, 52),
        hint: 'Go down from struct page 44 to its entry in the page table, then click the frame that the entry names.',
        after: { view: { selection: 44n } },
        reveal: 'The code is still `vmemmap + 44`. Only the page table knows that the bytes are not in RAM.',
      },
    },
    {
      id: 'device-sum',
      title: 'In one picture',
      scenario: onDevice,
      view: { ...view, selection: 50n },
      headline: 'One array describes RAM and the device, and each stores its own part.',
      text: 'Every frame has {one struct page|map}, found by one addition. {RAM’s|physical 12-15} are stored in RAM, and {the device’s|physical 34-38} in its altmap. {The hole|physical 16-31} costs nothing. That is the whole course. The chapters that follow go deeper, in any order.',
    },
  ],
};
