// Tries out steps for the step form, so that the page itself runs none.

import { extentOf } from '../core/advice/room';
import { suggestStep, type Wish } from '../core/advice/suggest';
import { fromUnits, touching } from '../core/base/runs';
import { same } from '../core/base/same';
import type { Config } from '../core/kernel/config';
import { blockSize } from '../core/kernel/sizes';
import { blocksOf } from '../core/mm/blocks';
import { defaultAlignment } from '../core/mm/namespace';
import type { State } from '../core/mm/state';
import { DEVICE_TYPES, type Scenario, type Step } from '../core/scenario/types';
import { applyStep } from '../core/steps';
import { runTimeline } from '../core/steps/timeline';
import type { OutcomeWords } from '../core/words/steps';
import { wordOutcome } from '../core/words/steps';

/**
 * Returns the step that the form starts from. While no block is offline, only a removal of empty space succeeds. A
 * refused removal of real memory is offered instead, because its remedy teaches the user to offline first.
 */
export function startingStep(config: Config, state: State, wish: Wish): Step {
  const step = suggestStep(config, state, wish);
  const last = state.blocks.at(-1);
  const hasBlocks = (extent: { start: bigint; size: bigint }) =>
    touching(state.blocks, blocksOf(config, extent)).length > 0;
  if (step.op !== 'remove' || !last || hasBlocks(step)) return step;
  const offline = suggestStep(config, state, { op: 'offline' });
  if (offline.op === 'offline' && hasBlocks(offline)) return { ...offline, op: 'remove' };
  return { op: 'remove', ...extentOf(fromUnits({ start: last.end - 1n, end: last.end }, blockSize(config))) };
}

/** A place among a scenario's steps. */
export interface StepPlace {
  scenario: Scenario;
  index: number;
}

let remembered: { earlier: Scenario; config: Config; state: State } | undefined;

/** Every change in the form asks about the same place, so the steps before it are run only once. */
function machineBefore({ scenario, index }: StepPlace) {
  const earlier = { ...scenario, steps: scenario.steps.slice(0, index) };
  if (!remembered || !same(remembered.earlier, earlier)) {
    const { config, stateAt } = runTimeline(earlier);
    remembered = { earlier, config, state: stateAt(index) };
  }
  return remembered;
}

export function tryStep(place: StepPlace, step: Step): OutcomeWords {
  const { config, state } = machineBefore(place);
  return wordOutcome(applyStep(config, state, step).outcome);
}

/** Returns a starting step for every action and kind of device, so that choosing one in the form needs no wait. */
export function startStepForm(place: StepPlace, ops: readonly Step['op'][], original?: Step) {
  const { config, state } = machineBefore(place);
  const first = original ?? startingStep(config, state, { op: 'add' });
  return {
    first,
    outcome: tryStep(place, first),
    byOp: new Map(ops.map((op) => [op, startingStep(config, state, { op })])),
    byDevice: new Map(DEVICE_TYPES.map((type) => [type, startingStep(config, state, { op: 'mapDevice', type })])),
    defaultAlign: defaultAlignment(config),
  };
}

export type StepFormStart = ReturnType<typeof startStepForm>;
