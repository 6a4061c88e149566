// Turns memory that was added after boot into steps.

import { extentOf } from '../../../core/advice/room';
import { formatBytes, formatRange } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { lengthOf, type Range, touching, union } from '../../../core/base/runs';
import { max, type PhysAddr } from '../../../core/base/units';
import { LIMITS } from '../../../core/scenario/limits';
import type { Bank, Scenario, Step } from '../../../core/scenario/types';
import { rangeOf } from '../../../core/steps/outcome';
import { runTimeline } from '../../../core/steps/timeline';
import { outcomeSentence } from '../../../core/words/steps';
import { linesIn } from '../lines';
import { requireAtMost } from '../refusals';
import type { Evidence } from '../types';
import type { Listed } from './found';

/** Some steps, with the part of the input that they come from. */
export interface Later {
  steps: Step[];
  text: string;
  lines: number[];
}

export const sized = (range: Range) => `${formatBytes(lengthOf(range))} at ${formatRange(range)}`;

type Zone = 'auto' | 'movable';

/** Without a zone, the memory stays offline. */
export function addSteps(bank: Bank, zone?: Zone): Step[] {
  const add: Step = { op: 'add', ...extentOf(bank), node: bank.node, memmapOnMemory: false };
  return zone ? [add, { op: 'online', ...extentOf(bank), zone }] : [add];
}

export const hotAdded = (bank: Listed, label: string, zone?: Zone): Later => ({
  steps: addSteps(bank, zone),
  text: `${label}: ${sized(bank)}`,
  lines: linesIn([bank]),
});

/** Describes the first step that the model refuses, starting at the index `from`. */
export function firstRefusal(scenario: Scenario, from = 0): string | undefined {
  if (scenario.steps.length <= from) return undefined;
  const { outcomes } = runTimeline(scenario);
  const at = outcomes.findIndex(({ result }, index) => index >= from && result !== 'ok');
  const refusal = outcomes[at];
  return refusal && `step ${at + 1} is refused. ${withoutMarkup(outcomeSentence(refusal))}`;
}

export function stepsIn(later: readonly Later[]): { steps: Step[]; evidence: Evidence[] } {
  const steps = later.flatMap((each) => each.steps);
  requireAtMost(steps.length, LIMITS.steps, 'steps of hot-added and device memory');
  return { steps, evidence: later.map(({ text, lines }) => ({ field: 'steps', text, lines })) };
}

export const rangesIn = (steps: readonly Step[]): Range[] =>
  union(steps.flatMap((step) => ('size' in step ? [rangeOf(step)] : [])));

/** Where the highest bank or step ends. */
export const topOf = (memory: readonly Bank[], steps: readonly Step[]): PhysAddr =>
  [...memory, ...rangesIn(steps)].reduce((top, { end }) => max(top, end), 0n);

/** Another listing may have shown the same memory already. The one that says more about it takes its place. */
export function withoutStepsOf(machine: Scenario | undefined, later: readonly Later[]): Scenario | undefined {
  const taken = rangesIn(stepsIn(later).steps);
  const isClear = (step: Step) => !('size' in step) || touching(taken, rangeOf(step)).length === 0;
  return machine && { ...machine, steps: machine.steps.filter(isClear) };
}
