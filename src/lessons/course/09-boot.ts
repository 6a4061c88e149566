import type { Analysis } from '../../core/analysis';
import { formatBytes } from '../../core/base/format';
import { totalLength } from '../../core/base/runs';
import { GiB, MiB } from '../../core/base/units';
import { positionOfStage } from '../../core/mm/stages';
import { mapSize, sectionCount, structPageSize } from './figures';
import { between, preset } from './scenes';
import { at } from './things';
import type { Lesson } from './types';

const scenario = preset('laptop');
const deferred = `map ${between(4n * GiB + 128n * MiB, 10n * GiB)}`;
const stage = (name: Parameters<typeof positionOfStage>[0]) =>
  ({ picture: 'lookup', step: positionOfStage(name) }) as const;

const forward = {
  kind: 'task',
  done: (now: Analysis, before: Analysis) => now.machine.position > before.machine.position,
} as const;

export const boot: Lesson = {
  id: 'boot',
  title: 'Building the map at boot',
  summary: 'Allocated, initialised, usable: three different moments.',
  steps: [
    {
      id: 'boot-memblock',
      title: 'Allocated',
      teaches: [12],
      scenario,
      view: stage('memblock'),
      point: { part: 'timeline' },
      headline: 'The struct pages must be allocated before there is an allocator.',
      text: `The usual allocator of frames, the [[buddy allocator]], keeps its lists in struct pages, so it cannot allocate them. At boot a simpler one does, [[memblock]]. All that it has is a list of {the RAM|physical ${between(4n * GiB, 10n * GiB)}}.`,
      ask: {
        ...forward,
        prompt: 'On the timeline at the bottom, move one stage forward.',
        after: {
          view: stage('sparse_init'),
          headline: 'sparse_init allocates the section table and the struct pages.',
        },
        reveal: (a) =>
          `\`sparse_init\` finds ${sectionCount(a)} sections with RAM, and allocates {${mapSize(a)} of struct pages|map} for them. It writes nothing into them.`,
      },
    },
    {
      id: 'boot-deferred',
      title: 'Initialised',
      teaches: [8],
      scenario,
      view: stage('sparse_init'),
      point: { part: 'timeline' },
      headline: 'The struct pages have their RAM, but hold nothing yet.',
      text: 'Next, `free_area_init` sets the zones up and fills in {the struct pages|map}. Only one processor is running so far, and with terabytes of RAM that would take it a long time.',
      ask: {
        ...forward,
        prompt: 'Move one stage forward.',
        after: { view: stage('free_area_init'), headline: 'SPARSEMEM can put most of the work off until later.' },
        reveal: ({ machine: { config, state } }) =>
          `So SPARSEMEM can defer most of the highest zone: here {the struct pages|${deferred}} of ${formatBytes(totalLength(state.uninitialised) * config.pageSize)}.`,
      },
    },
    {
      id: 'boot-free',
      title: 'In use',
      teaches: [5, 8],
      scenario,
      view: stage('memblock_free_all'),
      point: at(`map ${between(MiB, 2n * GiB)}`, 'in use from now on'),
      headline: 'memblock_free_all hands the free frames to the buddy allocator.',
      text: `Until now every free frame belonged to memblock. \`memblock_free_all\` hands over those whose struct pages are filled in, and only from here on is the memory map in use. {The rest|${deferred}} still wait.`,
      ask: {
        ...forward,
        prompt: 'Move on to the last stage.',
        after: { view: { step: 0 }, headline: 'All the processors share the work that was put off.' },
        reveal: 'The other processors are running by now, and fill in the rest together. Boot is over.',
      },
    },
    {
      id: 'boot-flat',
      title: 'The same under FLATMEM',
      teaches: [5, 6],
      scenario: preset('arm-board'),
      view: stage('free_area_init'),
      point: { part: 'timeline' },
      headline: 'FLATMEM allocates its array one stage later.',
      text: (a) =>
        `This ARM board has struct pages of ${structPageSize(a)} and no sections, so \`sparse_init\` does nothing. It is \`free_area_init\` that allocates {the array|map}: all ${mapSize(a)}, with {the hole|physical ${between(GiB + 128n * MiB, GiB + 512n * MiB)}} included. Nothing is deferred, but the array is not in use yet.`,
      ask: {
        ...forward,
        prompt: 'Move forward, and watch the middle of the array.',
        after: { view: stage('memblock_free_all'), headline: 'ARM gives back the entries for the hole.' },
        reveal: ({ machine }) =>
          `Just before the hand-over, ARM frees {the ${formatBytes(machine.memmap.freedBytes)}|freed} that describe the hole.`,
      },
    },
    {
      id: 'boot-sum',
      title: 'In one picture',
      scenario,
      view: { ...stage('free_area_init'), picture: 'layout' },
      headline: 'Half-way through boot, all is allocated and a part is filled in.',
      text: `\`sparse_init\` made {the sections|sections} and took {RAM for the struct pages|backing}. \`free_area_init\` made {the zones|zones}, and filled in {some struct pages|map ${between(MiB, 2n * GiB)}} but not {the rest|${deferred}}. \`memblock_free_all\` will put them to use. Step along the timeline to see it again.`,
    },
  ],
};
