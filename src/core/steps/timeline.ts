import { type Config, configure } from '../kernel/config';
import { boot } from '../mm/boot';
import type { State } from '../mm/state';
import type { Scenario, Step } from '../scenario/types';
import { applyStep } from '.';
import type { Outcome } from './outcome';

/** Keeping every state would take memory that grows with the square of the steps, so the others are replayed. */
const MOST_CHECKPOINTS = 16;

export interface Timeline {
  config: Config;
  /** There is one outcome for each step. */
  outcomes: readonly Outcome[];
  /** 0 is the end of boot, and n is after the nth step, as in the report's `states`. */
  stateAt(position: number): State;
}

export function runTimeline(scenario: Scenario): Timeline {
  const config = configure(scenario);
  const apply = (state: State, step: Step) => applyStep(config, state, step).state;
  const spacing = Math.ceil(scenario.steps.length / MOST_CHECKPOINTS);
  let last = boot(config, scenario.steps);
  const checkpoints = [last];
  /** The last state is kept because the next request is usually for a neighbouring position. */
  let recent = { position: 0, state: last };
  const outcomes = scenario.steps.map((step, index) => {
    const { state, outcome } = applyStep(config, last, step);
    recent = { position: index, state: last };
    last = state;
    if ((index + 1) % spacing === 0) checkpoints.push(state);
    return outcome;
  });
  return {
    config,
    outcomes,
    stateAt(position) {
      if (position >= scenario.steps.length) return last;
      const index = Math.floor(position / spacing);
      const checkpoint = { position: index * spacing, state: checkpoints[index] as State };
      const from = checkpoint.position <= recent.position && recent.position <= position ? recent : checkpoint;
      const state = scenario.steps.slice(from.position, position).reduce(apply, from.state);
      if (position > 0) recent = { position, state };
      return state;
    },
  };
}
