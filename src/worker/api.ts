import { bootOnly, machineIn, type Simulation, simulationOf, traceIn } from '../core/analysis/machine';
import { messageOf } from '../core/base/errors';
import type { Pfn } from '../core/base/units';
import type { Scenario } from '../core/scenario/types';
import type { WordedAnalysis, WordedMachine } from '../core/words/analysis';
import { effectSentence } from '../core/words/steps/effects';
import { caveatOf } from '../core/words/steps/warnings';

export interface AnalysisRequest {
  /** The scenario is left out when it is the same as in the last request. */
  scenario?: Scenario;
  step?: number;
  selection?: Pfn;
  /** Nothing on screen offers steps, so they need not be worked out. */
  withoutOffers?: boolean;
}

/** These parts of an analysis are the same at every position on the timeline. */
type Lasting = Pick<WordedMachine, 'config' | 'problems' | 'costs' | 'ramAccount'> & Pick<WordedAnalysis, 'outcomes'>;
/** These parts depend on the position. */
type Moment = Omit<WordedMachine, keyof Lasting>;

/** What has not changed since the last answer is left out, which saves copying it and drawing it. */
export interface Answer extends Pick<WordedAnalysis, 'trace' | 'offers'> {
  lasting?: Lasting;
  moment?: Moment;
}

/** A stage of boot never fails, so its words need none of the causes. */
function bootedMachine(simulation: Simulation, step: number | undefined): WordedMachine {
  const { remedy: _, ...machine } = machineIn(simulation, step);
  const { outcome } = machine;
  const sentence = outcome.effects.map(effectSentence).join(' ');
  return { ...machine, outcome: { ...outcome, sentence, caveat: caveatOf(outcome.warnings) } };
}

/** Each side of a comparison has its own answerer, which remembers its last request. */
function createAnswerer() {
  let simulation: Simulation | undefined;
  let shown: { step?: number; machine: WordedMachine } | undefined;
  return async ({ scenario, step, selection, withoutOffers }: AnalysisRequest): Promise<Answer> => {
    const current = scenario ?? simulation?.scenario;
    const needed = !withoutOffers || current?.steps.length || current?.logged;
    const full = needed ? await import('./with-steps') : undefined;
    if (scenario) simulation = full ? full.simulate(scenario) : simulationOf(scenario, bootOnly(scenario));
    if (!simulation) throw new Error('The first request must carry a scenario');
    const kept = !scenario && shown?.step === step ? shown?.machine : undefined;
    const machine =
      kept ?? (full ? full.wordMachine(full.machineAt(simulation, step)) : bootedMachine(simulation, step));
    shown = { step, machine };
    const { config, problems, costs, ramAccount, ...moment } = machine;
    return {
      lasting: scenario && {
        config,
        problems,
        costs,
        ramAccount,
        outcomes: full ? simulation.timeline.outcomes.map(full.wordOutcome) : [],
      },
      moment: kept ? undefined : moment,
      trace: traceIn(machine, selection),
      offers: withoutOffers ? undefined : full?.wordBothOffers(full.offersIn(machine, selection)),
    };
  };
}

export function createApi() {
  const answerers: ReturnType<typeof createAnswerer>[] = [];
  function answerFor(side: number, request: AnalysisRequest) {
    answerers[side] ??= createAnswerer();
    return answerers[side](request);
  }
  return {
    /**
     * Answers for the machine itself and for a comparison's other sides, in one message. A side that fails gives its
     * error, and one that is not asked about gives nothing.
     */
    async answer(own: AnalysisRequest, others: readonly (AnalysisRequest | undefined)[]) {
      const first = await answerFor(0, own);
      const rest = others.map(
        (other, at) => other && answerFor(at + 1, other).catch((error) => new Error(messageOf(error))),
      );
      return { own: first, others: await Promise.all(rest) };
    },
  };
}

export type Api = ReturnType<typeof createApi>;
