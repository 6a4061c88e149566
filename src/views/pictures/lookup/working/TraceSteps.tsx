import type { TraceText } from '../../../../core/words/trace';
import { memoByValue } from '../../../kit/memoByValue';
import { Prose } from '../../../kit/Prose';
import './working.css';

export const TraceSteps = memoByValue(function TraceSteps({ trace }: { trace: Pick<TraceText, 'steps'> }) {
  const firstFailure = trace.steps.find(({ status }) => status === 'fails');
  return (
    <ol className="trace-steps">
      {trace.steps.map((step) => (
        <li key={step.id} data-step={step.id} data-status={step.status}>
          <span className="trace-dot" aria-hidden="true">
            {step.status === 'fails' ? '×' : ''}
          </span>
          <h3>
            {step.question} {step.example && <span className="mark">example</span>}
            {step === firstFailure && <span className="error small">fails here</span>}
          </h3>
          {step.lines.map((line, index) => (
            <p key={index} className="trace-line">
              <Prose text={line} />
            </p>
          ))}
          {step.note && (
            <p className="muted small">
              <Prose text={step.note} />
            </p>
          )}
        </li>
      ))}
    </ol>
  );
});
