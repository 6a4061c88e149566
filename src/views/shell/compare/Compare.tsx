import { compare } from '../../../core/analysis/compare';
import type { Variant } from '../../../core/scenario/variant';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { comparisonInWords } from '../../../core/words/compare';
import { headlineOf } from '../../../core/words/headline';
import { useExplorer } from '../../../store';
import { useSecond } from '../../../store/analysis';
import { PartBox, useShows } from '../../kit/PartBox';
import { Prose } from '../../kit/Prose';
import { CompareBar } from './CompareBar';
import { Differences } from './Differences';
import { Pictures, sidesOf, Traces } from './Sides';
import './compare.css';

/** One machine under two kernels, in place of the explorer. */
export function Compare({ analysis, variant }: { analysis: WordedAnalysis; variant: Variant }) {
  const answer = useSecond();
  const editable = useExplorer(({ view }) => view.mode !== 'embed');
  const tabled = useShows('cost');
  const [second, refusal] = answer instanceof Error ? [undefined, answer] : [answer];
  const sides = sidesOf(analysis, second);
  const comparison = second && comparisonInWords(compare(analysis, second));
  return (
    <div className="pictures compare">
      {editable && <CompareBar variant={variant} refused={refusal !== undefined} />}
      <PartBox part="headline">
        <p className="panel headline">
          <Prose text={comparison?.sentences[0] ?? headlineOf(analysis.machine)} />
        </p>
      </PartBox>
      <Pictures sides={sides} refusal={refusal} />
      {comparison && tabled && <Differences comparison={comparison} sides={sides} />}
      {comparison && !tabled && (
        <PartBox part="headline">
          <p className="panel">
            <Prose text={comparison.sentences.slice(1).join(' ')} />
          </p>
        </PartBox>
      )}
      <Traces sides={sides} />
    </div>
  );
}
