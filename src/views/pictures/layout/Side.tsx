import type { ReactNode } from 'react';
import type { Trace } from '../../../core/analysis/trace';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { formatPfn } from '../../../core/words/numbers';
import { Address } from '../../kit/Address';
import { PartBox } from '../../kit/PartBox';
import { Prose } from '../../kit/Prose';
import { Term } from '../../kit/Term';
import { coversOf } from './cover';
import { SelectionActions } from './SelectionActions';
import './layout.css';

const Line = ({ title, children }: { title: ReactNode; children: ReactNode }) => (
  <>
    <dt className="muted">{title}</dt>
    <dd>{children}</dd>
  </>
);

function Covers({ analysis: { machine }, trace }: { analysis: WordedAnalysis; trace: Trace }) {
  return (
    <>
      <h2>What covers frame {formatPfn(machine.config, trace.pfn)}</h2>
      <dl className="covers">
        <Line title="Address">
          <Address value={trace.address} />
        </Line>
        {coversOf(machine, trace).map(({ title, term, text, example }) => (
          <Line key={title} title={<Term name={term}>{title}</Term>}>
            {text ? <Prose text={text} /> : <span className="muted">none</span>}{' '}
            {example && <span className="mark">example</span>}
          </Line>
        ))}
      </dl>
    </>
  );
}

export function LayoutSide({ analysis }: { analysis: WordedAnalysis }) {
  return (
    <div className="stack">
      {analysis.trace ? (
        <Covers analysis={analysis} trace={analysis.trace} />
      ) : (
        <p className="muted">Click anywhere in the picture to see what covers that address.</p>
      )}
      <PartBox part="actions">
        <SelectionActions analysis={analysis} />
      </PartBox>
    </div>
  );
}
