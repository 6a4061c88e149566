// Shorthand for the machines that lessons set up.

import { GiB, MiB } from '../../core/base/units';
import { defaultKernel } from '../../core/kernel/arch';
import type { Kernel, Model, Scenario, Step } from '../../core/scenario/types';
import { type Banks, machine } from '../../screen/machine';
import { PRESETS } from '../../screen/presets';

const toyAddress = (frame: number) => BigInt(frame * defaultKernel('toy').pageSize);

/** Each bank is a range of page frames that excludes its end. */
export function toy(model: Model, ...frames: [start: number, end: number][]): Scenario {
  const banks: Banks = frames.map(([start, end]) => [toyAddress(start), toyAddress(end)]);
  return machine('The toy', 'toy', banks, { model });
}

/** The toy of a first visit, with two banks and one hole. */
export const toyApart = (model: Model): Scenario => rebuilt(preset('toy52'), { model });

export const rebuilt = (scenario: Scenario, change: Partial<Kernel>): Scenario => ({
  ...scenario,
  kernel: { ...scenario.kernel, ...change },
});

export function preset(id: string): Scenario {
  const found = PRESETS.find((each) => each.id === id);
  if (!found) throw new Error(`There is no preset ${id}`);
  return found.scenario;
}

const GUEST_RAM: Banks = [
  [MiB, 2n * GiB],
  [4n * GiB, 5n * GiB],
];

/** A small x86-64 guest with free addresses from 6 GiB up. */
export const guest = (...steps: Step[]): Scenario => ({
  ...machine('A virtual machine', 'x86_64', GUEST_RAM, { hypervisor: true }),
  steps,
});

export const pmem = {
  op: 'mapDevice',
  type: 'fsdax',
  start: 8n * GiB,
  size: 4n * GiB,
  node: 0,
  map: 'mem',
  align: 2n * MiB,
} satisfies Step;

export const pfnAt = (address: bigint): bigint => address / 4096n;

/** The frames between two addresses of a real machine, written as `thingOf` reads them. */
export const between = (start: bigint, end: bigint): string => `${pfnAt(start)}-${pfnAt(end) - 1n}`;

export const withSteps = (scenario: Scenario, ...steps: Step[]): Scenario => ({ ...scenario, steps });

/** Some frames of the toy, as a step or a viewport names them. */
export const extent = (start: number, end: number) => ({ start: toyAddress(start), size: toyAddress(end - start) });
export const framesBelow = (end: number) => ({ start: 0n, end: toyAddress(end) });

export const toyAdd = (start: number, end: number): Step => ({
  op: 'add',
  ...extent(start, end),
  node: 0,
  memmapOnMemory: false,
});

/** The toy of a first visit, after frames 8 to 15 have been added and brought online. */
export const toyGrown = (model: Model): Scenario =>
  withSteps(toyApart(model), toyAdd(8, 16), { op: 'online', ...extent(8, 16), zone: 'kernel' });

/** The toy with 16 frames of RAM, and 20 of persistent memory. */
export const toyWithPmem = (map: 'mem' | 'dev'): Scenario =>
  withSteps(toy('vmemmap', [0, 16]), { op: 'mapDevice', type: 'fsdax', ...extent(32, 52), node: 0, map });
