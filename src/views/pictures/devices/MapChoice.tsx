import type { MappingCost } from '../../../core/analysis/cost/namespace';
import { formatCount } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import type { Bytes } from '../../../core/base/units';
import { outcomeSentence } from '../../../core/words/steps';
import { Hint } from '../../kit/Hint';
import { formatSize } from './layout';

const MAPS = ['dev', 'mem'] as const;
type MapMode = (typeof MAPS)[number];

interface Props {
  size: Bytes;
  costs: Record<MapMode, MappingCost>;
  map: MapMode;
  onChange(map: MapMode): void;
}

const bytes = (amount: Bytes) => `${formatCount(amount)} B`;

function Figures({ size, cost }: { size: Bytes; cost: MappingCost }) {
  const { outcome, offered, ramBytes, altmapBytes, sharedBytes } = cost;
  if (outcome.result !== 'ok') {
    return (
      <td colSpan={3}>
        <Hint text={withoutMarkup(outcomeSentence(outcome))}>
          {outcome.result === 'crash' ? 'would crash the kernel' : `refused: ${outcome.result}`}
        </Hint>
      </td>
    );
  }
  const mapped = `${bytes(ramBytes + altmapBytes + sharedBytes)} of new vmemmap`;
  const figures: [Bytes, string][] = [
    [offered, `${bytes(size)} − ${bytes(size - offered)} before and after the data`],
    [ramBytes, `${mapped} − ${bytes(altmapBytes)} on the device − ${bytes(sharedBytes)} shared`],
    [altmapBytes, `${mapped} − ${bytes(ramBytes + sharedBytes)} backed by RAM`],
  ];
  return figures.map(([amount, working]) => (
    <td key={working}>
      {amount ? <Hint text={`${working} = ${bytes(amount)}`}>{formatSize(amount)}</Hint> : 'nothing'}
    </td>
  ));
}

/** The switch between the two places for the struct pages, with what each would cost. */
export function MapChoice({ size, costs, map, onChange }: Props) {
  return (
    <table className="device-costs small">
      <thead>
        <tr>
          <td />
          {['It offers', 'RAM pays', 'Its altmap holds'].map((label) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {MAPS.map((option) => (
          <tr key={option} className={option === map ? 'current' : undefined}>
            <th scope="row">
              <button
                type="button"
                className="button compact mono"
                aria-pressed={option === map}
                disabled={costs[option].outcome.result !== 'ok'}
                onClick={() => option !== map && onChange(option)}
              >
                map={option}
              </button>
            </th>
            <Figures size={size} cost={costs[option]} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}
