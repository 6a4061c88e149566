import { useShallow } from 'zustand/react/shallow';
import type { WordedAnalysis } from '../../core/words/analysis';
import { isEditable, LANE_PARTS, partsOf } from '../../screen/parts';
import { changeView, editOrNotify, preview, select, useExplorer } from '../../store';
import { useEditing } from '../../store/dialog';
import { Boundary } from '../kit/Boundary';
import { InTurn } from '../kit/InTurn';
import { PartBox, useShows } from '../kit/PartBox';
import { EditorPanel } from '../panels/editor/EditorPanel';
import { SelectionActions } from '../panels/timeline/SelectionActions';
import { CostPanel } from '../pictures/cost/CostPanel';
import { WhatIf } from '../pictures/cost/WhatIf';
import { DevicePanel } from '../pictures/devices/DevicePanel';
import { Lanes } from '../pictures/layout/Lanes';
import { Headline } from './Headline';
import { SidePanel } from './SidePanel';

const EDITING = { onPreview: preview, onEdit: editOrNotify };

/** Apart from the rest, so that zooming redraws only the lanes. */
function ExplorerLanes({ analysis }: { analysis: WordedAnalysis }) {
  // A new step reaches the lanes with its analysis, so they need not be drawn for it twice.
  const view = useExplorer(useShallow(({ view: { step: _, ...rest } }) => rest));
  const pointer = useExplorer((store) => store.pointer);
  return (
    <Lanes
      analysis={analysis}
      view={{ ...view, show: partsOf(view) }}
      pointer={pointer}
      editing={isEditable(view) ? EDITING : undefined}
      onView={changeView}
      onSelect={select}
    />
  );
}

function Lower({ analysis }: { analysis: WordedAnalysis }) {
  const tab = useExplorer((store) => store.view.tab);
  return (
    <div className="lower">
      <InTurn of={['table']}>
        <PartBox part="table">
          <DevicePanel analysis={analysis} tab={tab} onView={changeView} onSelect={select} onEdit={editOrNotify} />
        </PartBox>
      </InTurn>
      <InTurn of={['cost', 'curve']}>
        <PartBox part="cost">
          <section className="panel" aria-label="Cost">
            <CostPanel analysis={analysis} />
          </section>
        </PartBox>
      </InTurn>
    </div>
  );
}

/** The panels that the view asks for. */
export function Explorer({ analysis }: { analysis: WordedAnalysis }) {
  const editing = useEditing();
  const hasUpper = useShows('headline', ...LANE_PARTS, 'actions');
  const hasLanes = useShows(...LANE_PARTS);
  const hasLower = useShows('table', 'cost');
  const hasTrace = useShows('trace');
  return (
    <main className="explorer" data-side={editing ? 'editor' : hasTrace ? 'trace' : undefined}>
      <div className={hasLower ? 'pictures' : 'pictures roomy'}>
        {hasUpper && (
          <section className="panel stack" aria-label="Memory map">
            <InTurn of={['headline']}>
              <PartBox part="headline">
                <Headline analysis={analysis} />
                <WhatIf analysis={analysis} />
              </PartBox>
            </InTurn>
            {hasLanes && (
              <Boundary name="The lanes">
                <ExplorerLanes analysis={analysis} />
              </Boundary>
            )}
            <InTurn of={['curve']}>
              <PartBox part="actions">
                <SelectionActions analysis={analysis} />
              </PartBox>
            </InTurn>
          </section>
        )}
        {hasLower && <Lower analysis={analysis} />}
      </div>
      {editing && <EditorPanel />}
      {!editing && hasTrace && (
        <InTurn of={['side']}>
          <SidePanel analysis={analysis} />
        </InTurn>
      )}
    </main>
  );
}
