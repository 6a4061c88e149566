import type { Trace } from '../../../../core/analysis/trace';
import { MODEL_LABELS } from '../../../../core/scenario/types';
import type { TraceText } from '../../../../core/words/trace';
import { Hint } from '../../../kit/Hint';
import { memoByValue } from '../../../kit/memoByValue';
import { Prose } from '../../../kit/Prose';

function Loads({ loads }: { loads: readonly string[] }) {
  const text = loads.length ? `Reads ${loads.join(', then ')}.` : 'Arithmetic alone.';
  return (
    <td>
      <Hint text={text}>
        <span aria-hidden="true">{'● '.repeat(loads.length)}</span>
        {loads.length}
      </Hint>
    </td>
  );
}

interface Props {
  trace: Pick<Trace, 'model'> & Pick<TraceText, 'reads'>;
}

export const ReadsTable = memoByValue(function ReadsTable({ trace }: Props) {
  const own = trace.reads.find(({ model }) => model === trace.model);
  return (
    <div>
      <table className="trace-reads small">
        <thead>
          <tr>
            <th scope="col">Memory reads</th>
            {['pfn_to_page', 'page_to_pfn'].map((name) => (
              <th key={name} scope="col" className="mono muted">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {trace.reads.map((reads) => (
            <tr key={reads.model} aria-current={reads === own}>
              <th scope="row">{MODEL_LABELS[reads.model]}</th>
              <Loads loads={reads.toPage} />
              <Loads loads={reads.toPfn} />
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted small">{own && <Prose text={own.note} />}</p>
    </div>
  );
});
