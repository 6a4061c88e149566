// Edits of the steps. Each returns a scenario that is still to be validated.
import { withRoomForNodes } from './nodes';
import type { Kernel, Scenario, Step } from './types';

const withSteps = (scenario: Scenario, steps: readonly Step[]): Scenario => ({
  ...scenario,
  steps,
  kernel: withRoomForNodes(scenario.kernel, steps),
});

export const insertStep = (scenario: Scenario, index: number, step: Step): Scenario =>
  withSteps(scenario, scenario.steps.toSpliced(index, 0, step));

/** Puts any number of steps in the place of one. */
export const changeStep = (scenario: Scenario, index: number, ...steps: readonly Step[]): Scenario =>
  withSteps(scenario, scenario.steps.toSpliced(index, 1, ...steps));

export const deleteStep = (scenario: Scenario, index: number): Scenario => changeStep(scenario, index);

export function moveStep(scenario: Scenario, from: number, to: number): Scenario {
  const step = scenario.steps[from];
  return step ? insertStep(deleteStep(scenario, from), to, step) : scenario;
}

/** Changes the kernel's options and replaces one step, as far as the remedy asks for either. */
export function withRemedy(
  scenario: Scenario,
  index: number,
  { kernel, steps }: { kernel?: Partial<Kernel>; steps?: readonly Step[] },
): Scenario {
  const rebuilt = { ...scenario, kernel: { ...scenario.kernel, ...kernel } };
  return steps ? changeStep(rebuilt, index, ...steps) : rebuilt;
}
