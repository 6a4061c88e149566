// Every scenario passes through here before the rest of the core sees it.

import { InputError } from '../base/errors';
import { byStart } from '../base/runs';
import type { Pfn } from '../base/units';
import { type Flaw, flawOf } from '../scenario/flaws';
import { changeKernel } from '../scenario/kernel';
import type { Scenario } from '../scenario/types';
import { changeOf, samePlace, type Variant } from '../scenario/variant';
import { flawReason, pathOf } from '../words/flaws';

/** The message names fields as the file does. A view that has other names for them can word the flaw itself. */
export class FlawError extends InputError {
  readonly flaw: Flaw;

  constructor(flaw: Flaw) {
    super(flawReason(flaw), pathOf(flaw.field));
    this.flaw = flaw;
  }
}

/** Returns the scenario with its banks sorted, or throws a `FlawError`. */
export function validated(scenario: Scenario): Scenario {
  const flaw = flawOf(scenario);
  if (flaw) throw new FlawError(flaw);
  return { ...scenario, memory: scenario.memory.toSorted(byStart) };
}

/** Builds the second side of a comparison, or throws a `FlawError`. Its steps keep their physical addresses. */
export function variantOf(scenario: Scenario, variant: Variant): Scenario {
  const changed = validated(changeKernel(scenario, changeOf(variant)));
  const moved = (pfn: Pfn) => samePlace(pfn, scenario.kernel, changed.kernel);
  return {
    ...changed,
    steps: scenario.steps.map((step) => ('pfn' in step ? { ...step, pfn: moved(step.pfn) } : step)),
    watch: scenario.watch.map(moved),
  };
}
