import { changeStep } from '../../scenario/steps';
import type { Scenario } from '../../scenario/types';
import type { Finding, WhatIf } from './findings';

/** Still to be validated. */
export function withWhatIf(
  scenario: Scenario,
  { position }: Pick<Finding, 'position'>,
  { kernel, steps }: WhatIf,
): Scenario {
  const rebuilt = { ...scenario, kernel: { ...scenario.kernel, ...kernel } };
  return steps ? changeStep(rebuilt, position - 1, ...steps) : rebuilt;
}
