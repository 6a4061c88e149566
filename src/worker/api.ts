import { machineAt, offersIn, type Simulation, simulate, traceIn } from '../core/analysis';
import type { Pfn } from '../core/base/units';
import type { Scenario } from '../core/scenario/types';
import { type WordedAnalysis, type WordedMachine, wordBothOffers, wordMachine } from '../core/words/analysis';
import { wordOutcome } from '../core/words/steps';

export interface AnalysisRequest {
  /** The scenario is left out when it is the same as in the last request. */
  scenario?: Scenario;
  step?: number;
  selection?: Pfn;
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

/** Each side of a comparison has its own answerer, which remembers its last request. */
function createAnswerer() {
  let simulation: Simulation | undefined;
  let shown: { step?: number; machine: WordedMachine } | undefined;
  return ({ scenario, step, selection }: AnalysisRequest): Answer => {
    if (scenario) simulation = simulate(scenario);
    if (!simulation) throw new Error('The first request must carry a scenario');
    const kept = !scenario && shown?.step === step ? shown?.machine : undefined;
    const machine = kept ?? wordMachine(machineAt(simulation, step));
    shown = { step, machine };
    const { config, problems, costs, ramAccount, ...moment } = machine;
    return {
      lasting: scenario && {
        config,
        problems,
        costs,
        ramAccount,
        outcomes: simulation.timeline.outcomes.map(wordOutcome),
      },
      moment: kept ? undefined : moment,
      trace: traceIn(machine, selection),
      offers: wordBothOffers(offersIn(machine, selection)),
    };
  };
}

export function createApi() {
  const answerers: ReturnType<typeof createAnswerer>[] = [];
  return {
    /** Side 0 is the machine itself. */
    answer(side: number, request: AnalysisRequest): Answer {
      answerers[side] ??= createAnswerer();
      return answerers[side](request);
    },
  };
}

export type Api = ReturnType<typeof createApi>;
