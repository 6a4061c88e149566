import type { Problem } from '../../../lessons/exercises/types';
import { Prose } from '../../kit/Prose';
import { TraceSteps } from '../../pictures/lookup/working/TraceSteps';

export function Statement({ problem: { given, question, example } }: { problem: Problem }) {
  return (
    <>
      <p>
        <Prose text={given.join(' ')} /> {example && <span className="mark">example addresses</span>}
      </p>
      <p className="exercise-question">
        <Prose text={question} />
      </p>
    </>
  );
}

export function Working({ problem: { working, trace } }: { problem: Problem }) {
  return (
    <>
      {working.map((line) => (
        <p key={line}>
          <Prose text={line} />
        </p>
      ))}
      {trace && <TraceSteps trace={trace} />}
    </>
  );
}
