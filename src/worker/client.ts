import { wrap } from 'comlink';
import type { Scenario } from '../core/scenario/types';
import type { WordedAnalysis } from '../core/words/analysis';
import type { AnalysisRequest, Answer, Api } from './api';
import { supervise } from './supervise';
import CoreWorker from './worker?worker';

interface Request extends AnalysisRequest {
  scenario: Scenario;
}

interface Listeners {
  /** The sides of a comparison arrive together. If another side fails, the first is still delivered. */
  onAnalysis(analysis: WordedAnalysis, others: readonly (WordedAnalysis | Error)[]): void;
  onError(error: unknown): void;
}

/** Leaves out a scenario that the worker already has. */
const brief = (request: Request, last: WordedAnalysis | undefined): AnalysisRequest =>
  last?.scenario === request.scenario ? { ...request, scenario: undefined } : request;

/** Completes an answer with the unchanged parts of the previous one. */
function completed(answer: Answer, { scenario }: Request, last: WordedAnalysis | undefined): WordedAnalysis {
  const { lasting, moment, ...selected } = answer;
  if (lasting && moment) {
    const { outcomes, ...fixed } = lasting;
    return { scenario, outcomes, machine: { ...fixed, ...moment }, ...selected };
  }
  if (!last) throw new Error('The worker answered without a machine');
  return { ...last, machine: moment ? { ...last.machine, ...moment } : last.machine, ...selected };
}

/** Remembers each side's last analysis, as the worker does. */
function createAsker(worker: Worker) {
  const api = wrap<Api>(worker);
  const last: (WordedAnalysis | undefined)[] = [];
  return async (first: Request, others: readonly (Request | Error)[]) => {
    const asked = others.map((other, at) => (other instanceof Error ? undefined : brief(other, last[at + 1])));
    const answers = await api.answer(brief(first, last[0]), asked);
    const own = completed(answers.own, first, last[0]);
    const rest = others.map((other, at) => {
      const answer = answers.others[at];
      if (other instanceof Error) return other;
      return !answer || answer instanceof Error ? new Error(answer?.message) : completed(answer, other, last[at + 1]);
    });
    for (const [side, each] of [own, ...rest].entries()) last[side] = each instanceof Error ? undefined : each;
    return [own, rest] as const;
  };
}

/** Asks the worker one thing at a time. Of the requests made meanwhile, only the newest is sent. */
export function createAnalyst({ onAnalysis, onError }: Listeners) {
  // A new worker remembers no scenario, so each worker gets a new asker.
  const withWorker = supervise(() => new CoreWorker(), createAsker);
  let waiting: [Request, readonly (Request | Error)[]] | undefined;
  let busy = false;

  async function ask(first: Request, others: readonly (Request | Error)[]) {
    onAnalysis(...(await withWorker((asker) => asker(first, others))));
  }

  /** A side that is already an error is passed on with the first side's answer. */
  return async (first: Request, others: readonly (Request | Error)[] = []): Promise<void> => {
    waiting = [first, others];
    if (busy) return;
    busy = true;
    while (waiting) {
      const next = waiting;
      waiting = undefined;
      await ask(...next).catch(onError);
    }
    busy = false;
  };
}
