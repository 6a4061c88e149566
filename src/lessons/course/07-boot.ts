import { formatBytes } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import { GiB, MiB } from '../../core/base/units';
import { positionOfStage } from '../../core/mm/stages';
import { mapSize, sectionCount } from './figures';
import { at, pfnAt, preset } from './scenes';
import type { Lesson, Task } from './types';

const laptop = preset('laptop');
const board = preset('arm-board');

const movedOn: Task['done'] = (now, before) => now.machine.position > before.machine.position;

export const boot: Lesson = {
  id: 'boot',
  title: 'Building the map at boot',
  summary: 'Allocated, initialised, usable: three different moments.',
  steps: [
    {
      id: 'memblock',
      teaches: [12],
      scenario: laptop,
      view: { picture: 'lookup', step: positionOfStage('memblock') },
      point: { part: 'timeline' },
      text: () =>
        "The kernel's usual allocator of frames, the [[buddy allocator]], keeps its lists in struct pages, so it cannot be the one to allocate them. At boot a simpler one, [[memblock]], does that. All it has is a list of the RAM, from the machine's built-in software, the firmware.",
      task: {
        instruction: 'The timeline at the bottom shows the stages of boot. Move one stage forward.',
        done: movedOn,
        after: {
          view: { step: positionOfStage('sparse_init') },
          point: at('map', pfnAt(4n * GiB), pfnAt(10n * GiB), 'still blank'),
        },
        reveal: (a) =>
          `\`sparse_init\` marks ${sectionCount(a)} sections present, and allocates their table and ${mapSize(a)} of struct pages. It writes nothing into them yet.`,
      },
    },
    {
      id: 'deferred',
      teaches: [8],
      scenario: laptop,
      view: { picture: 'lookup', step: positionOfStage('free_area_init') },
      point: at('map', pfnAt(4n * GiB + 128n * MiB), pfnAt(10n * GiB), 'left for later'),
      text: ({ machine: { config, state } }) =>
        `Next, \`free_area_init\` sets the zones up and initialises the struct pages: it fills them in. With terabytes of RAM that would take one processor a long time. So SPARSEMEM can defer, or put off, most of each node's highest zone: here the struct pages of ${formatBytes(totalLength(state.uninitialised) * config.pageSize)}.`,
    },
    {
      id: 'free',
      teaches: [5, 8],
      scenario: laptop,
      view: { picture: 'lookup', step: positionOfStage('memblock_free_all') },
      point: at('map', 0, pfnAt(2n * GiB), 'in use from now on'),
      text: () =>
        'Until now every free frame belonged to memblock. `memblock_free_all` hands those with initialised struct pages to the buddy allocator, and only from here on is the memory map in use.',
      task: {
        instruction: 'Move on to the last stage.',
        done: movedOn,
        after: { view: { step: 0 }, point: at('map', pfnAt(4n * GiB), pfnAt(10n * GiB), 'all filled in') },
        reveal: () => 'The other processors are running by now, and share the work that was deferred. Boot is over.',
      },
    },
    {
      id: 'flat',
      teaches: [5, 6],
      scenario: board,
      view: { picture: 'lookup', step: positionOfStage('free_area_init') },
      point: at('map', pfnAt(GiB), pfnAt(GiB + 768n * MiB), 'allocated and filled in'),
      text: (a) =>
        `Now the ARM board. FLATMEM has no sections, so \`sparse_init\` does nothing, and it is \`free_area_init\` that allocates \`mem_map\`: all ${mapSize(a)}, hole included. Nothing is deferred, but the array is not in use yet.`,
      task: {
        instruction: 'Move forward until the map is in use, and watch the hole.',
        done: movedOn,
        after: {
          view: { step: positionOfStage('memblock_free_all') },
          point: at('map', pfnAt(GiB + 128n * MiB), pfnAt(GiB + 512n * MiB), 'given back now'),
        },
        reveal: ({ machine }) =>
          `\`memblock_free_all\` first frees the ${formatBytes(machine.memmap.freedBytes)} that describe the hole, then hands the free frames to the buddy allocator.`,
      },
    },
  ],
};
