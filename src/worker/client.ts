import { wrap } from 'comlink';
import { messageOf } from '../core/base/errors';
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

/** Completes each answer with the unchanged parts of the previous one. */
function createAsker(send: (request: AnalysisRequest) => Promise<Answer>) {
  let last: WordedAnalysis | undefined;
  return async ({ scenario, ...view }: Request): Promise<WordedAnalysis> => {
    const known = last?.scenario === scenario ? last : undefined;
    const { lasting, moment, ...selected } = await send({ scenario: known ? undefined : scenario, ...view });
    if (lasting && moment) {
      const { outcomes, ...fixed } = lasting;
      last = { scenario, outcomes, machine: { ...fixed, ...moment }, ...selected };
    } else if (known) {
      last = { ...known, machine: moment ? { ...known.machine, ...moment } : known.machine, ...selected };
    } else throw new Error('The worker answered without a machine');
    return last;
  };
}

/** Asks the worker one thing at a time. Of the requests made meanwhile, only the newest is sent. */
export function createAnalyst({ onAnalysis, onError }: Listeners) {
  // A new worker remembers no scenario, so each worker gets new askers.
  const withWorker = supervise(
    () => new CoreWorker(),
    (worker) => {
      const api = wrap<Api>(worker);
      const askers: ReturnType<typeof createAsker>[] = [];
      return (side: number, request: Request) => {
        askers[side] ??= createAsker((sent) => api.answer(side, sent));
        return askers[side](request);
      };
    },
  );
  let waiting: [Request, readonly (Request | Error)[]] | undefined;
  let busy = false;

  async function ask(first: Request, others: readonly (Request | Error)[]) {
    const askSide = (side: number, request: Request) => withWorker((asker) => asker(side, request));
    const analysis = await askSide(0, first);
    const answers: (WordedAnalysis | Error)[] = [];
    for (const [at, other] of others.entries()) {
      answers.push(
        other instanceof Error ? other : await askSide(at + 1, other).catch((error) => new Error(messageOf(error))),
      );
    }
    onAnalysis(analysis, answers);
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
