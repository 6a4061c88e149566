import type { Machine } from '../../../core/analysis';
import { gapsIn, spanOf, union } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { Address } from '../../kit/Address';
import { Exportable } from '../../kit/Exportable';
import { PartBox, useShows } from '../../kit/PartBox';
import { Prose } from '../../kit/Prose';
import { FlagsBits, PfnBits } from './BitFields';
import { ReadsTable } from './ReadsTable';
import { TraceInput } from './TraceInput';
import { TraceSteps } from './TraceSteps';
import './trace.css';

function Suggestions({ machine, onSelect }: { machine: Machine; onSelect(pfn: Pfn): void }) {
  const span = spanOf(machine.state.ram);
  const { ram, devices } = machine.state;
  const memory = union([...ram, ...devices]);
  const hasMap = machine.valid.length > 0;
  const suggestions = [
    ['The first page of RAM', span.start],
    ['The last page of RAM', span.end - 1n],
    ['A device’s page', devices[0]?.firstPfn],
    ['A hole with a struct page', machine.valid.flatMap((run) => gapsIn(memory, run))[0]?.start],
    ['A hole without one', hasMap ? (gapsIn(machine.valid, span)[0]?.start ?? spanOf(machine.valid).end) : undefined],
  ] as const;
  return (
    <>
      <p className="muted">
        <Prose text="Follow one page frame to its `struct page` and back. Click anywhere in the pictures, type a [[PFN]] or an address, or start with:" />
      </p>
      {suggestions.map(
        ([label, pfn]) =>
          pfn !== undefined && (
            <button key={label} type="button" className="button" onClick={() => onSelect(pfn)}>
              {label}
            </button>
          ),
      )}
    </>
  );
}

export function TracePanel({ analysis, onSelect }: { analysis: WordedAnalysis; onSelect(pfn: Pfn | undefined): void }) {
  const { machine, trace, traceText } = analysis;
  const hidden = useShows('owner') ? [] : ['backing', 'owner'];
  return (
    <div className="stack trace">
      <Exportable kind="trace" analysis={analysis} />
      <div className="title-row">
        <h2>Trace</h2>
        {trace && (
          <p className="muted small">
            PFN <Address value={trace.pfn} /> at <Address value={trace.address} />
          </p>
        )}
      </div>
      <TraceInput machine={machine} pfn={trace?.pfn} onSelect={onSelect} />
      {trace && traceText ? (
        <>
          <PartBox part="bits">
            <PfnBits fields={traceText.fields} />
          </PartBox>
          <TraceSteps trace={{ steps: traceText.steps.filter(({ id }) => !hidden.includes(id)) }} />
          <PartBox part="flags">
            <h3>
              <Prose text="`page->flags`" />
            </h3>
            <FlagsBits fields={traceText.flags} />
          </PartBox>
          <PartBox part="reads">
            <ReadsTable trace={{ model: trace.model, reads: traceText.reads }} />
          </PartBox>
        </>
      ) : (
        <Suggestions machine={machine} onSelect={onSelect} />
      )}
    </div>
  );
}
