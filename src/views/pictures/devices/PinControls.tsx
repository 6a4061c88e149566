import { useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { plural } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { referencesOf } from '../../../core/mm/references';
import { whereNow } from '../../../core/steps/used-pages';
import { Address } from '../../kit/Address';
import { Check } from '../../kit/forms/Check';
import { Hint } from '../../kit/Hint';
import { Term } from '../../kit/Term';
import { Count, PagemapCount } from './Counts';
import { StepButton } from './StepButton';

function Flag({ name, on, onChange }: { name: string; on: boolean; onChange(on: boolean): void }) {
  return (
    <span className="devices-flag">
      <Check name={name} on={on} onChange={onChange} />
      <Term name={name}>
        <code>{name}</code>
      </Term>
    </span>
  );
}

/** Pins the selected page, unless another is named. */
export function PinControls({ analysis, pfn = analysis.trace?.pfn }: { analysis: Analysis; pfn?: Pfn }) {
  const [longterm, setLongterm] = useState(false);
  const [p2pdma, setP2pdma] = useState(false);
  const { config, state } = analysis.machine;
  const references = pfn === undefined ? undefined : referencesOf(config, state, pfn);
  if (pfn === undefined || !references)
    return <p className="muted small">Select a page of online RAM or of a device to pin it.</p>;

  const pins = referencesOf(config, state, whereNow(state, pfn))?.pins ?? 0;
  const inBar = runAt(state.devices, pfn)?.type === 'p2pdma';
  return (
    <fieldset className="stack" aria-label="Pins">
      <div className="row">
        <StepButton analysis={analysis} step={{ op: 'pin', pfn, longterm, p2pdma: inBar && p2pdma }}>
          Pin
        </StepButton>
        <StepButton analysis={analysis} step={pins ? { op: 'unpin', pfn } : undefined}>
          Unpin
        </StepButton>
        <Flag name="FOLL_LONGTERM" on={longterm} onChange={setLongterm} />
        {inBar && <Flag name="FOLL_PCI_P2PDMA" on={p2pdma} onChange={setP2pdma} />}
      </div>
      <p className="devices-counts" aria-live="polite">
        <span>
          {references.head === pfn ? 'Page' : 'Compound head'} count <Count {...references} />{' '}
          {references.assumed && (
            <Hint text="A RAM page is taken to be an anonymous page that one process maps.">
              <span className="mark">example</span>
            </Hint>
          )}
        </span>
        {references.movedTo !== undefined && (
          <span>
            Moved to <Address value={references.movedTo} />
          </span>
        )}
        <span>{plural(pins, 'pin')}</span>
        {references.pagemap && <PagemapCount pagemap={references.pagemap} />}
      </p>
    </fieldset>
  );
}
