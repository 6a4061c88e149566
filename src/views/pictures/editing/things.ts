// The things on the strip that can be taken hold of: banks, and the steps that bring memory after boot.
import { lengthOf, type Range, toUnits, touching } from '../../../core/base/runs';
import type { Bytes, PhysAddr } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { blockSize, subsectionSize } from '../../../core/kernel/sizes';
import { changeBank, deleteBank } from '../../../core/scenario/banks';
import { isPlug, type Plug, placePlug } from '../../../core/scenario/plugs';
import { DEVICE_LABELS, type Scenario } from '../../../core/scenario/types';
import { rangeOf } from '../../../core/steps/outcome';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { formatAmount } from '../../../core/words/numbers';
import type { ThingId } from '../../../store/dragging';

export interface Thing extends ThingId, Range<PhysAddr> {
  node: number;
  /** It is absent for a bank. */
  plug?: Plug;
}

/** A scenario after an edit by hand, and the thing that was edited, unless it is gone. */
export interface Edit {
  scenario: Scenario;
  thing?: Thing;
}

export function thingIn({ memory, steps }: Scenario, id: ThingId | undefined): Thing | undefined {
  if (!id) return undefined;
  const { index } = id;
  if (id.in === 'memory') return memory[index] && { ...memory[index], in: 'memory', index };
  const plug = steps[index];
  return isPlug(plug) ? { ...rangeOf(plug), in: 'steps', index, node: plug.node, plug } : undefined;
}

/** The steps so far whose memory is still there, or was refused. A later one lies over an earlier one. */
export function plugsOf({ scenario, outcomes, machine: { config, state, position } }: WordedAnalysis): Thing[] {
  return outcomes.slice(0, Math.max(position, 0)).flatMap(({ result }, index) => {
    const thing = thingIn(scenario, { in: 'steps', index });
    if (!thing) return [];
    const runs: readonly Range[] = thing.plug?.op === 'add' ? state.ram : state.devices;
    return result !== 'ok' || touching(runs, toUnits(thing, config.pageSize)).length > 0 ? [thing] : [];
  });
}

/** A step cannot be held at a place on the timeline before it has happened. */
export const heldThing = ({ scenario, machine }: WordedAnalysis, id: ThingId | undefined): Thing | undefined =>
  id?.in === 'steps' && id.index >= machine.position ? undefined : thingIn(scenario, id);

export const thingsOf = (analysis: WordedAnalysis): Thing[] => [
  ...analysis.scenario.memory.map((bank, index): Thing => ({ ...bank, in: 'memory', index })),
  ...plugsOf(analysis),
];

/** The kernel takes this kind of memory only in multiples of this. */
export function unitOf(config: Config, { plug }: Pick<Thing, 'plug'>): Bytes {
  if (!plug) return config.pageSize;
  return plug.op === 'add' ? blockSize(config) : subsectionSize(config);
}

export function nameOf(config: Config, thing: Thing): string {
  const { plug } = thing;
  const kind = !plug ? 'RAM' : plug.op === 'add' ? 'hot-added RAM' : DEVICE_LABELS[plug.type];
  return `${formatAmount(config, lengthOf(thing))} of ${kind}`;
}

export function placed(scenario: Scenario, thing: Thing, { start, end }: Range<PhysAddr>): Edit {
  if (thing.plug) {
    const next = placePlug(scenario, thing.index, { start, end });
    return { scenario: next, thing: thingIn(next, thing) };
  }
  // Validation sorts the banks.
  const index = scenario.memory.filter((bank, at) => at !== thing.index && bank.start < start).length;
  return { scenario: changeBank(scenario, thing.index, { start, end }), thing: { ...thing, index, start, end } };
}

export const deleted = (scenario: Scenario, { plug, index }: Thing): Edit => ({
  scenario: plug ? placePlug(scenario, index, undefined) : deleteBank(scenario, index),
});
