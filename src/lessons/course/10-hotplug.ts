import { formatBytes } from '../../core/base/format';
import { GiB } from '../../core/base/units';
import type { Step } from '../../core/scenario/types';
import { either } from './figures';
import { between, extent, guest, pfnAt, toy, toyAdd, withSteps } from './scenes';
import { at, each } from './things';
import type { Lesson } from './types';

const toyAfter = (...steps: Step[]) => withSteps(toy('vmemmap', [0, 8], [24, 44]), ...steps);
const add = toyAdd(44, 52);
const online = { op: 'online', ...extent(44, 48), zone: 'movable' } satisfies Step;
const selfHosted = guest({ op: 'add', start: 6n * GiB, size: GiB, node: 0, memmapOnMemory: true });
const view = { picture: 'layout' } as const;

export const hotplug: Lesson = {
  id: 'hotplug',
  title: 'Adding memory while it runs',
  summary: 'Hotplug: blocks, online and offline.',
  steps: [
    {
      id: 'hotplug-blocks',
      title: 'Adding',
      teaches: [19],
      scenario: toyAfter(add),
      view: { ...view, step: 0 },
      point: at('physical 44-51', 'new RAM'),
      headline: 'Hotplug first gives new memory its sections and struct pages.',
      text: 'This picture puts everything on one axis. The kernel groups {sections|sections} into [[memory block]]s; on the toy, {a block|blocks} is one section. Each is a folder in [[sysfs]], the files through which an administrator controls the kernel.',
      ask: {
        kind: 'press',
        prompt: 'Hot-add frames 44 to 51',
        after: { view: { step: 1 } },
        reveal:
          '`arch_add_memory`, the top half of hotplug, made {the sections|sections 44-51} and {their struct pages|map 44-51}. Then the kernel made {two blocks|blocks 44-51}. They are [[offline]]: nothing may use their frames yet.',
      },
    },
    {
      id: 'hotplug-online',
      title: 'Going online',
      teaches: [19],
      scenario: toyAfter(add),
      view,
      headline: 'Memory goes online a whole block at a time.',
      text: 'The other half of hotplug is to bring {a block|blocks} online. Its struct pages are filled in, and its frames join {a zone|zones}. One choice is [[Movable]], a zone only for data that can be moved out again.',
      ask: {
        kind: 'click',
        prompt: 'Click the block that must go online before frame 46 can be used.',
        targets: () => ['blocks 44-47'],
        among: each('blocks', 44, 52, 4),
        hint: 'The blocks are the top row. Look straight above frame 46.',
        after: { scenario: toyAfter(add, online) },
        reveal:
          '{Frames 44 to 47|physical 44-47} are free memory now, in {Movable|zones 44-47}. {The other block|blocks 48-51} is still offline.',
      },
    },
    {
      id: 'hotplug-remove',
      title: 'Taking it away',
      teaches: [8],
      scenario: toyAfter(add, online, { op: 'offline', ...extent(44, 48) }, { op: 'remove', ...extent(44, 48) }),
      view: { ...view, step: 2 },
      point: at('physical 44-47'),
      headline: 'Removing memory is the same two moves, backwards.',
      text: 'Going offline moves all the data out of {a block|physical 44-47}. That is what Movable was for, since the kernel’s own data cannot be moved. Only an offline block can be removed.',
      ask: {
        kind: 'press',
        prompt: 'Take it offline, and remove it',
        after: { view: { step: 4 } },
        reveal:
          'The block and its section are gone, and {the frame|physical 35} that held their struct pages is free again.',
      },
    },
    {
      id: 'hotplug-ragged',
      title: 'Off the grid',
      teaches: [19],
      scenario: toyAfter(add),
      view,
      point: at('physical 10-17', 'new RAM'),
      headline: 'Blocks lie on a fixed grid.',
      text: '{Blocks|blocks} start at frames 0, 4, 8 and so on. On x86-64 they are 128 MiB or more. The kernel does exactly what it is asked, or nothing. Suppose that eight more frames arrived {in the hole|physical 10-17}.',
      ask: {
        kind: 'predict',
        prompt: 'What does the kernel do with frames 10 to 17?',
        choices: (_, after) =>
          either(after.machine.outcome.result === 'ok', 'It adds the whole block among them', 'It refuses them all'),
        after: { scenario: toyAfter(add, toyAdd(10, 18)) },
        reveal: ({ machine }) =>
          `It answers \`${machine.outcome.result}\`, an invalid request. Both ends must lie on the grid.`,
      },
    },
    {
      id: 'hotplug-selfhosted',
      title: 'When RAM is full',
      teaches: [16],
      scenario: selfHosted,
      view: { picture: 'lookup', selection: pfnAt(6n * GiB + GiB / 2n) + 0x4000n },
      point: at(`map ${between(6n * GiB, 7n * GiB)}`),
      headline: 'Added memory can store its own struct pages, as a device can.',
      text: ({ machine }) =>
        `New struct pages come out of the old RAM, which may be full. With \`memmap_on_memory\`, each block uses its own first frames as an altmap instead. On this virtual machine, {the added 1 GiB|physical ${between(6n * GiB, 7n * GiB)}} holds its own ${formatBytes(machine.memmap.altmapBytes)} of {struct pages|map ${between(6n * GiB, 7n * GiB)}}, in the amber stripes. They stay blank until it goes online.`,
    },
    {
      id: 'hotplug-sum',
      title: 'In one picture',
      scenario: toyAfter(add, online),
      view,
      headline: 'Adding gives RAM struct pages, and going online gives it a zone.',
      text: '{One block|blocks 48-51} is only added: it has {a section|sections 48-51} and {blank struct pages|map 48-51}. {The other|blocks 44-47} is online too, with {a zone|zones 44-47}, and its frames can be handed out. A device’s memory gets the top half and no block. Its struct pages are filled in separately, in the zone Device.',
    },
  ],
};
