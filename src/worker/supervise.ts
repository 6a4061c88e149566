/** How long each try may take. The second is patient, in case the first was only slow. */
const PATIENCE_MS = [5_000, 60_000];

interface Running<Session> {
  worker: Worker;
  session: Session;
  /** Rejects each call in flight. A race against one promise for the worker's life would keep every answer alive. */
  inFlight: Set<(why: unknown) => void>;
  giveUp(why: unknown): void;
}

/**
 * Calls into a worker that is started when first needed. One that throws, dies or hangs is replaced, and the call is
 * made once more. A `Session` is whatever belongs to one worker: it is made anew with each.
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
