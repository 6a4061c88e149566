import type { WordedPrediction } from '../../../core/words/explain/predicted';
import { Prose } from '../../kit/Prose';

export function Predicted({ comparisons }: { comparisons: readonly WordedPrediction[] }) {
  if (comparisons.length === 0) return null;
  return (
    <section className="stack" aria-label="The log beside the model">
      <h2>The log beside the model</h2>
      {comparisons.map(({ what, predicted, logged, likelyReason }) => (
        <div key={what} className={likelyReason ? 'callout small' : 'small'}>
          <p>
            <b>{what}</b>: {likelyReason ? '≠ they differ' : '✓ the same'}
          </p>
          <dl className="predicted">
            <dt>Model</dt>
            <dd className="mono">{predicted}</dd>
            <dt>Log</dt>
            <dd className="mono">{logged}</dd>
          </dl>
          {likelyReason && <Prose text={likelyReason} />}
        </div>
      ))}
    </section>
  );
}
