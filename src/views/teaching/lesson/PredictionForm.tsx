import { useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { Prediction } from '../../../lessons/course/types';
import { Prose } from '../../kit/Prose';

interface Props {
  prediction: Prediction;
  before: Analysis;
  after: Analysis;
  revealed: boolean;
  onAnswer(): void;
}

export function PredictionForm({ prediction, before, after, revealed, onAnswer }: Props) {
  const [given, setGiven] = useState<{ to: Prediction; choice: string }>();
  const chosen = revealed && given?.to === prediction ? given.choice : undefined;
  const { right, wrong } = prediction.choices(before, after);
  // The choices are sorted, so that the position of the right one gives nothing away.
  const choices = [right, ...wrong].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const answer = (choice: string) => {
    if (revealed) return;
    setGiven({ to: prediction, choice });
    onAnswer();
  };
  return (
    <>
      <p>
        <b>
          <Prose text={prediction.question(before)} />
        </b>
      </p>
      <fieldset className="choices lesson-choices" aria-label="Your prediction">
        {choices.map((choice) => {
          const verdict = !revealed ? undefined : choice === right ? 'right' : choice === chosen ? 'wrong' : 'other';
          return (
            <button
              key={choice}
              type="button"
              className="button"
              data-verdict={verdict}
              aria-disabled={revealed}
              onClick={() => answer(choice)}
            >
              {verdict === 'right' && '✓ '}
              {verdict === 'wrong' && '✕ '}
              {choice}
            </button>
          );
        })}
        {chosen && <b>{chosen === right ? 'Right.' : 'Not quite.'}</b>}
      </fieldset>
    </>
  );
}
