// Goals are reached by editing a machine in the explorer.

import type { Analysis } from '../../core/analysis';
import { formatBytes, plural } from '../../core/base/format';
import { fromUnits, lengthOf, subtract, totalLength, union } from '../../core/base/runs';
import { GiB, MiB, sum } from '../../core/base/units';
import { type Config, configure } from '../../core/kernel/config';
import type { Scenario } from '../../core/scenario/types';
import { problemTitle } from '../../core/words/problems';
import type { Screen } from '../../screen/view';
import { I386, machine, X86_64 } from './machines';

interface Check {
  text: string;
  met: boolean;
  /** The machine's current value for this condition. */
  now?: string;
}

type Rule = (now: Analysis, start: Scenario) => Check;

export interface Goal {
  id: string;
  title: string;
  /** The text is in Prose markup. */
  text: string;
  hint: string;
  start: Screen;
  /** The rules say first what to achieve, and then what must still hold. */
  rules: readonly Rule[];
}

const keepsBanks: Rule = ({ machine: { config, state } }, start) => {
  const [was, is] = [union(configure(start).bootRam), union(config.bootRam)];
  const differences = [...subtract(was, is), ...subtract(is, was), ...subtract(was, union(state.ram))];
  return { text: 'The banks stay as they are', met: differences.length === 0 };
};

const keepsAmount: Rule = ({ machine: { config, state } }, start) => ({
  text: `All ${formatBytes(totalLength(start.memory))} of RAM stay`,
  met: totalLength(state.ram) * config.pageSize === totalLength(start.memory),
});

const keeps =
  (text: string, ...more: (keyof Config)[]): Rule =>
  ({ machine: { config } }, start) => {
    const was = configure(start);
    const keys = ['arch', 'pageSize', 'structPageSize', ...more] as const;
    return { text, met: keys.every((key) => config[key] === was[key]) };
  };

const keepsKernel = keeps('The kernel stays as it is', 'model', 'sectionSizeBits', 'freesHoles');

const builds: Rule = ({ machine: { problems } }) => ({
  text: 'Linux would build and boot it',
  met: problems.length === 0,
  now: problems[0] && problemTitle(problems[0]),
});

const mapUnder =
  (limit: bigint): Rule =>
  ({ machine: { memmap } }) => ({
    text: `Struct pages take less than ${formatBytes(limit)} of RAM`,
    met: memmap.ramBytes < limit,
    now: formatBytes(memmap.ramBytes),
  });

const PLUGGED = { start: 5n * GiB + 64n * MiB, size: 256n * MiB };
const GUEST: [bigint, bigint][] = [
  [0n, 2048n],
  [4096n, 1024n],
];

export const GOALS: readonly Goal[] = [
  {
    id: 'close-holes',
    title: 'Waste no struct page',
    text: 'This [[FLATMEM]] machine has struct pages for frames that are not there. Move its banks until it has none.',
    hint: 'Drag a bank in physical memory, or type its start under Edit machine. The array runs from address 0 to the end of the last bank.',
    start: {
      scenario: machine(I386, [
        [0n, 128n],
        [256n, 128n],
        [640n, 128n],
      ]),
      view: {},
    },
    rules: [
      ({ machine: { valid, state } }) => {
        const wasted = totalLength(subtract(valid, union(state.ram)));
        return { text: 'No struct page describes a hole', met: wasted === 0n, now: plural(wasted, 'does', 'do') };
      },
      keepsAmount,
      keepsKernel,
    ],
  },
  {
    id: 'small-map',
    title: 'Fit the map under 1 MiB',
    text: 'These two banks of 32 MiB are soldered down, 2 GiB apart. Build a kernel whose [[memory map]] fits under 1 MiB.',
    hint: 'Another model skips the hole. Then each bank fills only half a [[section]]: see Overrides, under Edit machine.',
    start: {
      scenario: machine(I386, [
        [0n, 32n],
        [2048n, 32n],
      ]),
      view: {},
    },
    rules: [mapUnder(MiB), keepsBanks, keeps('The architecture and the size of a struct page stay'), builds],
  },
  {
    id: 'plug-in',
    title: 'Make this hotplug succeed',
    text: 'The kernel refuses this new memory. Mend the step, then bring the memory online.',
    hint: 'Edit the step on the timeline so that it starts on a [[memory block]]. Added memory is offline until a second step onlines it.',
    start: { scenario: machine(X86_64, GUEST, { op: 'add', node: 0, memmapOnMemory: false, ...PLUGGED }), view: {} },
    rules: [
      ({ machine: { config, state } }) => {
        const blocks = union(state.blocks.filter(({ online }) => online));
        const pfns = blocks.map((run) => fromUnits(run, config.pagesPerBlock));
        const gained = totalLength(subtract(pfns, union(config.bootRam))) * config.pageSize;
        return { text: '256 MiB of new memory are online', met: gained >= PLUGGED.size, now: formatBytes(gained) };
      },
      ({ outcomes }) => ({ text: 'No step is refused', met: outcomes.every(({ result }) => result === 'ok') }),
      keepsBanks,
      keepsKernel,
    ],
  },
  {
    id: 'spare-ram',
    title: 'Give the RAM back',
    text: 'The struct pages of this 16 GiB [[namespace]] eat the RAM of a small machine. Get it back, and keep nearly all of the pmem.',
    hint: 'A namespace can hold its own struct pages, in an [[altmap]].',
    start: {
      scenario: machine(X86_64, GUEST, {
        op: 'mapDevice',
        type: 'fsdax',
        node: 0,
        start: 8n * GiB,
        size: 16n * GiB,
        map: 'mem',
      }),
      view: { tab: 'namespace' },
    },
    rules: [
      mapUnder(64n * MiB),
      ({ machine: { state } }) => {
        const offered = sum(state.devices, ({ namespace }) => (namespace ? lengthOf(namespace.data) : 0n));
        return { text: 'Pmem offers 15.5 GiB or more', met: offered >= 15_872n * MiB, now: formatBytes(offered) };
      },
      keepsBanks,
      keepsKernel,
    ],
  },
];

/**
 * The goal is reached when all checks are met. Only the timeline's end counts, because early in boot the map costs
 * nothing.
 */
export function checksOf({ rules, start }: Goal, now: Analysis): Check[] {
  const checks = rules.map((rule) => rule(now, start.scenario));
  const atEnd = now.machine.position === now.scenario.steps.length;
  return atEnd ? checks : [...checks, { text: 'The timeline is at its end', met: false }];
}
