import type { ReactNode } from 'react';
import type { Pfn } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { kernelTitle } from '../../../core/words/options';
import { PartBox } from '../../kit/PartBox';
import { Prose } from '../../kit/Prose';
import { LookupSide } from '../../pictures/lookup/Side';
import { WhatIf } from '../frame/WhatIf';
import { selectInFirst, selectInSecond, whyRefused } from './actions';

export interface ComparedSide {
  letter: string;
  title: string;
  analysis: WordedAnalysis;
  onSelect(pfn: Pfn | undefined): void;
}

export function sidesOf(first: WordedAnalysis, second: WordedAnalysis | undefined): ComparedSide[] {
  const title = (own: WordedAnalysis, other: WordedAnalysis) => kernelTitle(own.scenario.kernel, other.scenario.kernel);
  const a = { letter: 'A', title: title(first, second ?? first), analysis: first, onSelect: selectInFirst };
  if (!second) return [a];
  const onSelect = (pfn: Pfn | undefined) => selectInSecond(second.scenario, pfn);
  return [a, { letter: 'B', title: title(second, first), analysis: second, onSelect }];
}

export const Titled = ({ letter, children }: { letter: string; children: ReactNode }) => (
  <>
    <span className="compare-letter">{letter}</span> {children}
  </>
);

/** Apart from the rest, so that zooming redraws only the lanes. */
export function Pictures({ sides, refusal }: { sides: readonly ComparedSide[]; refusal?: Error }) {
  const [first, second] = sides.map(({ analysis }) => analysis);
  // The timeline's caption speaks of side A alone.
  const outcomesDiffer = second?.machine.changes && first?.machine.outcome.sentence !== second.machine.outcome.sentence;
  return (
    <div className="compare-pair">
      {sides.map(({ letter, title, analysis }) => (
        <section key={letter} className="panel compare-side" aria-label={`Side ${letter}`}>
          <h2>
            <Titled letter={letter}>{title}</Titled>
          </h2>
          <div className="stack">
            {outcomesDiffer && (
              <p className="small">
                <strong>At this step:</strong> <Prose text={analysis.machine.outcome.sentence} />
              </p>
            )}
            <WhatIf problems={analysis.machine.problems} />
          </div>
        </section>
      ))}
      {refusal && (
        <section className="panel compare-side" aria-label="Side B">
          <h2>
            <Titled letter="B">No such machine</Titled>
          </h2>
          <div>
            <p className="callout" role="alert">
              The second side is refused. {whyRefused(refusal)}
            </p>
          </div>
        </section>
      )}
    </div>
  );
}

export function Traces({ sides }: { sides: readonly ComparedSide[] }) {
  return (
    <PartBox part="trace">
      <div className="compare-pair compare-traces">
        {sides.map(({ letter, title, analysis }) => (
          <section key={letter} className="panel compare-side" aria-label={`Trace ${letter}`}>
            <h2>
              <Titled letter={letter}>{title}</Titled>
            </h2>
            <LookupSide analysis={analysis} />
          </section>
        ))}
      </div>
    </PartBox>
  );
}
