import { type ReactNode, useMemo } from 'react';
import type { Range } from '../../../core/base/runs';
import { same } from '../../../core/base/same';
import type { Pfn } from '../../../core/base/units';
import { min, type PhysAddr } from '../../../core/base/units';
import type { Scenario } from '../../../core/scenario/types';
import type { Outcome } from '../../../core/steps/outcome';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { kernelTitle } from '../../../core/words/options';
import { LANE_PARTS, partsOf } from '../../../screen/parts';
import { changeView, editOrNotify, preview, useExplorer } from '../../../store';
import { PartBox, useShows } from '../../kit/PartBox';
import { Prose } from '../../kit/Prose';
import { WhatIf } from '../../pictures/cost/WhatIf';
import { axisOf } from '../../pictures/layout/axis/machine-axis';
import { Lanes } from '../../pictures/layout/Lanes';
import { TracePanel } from '../../pictures/lookup/TracePanel';
import { selectInFirst, selectInSecond, whyRefused } from './actions';

/**
 * What both sides show when zoomed right out. Kernels that can address different amounts would lay their whole axes
 * out differently, so they show the part that they draw alike.
 */
function sharedViewport(first: WordedAnalysis, second: WordedAnalysis, unfolded: boolean): Range<PhysAddr> | undefined {
  if (first.machine.config.maxPhysmemBits === second.machine.config.maxPhysmemBits) return undefined;
  const endOf = (side: WordedAnalysis) => axisOf(side, unfolded).segments.findLast(({ folded }) => !folded)?.end ?? 1n;
  return { start: 0n, end: min(endOf(first), endOf(second)) };
}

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

/** The banks belong to the machine, whichever side they are dragged on. */
const withBanks = ({ memory }: Scenario): Scenario => ({ ...useExplorer.getState().scenario, memory });

const EDITING = {
  onPreview: (next: Scenario | undefined) => preview(next && withBanks(next)),
  onEdit: (next: Scenario) => editOrNotify(withBanks(next)),
};

const sameStory = (a: Outcome, b: Outcome) => same(a.effects, b.effects) && same(a.cause, b.cause);

/** This is a component of its own so that zooming redraws only the lanes. */
export function Pictures({ sides, refusal }: { sides: readonly ComparedSide[]; refusal?: Error }) {
  const view = useExplorer((store) => store.view);
  const hasLanes = useShows(...LANE_PARTS);
  const [first, second] = sides.map(({ analysis }) => analysis);
  // The timeline's caption speaks of side A alone.
  const outcomesDiffer = second?.machine.changes && first && !sameStory(first.machine.outcome, second.machine.outcome);
  const { unfolded = false } = view;
  const shared = useMemo(() => first && second && sharedViewport(first, second, unfolded), [first, second, unfolded]);
  return (
    <div className="compare-pair">
      {sides.map(({ letter, title, analysis, onSelect }) => (
        <section key={letter} className="panel compare-side" aria-label={`Side ${letter}`}>
          <h2>
            <Titled letter={letter}>{title}</Titled>
          </h2>
          <div className="stack">
            {hasLanes && (
              <Lanes
                analysis={analysis}
                view={{
                  ...view,
                  show: partsOf(view),
                  selection: analysis.trace?.pfn,
                  viewport: view.viewport ?? shared,
                }}
                editing={view.mode ? undefined : EDITING}
                onView={changeView}
                onSelect={onSelect}
              />
            )}
            {outcomesDiffer && (
              <p className="small">
                <strong>At this step:</strong> <Prose text={analysis.machine.outcome.sentence} />
              </p>
            )}
            <WhatIf analysis={analysis} />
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
        {sides.map(({ letter, title, analysis, onSelect }) => (
          <section key={letter} className="panel compare-side" aria-label={`Trace ${letter}`}>
            <h2>
              <Titled letter={letter}>{title}</Titled>
            </h2>
            <TracePanel analysis={analysis} onSelect={onSelect} />
          </section>
        ))}
      </div>
    </PartBox>
  );
}
