import { formatBytes } from '../../core/base/format';
import { GiB, MiB } from '../../core/base/units';
import { blockSize } from '../../core/kernel/sizes';
import type { Step } from '../../core/scenario/types';
import { either, ramPages } from './figures';
import { at, guest, pfnAt, rebuilt } from './scenes';
import type { Lesson } from './types';

const extent = { start: 6n * GiB, size: GiB };
const add = { op: 'add', ...extent, node: 0, memmapOnMemory: false } satisfies Step;
const block = { ...extent, size: 128n * MiB };
const online = { op: 'online', ...block, zone: 'movable' } satisfies Step;
const added = [pfnAt(6n * GiB), pfnAt(7n * GiB)] as const;
const first = [added[0], pfnAt(block.start + block.size)] as const;
const selection = added[0] + 0x4000n;

export const hotplug: Lesson = {
  id: 'hotplug',
  title: 'Adding memory while it runs',
  summary: 'Hotplug: blocks, online and offline.',
  steps: [
    {
      id: 'flat',
      teaches: [8],
      scenario: rebuilt(guest(add), { model: 'flatmem' }),
      view: { picture: 'lookup', step: 0 },
      point: at('physical', ...added, 'new RAM will come here'),
      text: () =>
        `A virtual machine can be given more RAM while it runs. That is [[hotplug]]. This one is about to get ${formatBytes(add.size)}, and the new frames will need struct pages. Under FLATMEM, other data lies right after \`mem_map\`, and the kernel is full of pointers into it.`,
      predict: {
        question: () => 'Can FLATMEM take it?',
        choices: (_, after) => either(after.machine.outcome.result === 'ok', 'Yes', 'No'),
        after: { view: { step: 1 }, point: at('map', pfnAt(4n * GiB), pfnAt(5n * GiB), 'the array ends here') },
        reveal: () =>
          'No: the array can neither grow nor move. (The red label starts with the name of an error, here "not supported".) SPARSEMEM just adds sections, so it alone can add and remove memory.',
      },
    },
    {
      id: 'blocks',
      teaches: [19],
      scenario: guest(add),
      view: { picture: 'layout' },
      point: at('physical', ...added, 'new blocks'),
      text: ({ machine }) =>
        `With vmemmap it works: there are new sections, with new struct pages. The kernel groups sections into [[memory block]]s, here of ${formatBytes(blockSize(machine.config))}. Each block is a folder, such as memory${added[0] / machine.config.pagesPerBlock}, in [[sysfs]], the tree of files through which an administrator controls the kernel.`,
    },
    {
      id: 'online',
      teaches: [19],
      scenario: guest(add),
      view: { picture: 'layout', selection },
      point: at('physical', ...first, 'one block'),
      text: () =>
        'New blocks start [[offline]]: their struct pages are allocated but blank, and nothing may use their frames. Going [[online]], they join a zone. One choice is Movable, a zone that takes only data that can be moved out again.',
      task: {
        instruction: 'Bring the selected block online.',
        button: 'Online it as Movable',
        done: (now) =>
          now.machine.state.blocks.some((run) => run.online && run.end * now.machine.config.pagesPerBlock > added[0]),
        after: { scenario: guest(add, online), point: at('physical', ...first, 'now in a zone') },
        reveal: () => 'Its struct pages are filled in, and its frames go to the buddy allocator as free memory.',
      },
    },
    {
      id: 'remove',
      teaches: [8],
      scenario: guest(add, { ...online, ...extent }),
      view: { picture: 'layout', selection },
      point: at('physical', ...first, 'one block'),
      text: () =>
        "All the new blocks are online now. Taking memory away is the same two moves, backwards. Going offline moves all data out of a block, which is what Movable was for: the kernel's own data cannot be moved. Only an offline block can be removed.",
      task: {
        instruction: 'Take the selected block offline, then remove it.',
        button: 'Offline and remove it',
        done: (now, before) => ramPages(now) < ramPages(before),
        after: {
          scenario: guest(add, { ...online, ...extent }, { op: 'offline', ...block }, { op: 'remove', ...block }),
          point: at('physical', ...first, 'gone again'),
        },
        reveal: () => 'The block is gone, and the RAM that held its struct pages is free again.',
      },
    },
    {
      id: 'ragged',
      teaches: [19],
      scenario: guest({ ...add, start: add.start + 2n * MiB }),
      view: { picture: 'layout', step: 0 },
      point: at('physical', ...added, 'almost the same place'),
      text: ({ machine }) =>
        `Blocks lie on a fixed grid, one every ${formatBytes(blockSize(machine.config))} from address 0, and go online or offline whole. Suppose the same ${formatBytes(add.size)} arrived 2 MiB further on.`,
      predict: {
        question: () => 'Does the kernel take it?',
        choices: (_, after) => either(after.machine.outcome.result === 'ok', 'Yes', 'No'),
        after: { view: { step: 1 }, point: { part: 'timeline' } },
        reveal: ({ machine }) =>
          `It refuses, with the error \`${machine.outcome.result}\` (invalid request): both ends must lie on the grid.`,
      },
    },
    {
      id: 'selfhosted',
      teaches: [16],
      scenario: guest({ ...add, memmapOnMemory: true }),
      view: { picture: 'layout' },
      point: at('physical', ...added, 'held by the new memory itself'),
      text: ({ machine }) =>
        `There is a catch: the new struct pages are allocated before the new memory is usable, so they come out of the old RAM, which may be full. With \`memmap_on_memory\`, each block keeps its struct pages in its own first frames instead: ${formatBytes(machine.memmap.altmapBytes)} in all. Only the vmemmap can do that, because it can map its pages from anywhere.`,
    },
  ],
};
