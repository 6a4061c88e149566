/** Each try has a time limit. The second is longer, in case the worker was only slow. */
const PATIENCE_MS = [5_000, 60_000];

interface Running<Session> {
  worker: Worker;
  session: Session;
  /**
   * Each call in flight has its own reject function. Racing them all against one long-lived promise would keep every
   * answer in memory.
   */
  inFlight: Set<(why: unknown) => void>;
  giveUp(why: unknown): void;
}

/**
 * Calls a worker that is started when first needed. A worker that throws, dies or hangs is replaced, and the call is
 * made once more. A `Session` is the state that belongs to one worker, so each new worker gets a new one.
 */
export function supervise<Session>(start: () => Worker, connect: (worker: Worker) => Session) {
  let current: Running<Session> | undefined;

  function run(): Running<Session> {
    const worker = start();
    const running: Running<Session> = {
      worker,
      session: connect(worker),
      inFlight: new Set(),
      giveUp(why) {
        if (current === running) current = undefined;
        worker.terminate();
        for (const reject of running.inFlight) reject(why);
      },
    };
    worker.addEventListener('error', ({ message }) =>
      running.giveUp(new Error(message || 'the worker could not be started')),
    );
    return running;
  }

  return async <Result>(call: (session: Session) => Promise<Result>): Promise<Result> => {
    let failure: unknown;
    for (const patience of PATIENCE_MS) {
      current ??= run();
      const { session, inFlight, giveUp } = current;
      let abandon: (why: unknown) => void = () => {};
      const timer = setTimeout(() => giveUp(new Error('the worker did not answer')), patience);
      try {
        return await new Promise<Result>((resolve, reject) => {
          abandon = reject;
          inFlight.add(abandon);
          call(session).then(resolve, reject);
        });
      } catch (error) {
        giveUp(error);
        failure = error;
      } finally {
        clearTimeout(timer);
        inFlight.delete(abandon);
      }
    }
    throw failure;
  };
}
