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
  /** Both sides of a comparison arrive together. If the second side fails, the first is still delivered. */
  onAnalysis(analysis: WordedAnalysis, second?: WordedAnalysis | Error): void;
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
      return {
        first: createAsker((request) => api.first(request)),
        second: createAsker((request) => api.second(request)),
      };
    },
  );
  let waiting: [Request, Request | Error | undefined] | undefined;
  let busy = false;

  async function ask(first: Request, second: Request | Error | undefined) {
    const analysis = await withWorker((askers) => askers.first(first));
    if (second === undefined || second instanceof Error) onAnalysis(analysis, second);
    else
      onAnalysis(
        analysis,
        await withWorker((askers) => askers.second(second)).catch((error) => new Error(messageOf(error))),
      );
  }

  /** If the second side is already an error, it is passed on with the first side's answer. */
  return async (first: Request, second?: Request | Error): Promise<void> => {
    waiting = [first, second];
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
