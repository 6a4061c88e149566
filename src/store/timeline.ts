import type { Remedy } from '../core/advice/remedy';
import { positionIn } from '../core/mm/stages';
import { changeStep, deleteStep, insertStep, moveStep, withRemedy } from '../core/scenario/steps';
import type { Scenario, Step } from '../core/scenario/types';
import type { Screen } from '../screen/view';
import { changeView, edit, orNotify, useExplorer } from '.';

const { getState } = useExplorer;

/** Returns the position that the user asked for. The analysis may still be at an earlier one. */
export const positionOf = ({ scenario, view }: Screen): number => positionIn(scenario, view.step);

export function goTo(position: number): void {
  const step = positionIn(getState().scenario, position);
  if (step !== getState().view.step) changeView({ step });
}

/** Changes the steps and the position in one edit, so that one undo restores both. */
const editAt = (next: Scenario, position: number) =>
  edit(next, { step: position < next.steps.length ? position : undefined });

/**
 * Takes the scenario that the step was worked out for instead of the store's, so that a double click cannot insert it
 * twice.
 */
export const addStep = (scenario: Scenario, index: number, step: Step) =>
  editAt(insertStep(scenario, index, step), index + 1);

export const replaceStep = (scenario: Scenario, index: number, step: Step) =>
  editAt(changeStep(scenario, index, step), index + 1);

export const takeRemedy = (scenario: Scenario, index: number, remedy: Remedy) =>
  orNotify(editAt(withRemedy(scenario, index, remedy), index + remedy.steps.length));

export function shiftStepInView(by: -1 | 1): void {
  const { scenario } = getState();
  const from = positionOf(getState()) - 1;
  if (scenario.steps[from] && scenario.steps[from + by]) editAt(moveStep(scenario, from, from + by), from + by + 1);
}

export function deleteStepInView(): void {
  const position = positionOf(getState());
  if (position > 0) editAt(deleteStep(getState().scenario, position - 1), position - 1);
}
