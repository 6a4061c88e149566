import type { ReactNode } from 'react';
import type { Sides } from '../../../core/analysis/compare';
import { same } from '../../../core/base/same';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { namedSides } from '../../pictures/compared/sides';
import { OutcomeText } from './Outcome';

/** What a step did on each side of a comparison, or once if it did the same on all. `children` name the step. */
export function SideOutcomes({ sides, children }: { sides: Sides<WordedAnalysis>; children: ReactNode }) {
  const { outcome } = sides[0].machine;
  if (sides.every(({ machine }) => same(machine.outcome, outcome))) {
    return (
      <p>
        {children} On every side: <OutcomeText outcome={outcome} />
      </p>
    );
  }
  return (
    <div>
      {namedSides(sides).map(({ letter, phrase, analysis }, at) => (
        <p key={letter}>
          {at === 0 && children} <strong>With {phrase}:</strong> <OutcomeText outcome={analysis.machine.outcome} />
        </p>
      ))}
    </div>
  );
}
