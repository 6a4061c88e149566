// Shorthand for the machines that lessons set up, and for what they point at.

import { GiB, MiB } from '../../core/base/units';
import { defaultKernel } from '../../core/kernel/arch';
import type { Kernel, Model, Scenario, Step } from '../../core/scenario/types';
import { type Banks, machine } from '../../screen/machine';
import type { Part } from '../../screen/parts';
import { PRESETS } from '../../screen/presets';
import type { Pointer } from '../../screen/view';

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

/** Points at some PFNs in a lane. */
export const at = (part: Part, start: bigint | number, end: bigint | number, text: string): Pointer => ({
  part,
  pfns: { start: BigInt(start), end: BigInt(end) },
  text,
});
