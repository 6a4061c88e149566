import type { ComponentType } from 'react';
import type { WordedAnalysis } from '../../core/words/analysis';
import { SIDE_TABS, type SideTab } from '../../screen/view';
import { changeView, select, useExplorer } from '../../store';
import { Loading } from '../kit/Boundary';
import { Choices } from '../kit/forms/Choices';
import { lazily } from '../kit/lazily';
import { PartBox } from '../kit/PartBox';
import { TracePanel } from '../pictures/lookup/TracePanel';

const PANELS: Record<SideTab, [label: string, ComponentType<{ analysis: WordedAnalysis; onSelect: typeof select }>]> = {
  trace: ['Trace', TracePanel],
  explain: ['Explain', lazily(async () => (await import('../pictures/cost/explain/ExplainPanel')).ExplainPanel)],
  verify: ['Check on a real kernel', lazily(async () => (await import('../panels/verify/VerifyPanel')).VerifyPanel)],
};

const OPTIONS = SIDE_TABS.map((side) => [side, PANELS[side][0]] as const);

/** A view that has chosen its panels gets only the one it names. */
export function SidePanel({ analysis }: { analysis: WordedAnalysis }) {
  const side = useExplorer(({ view }) => view.sideTab ?? 'trace');
  const tabbed = useExplorer(({ view }) => !view.show && !view.mode);
  const [label, Panel] = PANELS[side];
  return (
    <section className={tabbed ? 'panel side-panel tabbed' : 'panel side-panel'} aria-label={label}>
      {tabbed && (
        <Choices
          label="Side panel"
          compact
          options={OPTIONS}
          value={side}
          onChange={(next) => changeView({ sideTab: next === 'trace' ? undefined : next })}
        />
      )}
      <PartBox part="trace">
        <Loading>
          <Panel analysis={analysis} onSelect={select} />
        </Loading>
      </PartBox>
    </section>
  );
}
