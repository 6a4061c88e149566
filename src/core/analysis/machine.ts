// A machine at one place on its timeline. Nothing here runs a step, so a machine that only boots need not load them.

import type { Remedy } from '../advice/remedy';
import type { Range } from '../base/runs';
import type { Pfn } from '../base/units';
import { type Config, configure } from '../kernel/config';
import { boot } from '../mm/boot';
import { type Problem, problemsOf } from '../mm/buildable';
import { validPfns } from '../mm/lookup';
import { type MemmapBytes, memmapBytes } from '../mm/memmap-bytes';
import { FIRST_POSITION, positionIn, stateAtStage } from '../mm/stages';
import type { State } from '../mm/state';
import { type Storage, storageOf } from '../mm/storage';
import type { Scenario } from '../scenario/types';
import { stageOutcome } from '../steps/boot-stages';
import type { Outcome } from '../steps/outcome';
import type { Timeline } from '../steps/timeline';
import { type Changes, changesBetween } from './changes';
import { type Costs, costsOf } from './cost';
import { type Spent, spentOf } from './cost/spent';
import type { Dispute } from './explain/disputes';
import { accountForRam, type RamAccount } from './explain/ram';
import { type Trace, tracePfn } from './trace';

/** A machine at one place on its timeline. It does not depend on the selection. */
export interface Machine {
  /** 0 is the end of boot, n is after the nth step, and boot's stages are below 0. */
  position: number;
  /** What the stage or step at this position did. */
  outcome: Outcome;
  remedy?: Remedy;
  /** Absent at the end of a boot that no step follows, where the machine is simply shown. */
  changes?: Changes;
  config: Config;
  state: State;
  valid: readonly Range<Pfn>[];
  memmap: MemmapBytes;
  storage: Storage;
  spent: Spent;
  problems: readonly Problem[];
  costs: Costs;
  /** Where the RAM had gone by the end of boot. */
  ramAccount: RamAccount;
  /** What the machine's log contradicts. It is absent where there is no log. */
  disputes?: readonly Dispute[];
}

/** What holds for a scenario's whole timeline. */
export interface Simulation extends Pick<Machine, 'problems' | 'costs' | 'ramAccount' | 'disputes'> {
  scenario: Scenario;
  timeline: Timeline;
}

/** The timeline of a scenario that has no steps. */
export function bootOnly(scenario: Scenario): Timeline {
  const config = configure(scenario);
  const booted = boot(config, []);
  return { config, outcomes: [], stateAt: () => booted };
}

export function simulationOf(scenario: Scenario, timeline: Timeline): Simulation {
  const costs = costsOf(scenario);
  const table = costs.models.find(({ model }) => model === scenario.kernel.model)?.parts.sectionTable;
  return {
    scenario,
    timeline,
    problems: problemsOf(scenario, timeline.config),
    costs,
    ramAccount: accountForRam(timeline.config, timeline.stateAt(0), scenario.logged, table),
  };
}

/** Without a `step`, it gives the machine at the end of the timeline. It has no `remedy` yet. */
export function machineIn(simulation: Simulation, step?: number): Machine {
  const { scenario, timeline, problems, costs, ramAccount, disputes } = simulation;
  const { config, outcomes } = timeline;
  const position = positionIn(scenario, step);
  const booted = timeline.stateAt(0);
  const stateAt = (at: number) => (at > 0 ? timeline.stateAt(at) : stateAtStage(config, booted, at));
  const outcome = outcomes[position - 1] ?? stageOutcome(config, booted, position);
  const before = position === FIRST_POSITION ? { ...stateAt(position), ram: [] } : stateAt(position - 1);
  const state = stateAt(position);
  return {
    position,
    outcome,
    changes: position === 0 && step === undefined ? undefined : changesBetween(config, before, state),
    config,
    state,
    valid: validPfns(config, state),
    memmap: memmapBytes(config, state),
    storage: storageOf(config, state),
    spent: spentOf(config, state),
    problems,
    costs,
    ramAccount,
    disputes,
  };
}

export const traceIn = ({ config, state }: Machine, pfn: Pfn | undefined): Trace | undefined =>
  pfn === undefined ? undefined : tracePfn(config, state, pfn);
