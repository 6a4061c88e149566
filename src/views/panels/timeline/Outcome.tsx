import type { Result } from '../../../core/steps/outcome';
import type { OutcomeWords } from '../../../core/words/steps';
import { verdictOf } from '../../../core/words/titles';
import { Prose } from '../../kit/Prose';
import { shapeOf } from './layout';
import { Mark } from './Mark';
import './timeline.css';

/** Nothing, for a step that succeeded. */
export function Verdict({ result }: { result: Result }) {
  const shape = shapeOf(result);
  return (
    shape !== 'ok' && (
      <strong className={`step-verdict is-${shape}`}>
        <svg aria-hidden="true" viewBox="-8 -8 16 16">
          <Mark shape={shape} x={0} y={0} />
        </svg>
        {verdictOf(result)}
      </strong>
    )
  );
}

export function OutcomeText({ outcome: { result, sentence, caveat } }: { outcome: OutcomeWords }) {
  return (
    <>
      <Verdict result={result} />
      {result !== 'ok' && '.'} <Prose text={sentence} />{' '}
      {caveat && (
        <span className="step-caveat">
          <Prose text={caveat} />
        </span>
      )}
    </>
  );
}
