import { create } from 'zustand';
import type { Sides } from '../core/analysis/compare';
import { messageOf } from '../core/base/errors';
import { same } from '../core/base/same';
import { variantOf } from '../core/file/validate';
import { MODELS, type Scenario } from '../core/scenario/types';
import { tiedPfn, type Variant, variantsOf } from '../core/scenario/variant';
import type { WordedAnalysis } from '../core/words/analysis';
import { picturesOf } from '../screen/pictures';
import { createAnalyst } from '../worker/client';
import { notify, useExplorer } from '.';

interface Comparing {
  /** The machine itself is one of them. Three models stand in their usual order. */
  sides?: Sides<WordedAnalysis>;
  /** Why a side is missing. */
  refusal?: Error;
}

/** It is empty unless the worker's newest answer is a comparison. */
export const useComparing = create<Comparing>(() => ({}));

function comparingOf(own: WordedAnalysis, others: readonly (WordedAnalysis | Error)[]): Comparing {
  const all = [own, ...others.filter((other): other is WordedAnalysis => !(other instanceof Error))];
  const place = ({ machine }: WordedAnalysis) => MODELS.indexOf(machine.config.model);
  const [a, b, ...more] = others.length > 1 ? all.sort((one, other) => place(one) - place(other)) : all;
  return { sides: a && b && [a, b, ...more], refusal: others.find((other) => other instanceof Error) };
}

const sameItems = (a: readonly unknown[], b: readonly unknown[]) => a.every((item, at) => item === b[at]);

function otherOf(scenario: Scenario, variant: Variant): Scenario | Error {
  try {
    return variantOf(scenario, variant);
  } catch (error) {
    return error instanceof Error ? error : new Error(messageOf(error));
  }
}

/** Asks the worker for a new analysis of each side whenever the scenario, the step or the selection changes. */
export function followWithAnalysis(): void {
  const ask = createAnalyst({
    onAnalysis(analysis, others) {
      useExplorer.setState({ analysis });
      useComparing.setState(comparingOf(analysis, others), true);
    },
    onError: (error) => notify({ kind: 'error', text: `This machine could not be worked out: ${messageOf(error)}` }),
  });
  let asked: readonly unknown[] = [];
  let others: (Scenario | Error)[] = [];
  const update = () => {
    const { draft, view, ...store } = useExplorer.getState();
    const { step, selection, compare, comparedPfn } = view;
    const scenario = draft ?? store.scenario;
    // Only Layout's side panel offers steps, and a lesson may borrow it.
    const withoutOffers = !picturesOf(view).includes('layout') && !view.lesson;
    const inputs = [scenario, compare, step, selection, comparedPfn, withoutOffers];
    if (sameItems(inputs, asked)) return;
    if (!sameItems([scenario, compare], asked)) {
      const next = compare ? variantsOf(compare, scenario.kernel).map((variant) => otherOf(scenario, variant)) : [];
      // An edit that leaves a side as it was costs the worker nothing for that side.
      others = next.map((other, at) => {
        const old = others[at];
        return old && !(other instanceof Error) && same(other, old) ? old : other;
      });
    }
    asked = inputs;
    const requests = others.map((other) =>
      other instanceof Error
        ? other
        : {
            scenario: other,
            step,
            withoutOffers,
            selection: tiedPfn(selection, scenario.kernel, other.kernel, comparedPfn),
          },
    );
    ask({ scenario, step, selection, withoutOffers }, requests);
  };
  useExplorer.subscribe(update);
  update();
}
