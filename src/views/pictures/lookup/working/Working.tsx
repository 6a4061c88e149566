import type { Analysis } from '../../../../core/analysis';
import { traceText } from '../../../../core/words/trace';
import { Address } from '../../../kit/Address';
import { PartBox, useShows } from '../../../kit/PartBox';
import { Prose } from '../../../kit/Prose';
import { FlagsBits, PfnBits } from './BitFields';
import { ReadsTable } from './ReadsTable';
import { TraceSteps } from './TraceSteps';
import './working.css';

/** Every question that the kernel can ask about the PFN, with the addresses and the arithmetic. */
export function Working({ analysis: { machine, trace } }: { analysis: Analysis }) {
  const hidden = useShows('owner') ? [] : ['backing', 'owner'];
  if (!trace) return null;
  const words = traceText(machine.config, trace);
  return (
    <div className="stack working">
      <p className="muted small">
        PFN <Address value={trace.pfn} /> is at <Address value={trace.address} />.
      </p>
      <PartBox part="bits">
        <PfnBits fields={words.fields} />
      </PartBox>
      <PartBox part="trace">
        <TraceSteps trace={{ steps: words.steps.filter(({ id }) => !hidden.includes(id)) }} />
      </PartBox>
      <PartBox part="flags">
        <h3>
          <Prose text="`page->flags`" />
        </h3>
        <FlagsBits fields={words.flags} />
      </PartBox>
      <PartBox part="reads">
        <ReadsTable trace={{ model: trace.model, reads: words.reads }} />
      </PartBox>
    </div>
  );
}
