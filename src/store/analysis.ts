import { create } from 'zustand';
import { messageOf } from '../core/base/errors';
import { variantOf } from '../core/file/validate';
import type { Scenario } from '../core/scenario/types';
import { tiedPfn, type Variant } from '../core/scenario/variant';
import type { WordedAnalysis } from '../core/words/analysis';
import { createAnalyst } from '../worker/client';
import { notify, useExplorer } from '.';

/** During a comparison, this holds the second side's analysis, or the error that prevents one. */
export const useSecond = create<WordedAnalysis | Error | undefined>(() => undefined);

const sameItems = (a: readonly unknown[], b: readonly unknown[]) => a.every((item, at) => item === b[at]);

function secondOf(scenario: Scenario, variant: Variant): Scenario | Error {
  try {
    return variantOf(scenario, variant);
  } catch (error) {
    return error instanceof Error ? error : new Error(messageOf(error));
  }
}

/** Asks the worker for a new analysis of each side whenever the scenario, the step or the selection changes. */
export function followWithAnalysis(): void {
  const ask = createAnalyst({
    onAnalysis(analysis, second) {
      useExplorer.setState({ analysis });
      useSecond.setState(second, true);
    },
    onError: (error) => notify({ kind: 'error', text: `This machine could not be worked out: ${messageOf(error)}` }),
  });
  let asked: readonly unknown[] = [];
  let other: Scenario | Error | undefined;
  const update = () => {
    const { draft, view, ...store } = useExplorer.getState();
    const { step, selection, compare, comparedPfn } = view;
    const scenario = draft ?? store.scenario;
    const inputs = [scenario, compare, step, selection, comparedPfn];
    if (sameItems(inputs, asked)) return;
    if (!sameItems([scenario, compare], asked)) other = compare && secondOf(scenario, compare);
    asked = inputs;
    const second =
      other === undefined || other instanceof Error
        ? other
        : { scenario: other, step, selection: tiedPfn(selection, scenario.kernel, other.kernel, comparedPfn) };
    ask({ scenario, step, selection }, second);
  };
  useExplorer.subscribe(update);
  update();
}
