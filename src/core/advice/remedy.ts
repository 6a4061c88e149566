// The nearest request that works. Nothing is offered that has not been tried.

import { type Config, configure } from '../kernel/config';
import { problemsOf, sameCause } from '../mm/buildable';
import type { State } from '../mm/state';
import { LIMITS } from '../scenario/limits';
import { type Kernel, MODEL_LABELS, type Scenario, type Step } from '../scenario/types';
import { applyStep } from '../steps';
import { runTimeline, type Timeline } from '../steps/timeline';
import { type Proposal, proposalsFor } from './proposals';

export interface Remedy extends Proposal {
  /** What the kernel must be built with instead. */
  kernel?: Partial<Kernel>;
}

const DROP: Remedy = { label: 'Delete this step', steps: [] };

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

/** The builds that have what a step needs and this one lacks, least change first. */
function rebuilds({ kernel }: Scenario, config: Config, { op }: Step): Omit<Remedy, 'steps'>[] {
  const label = (model: Kernel['model'], option: string) =>
    model === kernel.model ? `Build with ${option}` : `Switch to ${MODEL_LABELS[model]} with ${option}`;
  if (op === 'mapDevice' || op === 'unmapDevice' || op === 'migrate') {
    const change = { model: 'vmemmap', hotplug: true, zoneDevice: true } as const;
    return config.zoneDevice ? [] : [{ label: label('vmemmap', 'ZONE_DEVICE'), kernel: change }];
  }
  if (config.hotplug || !['add', 'online', 'offline', 'remove'].includes(op)) return [];
  const models = kernel.model === 'flatmem' ? (['vmemmap', 'classic'] as const) : [kernel.model];
  return models.map((model) => ({ label: label(model, 'MEMORY_HOTPLUG'), kernel: { model, hotplug: true } }));
}

/** Scrubbing over a FLATMEM timeline asks for the same replay at every step. */
const replays = new WeakMap<Scenario, Map<string, Timeline | undefined>>();

/** Undefined where the change would make a kernel that Linux does not offer, such as 32 bits with hotplug. */
function replayWith(scenario: Scenario, { label, kernel }: Omit<Remedy, 'steps'>): Timeline | undefined {
  const known = replays.get(scenario) ?? new Map<string, Timeline | undefined>();
  replays.set(scenario, known);
  if (!known.has(label)) {
    const rebuilt = { ...scenario, kernel: { ...scenario.kernel, ...kernel } };
    const old = problemsOf(scenario, configure(scenario));
    const sound = problemsOf(rebuilt, configure(rebuilt)).every(
      (problem) => problem.atBoot || old.some((known) => sameCause(known, problem)),
    );
    known.set(label, sound ? runTimeline(rebuilt) : undefined);
  }
  return known.get(label);
}

/** For the step at `index`, which did not succeed in the state `before`. */
export function remedyFor(scenario: Scenario, index: number, config: Config, before: State): Remedy | undefined {
  const step = scenario.steps[index];
  if (!step) return undefined;
  const room = LIMITS.steps - scenario.steps.length + 1;
  const builds = rebuilds(scenario, config, step);
  if (builds.length === 0) return firstWorking(config, before, step, room) ?? DROP;
  for (const build of builds) {
    const timeline = replayWith(scenario, build);
    if (!timeline) continue;
    if (timeline.outcomes[index]?.result === 'ok') return { ...build, steps: [step] };
    const also = firstWorking(timeline.config, timeline.stateAt(index), step, room);
    if (also) return { ...build, label: `${build.label}. ${also.label}`, steps: also.steps };
  }
  return DROP;
}
