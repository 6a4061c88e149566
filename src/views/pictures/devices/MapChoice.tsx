import { useMemo } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { MappingCost } from '../../../core/analysis/cost/namespace';
import { formatCount } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import type { Bytes } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { Device } from '../../../core/mm/state';
import { changeStep } from '../../../core/scenario/steps';
import type { Scenario } from '../../../core/scenario/types';
import { outcomeSentence } from '../../../core/words/steps';
import { editOrNotify, select } from '../../../store';
import { withJobs } from '../../../worker/jobs-client';
import { Hint } from '../../kit/Hint';
import { Prose } from '../../kit/Prose';
import { useAnswer } from '../../kit/useAnswer';
import { PART_NAMES, partsOf } from './namespace';
import { formatSize, type Mapping, mappingOf } from './shown';

const MAPS = ['dev', 'mem'] as const;

interface Props {
  analysis: Analysis;
  device: Device;
}

const bytes = (amount: Bytes) => `${formatCount(amount)} B`;
const mappedBy = ({ ramBytes, altmapBytes, sharedBytes }: MappingCost) => ramBytes + altmapBytes + sharedBytes;

function Figures({ config, size, cost }: { config: Config; size: Bytes; cost: MappingCost | undefined }) {
  if (!cost) return <td colSpan={3} />;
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
  const mapped = `${bytes(mappedBy(cost))} of new vmemmap`;
  const figures: [Bytes, string][] = [
    [offered, `${bytes(size)} − ${bytes(size - offered)} before and after the data`],
    [ramBytes, `${mapped} − ${bytes(altmapBytes)} on the device − ${bytes(sharedBytes)} shared`],
    [altmapBytes, `${mapped} − ${bytes(ramBytes + sharedBytes)} backed by RAM`],
  ];
  return figures.map(([amount, working]) => (
    <td key={working}>
      {amount ? <Hint text={`${working} = ${bytes(amount)}`}>{formatSize(config, amount)}</Hint> : 'nothing'}
    </td>
  ));
}

const askCosts = async ({ scenario, mapping }: { scenario: Scenario; mapping?: Mapping }) =>
  mapping && withJobs((jobs) => jobs.mappingCosts(scenario, mapping.index, mapping.step));

/** The switch between the two places for the struct pages, with what each would cost. */
export function MapChoice({ analysis, device }: Props) {
  const { scenario } = analysis;
  const { config } = analysis.machine;
  const request = useMemo(() => ({ scenario, mapping: mappingOf(analysis, device) }), [analysis, device]);
  const latest = useAnswer(request, askCosts);
  if (latest?.error) throw new Error(latest.error);
  if (!request.mapping) return null;
  const { index, step } = request.mapping;
  // Another device's figures must not stand in while the worker is busy.
  const costs = latest?.request.mapping?.index === index ? latest.answer : undefined;
  const map = device.namespace?.map ?? 'mem';
  return (
    <>
      {device.namespace && (
        <table className="devices-costs">
          <caption>Where its struct pages go</caption>
          <thead>
            <tr>
              <td />
              {['It offers', 'RAM pays', 'Altmap'].map((label) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {MAPS.map((option) => (
              <tr key={option}>
                <th scope="row">
                  <button
                    type="button"
                    className="button compact mono"
                    aria-pressed={option === map}
                    disabled={costs && costs[option].outcome.result !== 'ok'}
                    onClick={() =>
                      option !== map && editOrNotify(changeStep(scenario, index, { ...step, map: option }))
                    }
                  >
                    map={option}
                  </button>
                </th>
                <Figures config={config} size={step.size} cost={costs?.[option]} />
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {costs && mappedBy(costs[map]) === 0n && (
        <p className="muted">
          <Prose text="Its part of the [[vmemmap]] was mapped already, for the memory beside it, so it costs nothing more." />
        </p>
      )}
    </>
  );
}

export function Parts({ analysis: { machine }, device }: Props) {
  return (
    <details>
      <summary>Select a part’s first frame</summary>
      <div className="row">
        {partsOf(machine, device).map(({ kind, start }) => (
          <button
            key={start}
            type="button"
            className="button compact"
            onClick={() => select(start / machine.config.pageSize)}
          >
            {PART_NAMES[kind][0]}
          </button>
        ))}
      </div>
    </details>
  );
}
