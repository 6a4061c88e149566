import { InputError, messageOf } from '../../../core/base/errors';
import type { Pfn } from '../../../core/base/units';
import { variantOf } from '../../../core/file/validate';
import type { Scenario } from '../../../core/scenario/types';
import { type Compared, reversed, tiedPfn, tiedTo, type Variant } from '../../../core/scenario/variant';
import { changeView, open, select, useExplorer } from '../../../store';
import { inWords } from '../../kit/forms/refusals';

const { getState } = useExplorer;

export const whyRefused = (error: unknown): string => (error instanceof InputError ? inWords(error) : messageOf(error));

export const compareWith = (compare: Compared): void => changeView({ compare, comparedPfn: undefined });

export function closeCompare(): void {
  // The control that had the focus is about to go.
  document.getElementById('more-menu')?.focus();
  changeView({ compare: undefined, comparedPfn: undefined });
}

/** Selects a frame by the number that it has on one side. */
export function selectIn({ kernel }: Scenario, pfn: Pfn | undefined): void {
  const { selection, comparedPfn } = tiedTo(pfn, kernel, getState().scenario.kernel);
  select(selection);
  changeView({ comparedPfn });
}

/** The second side becomes the machine itself, as one edit that undo takes back. */
export function swapSides(variant: Variant): void {
  const { scenario, view } = getState();
  const second = variantOf(scenario, variant);
  open({
    scenario: second,
    view: {
      ...view,
      compare: reversed(scenario.kernel, variant),
      selection: tiedPfn(view.selection, scenario.kernel, second.kernel, view.comparedPfn),
      comparedPfn: scenario.kernel.pageSize < second.kernel.pageSize ? view.selection : undefined,
    },
  });
}
