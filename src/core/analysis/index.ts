// Everything that the screen shows about a scenario, as plain data that can cross from the worker.

import { type Remedy, remedyFor } from '../advice/remedy';
import { type Offers, offersAt } from '../advice/suggest';
import type { Range } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { type Problem, problemsOf } from '../mm/buildable';
import { validPfns } from '../mm/lookup';
import { type MemmapBytes, memmapBytes } from '../mm/memmap-bytes';
import { FIRST_POSITION, positionIn, stateAtStage } from '../mm/stages';
import type { State } from '../mm/state';
import { type Storage, storageOf } from '../mm/storage';
import type { Scenario } from '../scenario/types';
import { stageOutcome } from '../steps/boot-stages';
import type { Outcome } from '../steps/outcome';
import { runTimeline, type Timeline } from '../steps/timeline';
import { type Changes, changesBetween } from './changes';
import { type Costs, costsOf } from './cost';
import { type Spent, spentOf } from './cost/spent';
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
}

export interface Analysis {
  scenario: Scenario;
  /** One for each step. */
  outcomes: readonly Outcome[];
  machine: Machine;
  trace?: Trace;
  /** The steps that can follow at the selection: for its block alone, and for the like blocks around it. */
  offers?: { alone: Offers; wholeRun: Offers };
}

/** What holds for a scenario's whole timeline. */
export interface Simulation extends Pick<Machine, 'problems' | 'costs' | 'ramAccount'> {
  scenario: Scenario;
  timeline: Timeline;
}

export function simulate(scenario: Scenario): Simulation {
  const timeline = runTimeline(scenario);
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

/** Without a `step`, it gives the machine at the end of the timeline. */
export function machineAt({ scenario, timeline, problems, costs, ramAccount }: Simulation, step?: number): Machine {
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
    remedy: outcome.result === 'ok' ? undefined : remedyFor(scenario, position - 1, config, before),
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
  };
}

export const traceIn = ({ config, state }: Machine, pfn: Pfn | undefined): Trace | undefined =>
  pfn === undefined ? undefined : tracePfn(config, state, pfn);

export function offersIn({ config, state, position }: Machine, pfn: Pfn | undefined): Analysis['offers'] {
  if (pfn === undefined || position < 0) return undefined;
  const alone = offersAt(config, state, pfn);
  return { alone, wholeRun: alone.run ? offersAt(config, state, pfn, true) : alone };
}

/** Works everything out at once, for callers that have no worker. */
export function analyse(scenario: Scenario, view: { step?: number; selection?: Pfn } = {}): Analysis {
  const simulation = simulate(scenario);
  const machine = machineAt(simulation, view.step);
  return {
    scenario,
    outcomes: simulation.timeline.outcomes,
    machine,
    trace: traceIn(machine, view.selection),
    offers: offersIn(machine, view.selection),
  };
}

export const describeMachine = (scenario: Scenario, step?: number): Machine => machineAt(simulate(scenario), step);
