// Everything that the screen shows about a scenario, as plain data that can cross from the worker.

import { type Remedy, remedyFor } from '../advice/remedy';
import { type Offers, offersAt } from '../advice/suggest';
import type { Pfn } from '../base/units';
import type { Scenario } from '../scenario/types';
import type { Outcome } from '../steps/outcome';
import { runTimeline } from '../steps/timeline';
import { disputesOf, predictionsOf } from './explain/predicted';
import { type Machine, machineIn, type Simulation, simulationOf, traceIn } from './machine';
import type { Trace } from './trace';

export { type Machine, type Simulation, traceIn };

export interface Analysis {
  scenario: Scenario;
  /** One for each step. */
  outcomes: readonly Outcome[];
  machine: Machine;
  trace?: Trace;
  /** The steps that can follow at the selection: for its block alone, and for the like blocks around it. */
  offers?: { alone: Offers; wholeRun: Offers };
}

export function simulate(scenario: Scenario): Simulation {
  const timeline = runTimeline(scenario);
  const simulation = simulationOf(scenario, timeline);
  if (!scenario.logged) return simulation;
  const predictions = predictionsOf(timeline.config, timeline.stateAt(0), scenario.logged);
  return { ...simulation, disputes: disputesOf(predictions, simulation.ramAccount) };
}

/** What would let the step at this position succeed. Boot's stages never fail. */
function remedyIn({ scenario, timeline }: Simulation, { outcome, position, config }: Machine): Remedy | undefined {
  return outcome.result === 'ok'
    ? undefined
    : remedyFor(scenario, position - 1, config, timeline.stateAt(position - 1));
}

/** Without a `step`, it gives the machine at the end of the timeline. */
export function machineAt(simulation: Simulation, step?: number): Machine {
  const machine = machineIn(simulation, step);
  return { ...machine, remedy: remedyIn(simulation, machine) };
}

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
