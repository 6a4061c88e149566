// Finds the nearest request that works in place of a refused step. Each is tried before it is offered.

import { type Config, configure } from '../kernel/config';
import { problemsOf, sameCause } from '../mm/buildable';
import type { State } from '../mm/state';
import { LIMITS } from '../scenario/limits';
import type { Kernel, Model, Scenario, Step } from '../scenario/types';
import { applyStep } from '../steps';
import type { Cause } from '../steps/causes';
import { runTimeline, type Timeline } from '../steps/timeline';
import type { Fix } from './proposals';
import { type Proposal, proposalsFor } from './proposals';

interface Rebuild {
  /** The option that the kernel lacks. `model` is given if that needs another memory model too. */
  needs: { option: 'MEMORY_HOTPLUG' | 'ZONE_DEVICE'; model?: Model };
  /** What the kernel must be built with instead. */
  kernel: Partial<Kernel> & Pick<Kernel, 'model'>;
}

export interface Remedy extends Partial<Rebuild> {
  /** It is absent where the rebuild alone lets the step succeed. */
  fix?: Fix;
  /** They take the refused step's place. */
  steps: readonly Step[];
}

const DROP: Remedy = { fix: { kind: 'deleteStep' }, steps: [] };

function allSucceed(config: Config, before: State, steps: readonly Step[]): boolean {
  let state = before;
  return steps.every((step) => {
    const applied = applyStep(config, state, step);
    state = applied.state;
    return applied.outcome.result === 'ok';
  });
}

function firstWorking(config: Config, before: State, step: Step, room: number): Proposal | undefined {
  for (const proposal of proposalsFor(config, before, step)) {
    if (proposal.steps.length <= room && allSucceed(config, before, proposal.steps)) return proposal;
  }
  return undefined;
}

/** Lists the builds that would take a refusal's cause away, least change first. */
function rebuilds(current: Model, cause: Cause | undefined): Rebuild[] {
  const rebuild = (option: Rebuild['needs']['option'], kernel: Rebuild['kernel']): Rebuild => ({
    needs: { option, model: kernel.model === current ? undefined : kernel.model },
    kernel,
  });
  const withHotplug = (model: Model) => rebuild('MEMORY_HOTPLUG', { model, hotplug: true });
  switch (cause?.kind) {
    case 'noZoneDevice':
      return [rebuild('ZONE_DEVICE', { model: 'vmemmap', hotplug: true, zoneDevice: true })];
    case 'flatmemCannotGrow':
      return [withHotplug('vmemmap'), withHotplug('classic')];
    case 'hotplugNeedsVmemmap':
      return [withHotplug('vmemmap')];
    case 'noHotplug':
      return [withHotplug(current)];
    default:
      return [];
  }
}

/** Replays are kept because every refused step of a FLATMEM timeline asks for the same one. */
const replays = new WeakMap<Scenario, Map<string, Timeline | undefined>>();

/** Returns nothing if the change would make a kernel that Linux does not offer, such as 32 bits with hotplug. */
function replayWith(scenario: Scenario, { needs, kernel }: Rebuild): Timeline | undefined {
  const known = replays.get(scenario) ?? new Map<string, Timeline | undefined>();
  replays.set(scenario, known);
  const key = `${kernel.model} ${needs.option}`;
  if (!known.has(key)) {
    const rebuilt = { ...scenario, kernel: { ...scenario.kernel, ...kernel } };
    const old = problemsOf(scenario, configure(scenario));
    const sound = problemsOf(rebuilt, configure(rebuilt)).every(
      (problem) => problem.atBoot || old.some((known) => sameCause(known, problem)),
    );
    known.set(key, sound ? runTimeline(rebuilt) : undefined);
  }
  return known.get(key);
}

/** Finds a remedy for the step at `index`, which did not succeed in the state `before`. */
export function remedyFor(scenario: Scenario, index: number, config: Config, before: State): Remedy | undefined {
  const step = scenario.steps[index];
  if (!step) return undefined;
  const room = LIMITS.steps - scenario.steps.length + 1;
  const builds = rebuilds(config.model, applyStep(config, before, step).outcome.cause);
  if (builds.length === 0) return firstWorking(config, before, step, room) ?? DROP;
  for (const build of builds) {
    const timeline = replayWith(scenario, build);
    if (!timeline) continue;
    if (timeline.outcomes[index]?.result === 'ok') return { ...build, steps: [step] };
    const also = firstWorking(timeline.config, timeline.stateAt(index), step, room);
    if (also) return { ...build, ...also };
  }
  return DROP;
}
