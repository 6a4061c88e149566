import type { Machine } from '../../../core/analysis';
import { SPENDERS } from '../../../core/analysis/cost/spent';
import { formatBytes, formatCount } from '../../../core/base/format';
import type { MemmapBytes } from '../../../core/mm/memmap-bytes';
import { stageAt } from '../../../core/mm/stages';
import { Hint } from '../../kit/Hint';

const ROWS = { boot: 'Boot RAM', added: 'Added RAM', devices: 'Devices' };
const COLUMNS: [keyof MemmapBytes, string][] = [
  ['ramBytes', 'in RAM'],
  ['altmapBytes', 'in an altmap'],
  ['sharedBytes', 'saved by sharing'],
  ['freedBytes', 'freed'],
];

/** What the struct pages take at the position in view. */
export function SpentNow({ machine: { position, spent, memmap, state, config } }: { machine: Machine }) {
  const columns = COLUMNS.filter(([key]) => key === 'ramBytes' || memmap[key] > 0n);
  const rows = SPENDERS.filter(
    (row) => row === 'boot' || (row === 'devices' && state.devices.length) || columns.some(([key]) => spent[row][key]),
  );
  const when = position > 0 ? `step ${position}` : position < 0 ? stageAt(position) : 'boot';
  const figure = (bytes: bigint) =>
    bytes ? (
      <Hint
        text={`${formatCount(bytes / config.structPageSize)} × ${config.structPageSize} B${bytes % config.structPageSize ? ` + ${bytes % config.structPageSize} B` : ''} = ${formatCount(bytes)} B`}
      >
        {formatBytes(bytes)}
      </Hint>
    ) : (
      'none'
    );
  return (
    <div className="cost-now">
      <h2>Struct pages after {when}</h2>
      <table className="small">
        <thead>
          <tr>
            <td />
            {columns.map(([key, label]) => (
              <th key={key} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row}>
              <th scope="row">{ROWS[row]}</th>
              {columns.map(([key]) => (
                <td key={key}>{figure(spent[row][key])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
