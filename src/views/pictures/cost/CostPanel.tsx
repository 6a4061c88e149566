import { useId } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { ModelCost } from '../../../core/analysis/cost';
import { formatBytes, formatCount, formatPercent } from '../../../core/base/format';
import { totalLength } from '../../../core/base/runs';
import { COST_PARTS, type CostPart } from '../../../core/mm/bill';
import { MODEL_LABELS, type Model } from '../../../core/scenario/types';
import { arithmeticOf } from '../../../core/words/cost';
import { AsText } from '../../kit/as-text/AsText';
import { Exportable } from '../../kit/Exportable';
import { Hatch } from '../../kit/Hatch';
import { Hint } from '../../kit/Hint';
import { memoByValue } from '../../kit/memoByValue';
import { PartBox } from '../../kit/PartBox';
import { useWidth } from '../../kit/useWidth';
import { costsAsText, PART_LABELS } from './as-text';
import { CostCurve } from './CostCurve';
import { layOutBar } from './layout';
import { SpentNow } from './SpentNow';
import './cost.css';

const fillOf = (part: CostPart, hatch: string) => (part === 'holes' ? `url(#${hatch})` : undefined);

/** In a file the column heads are the legend, which lists only what some bar holds. */
const emptyParts = (models: readonly ModelCost[]) =>
  COST_PARTS.filter((part) => models.every(({ parts }) => parts[part].bytes === 0n));
const exportOf = (part: CostPart, empty: readonly CostPart[]) => (empty.includes(part) ? 'omit' : undefined);

const Legend = memoByValue(function Legend({ hatch, empty }: { hatch: string; empty: readonly CostPart[] }) {
  return (
    <div className="cost-columns cost-legend">
      {COST_PARTS.map((part) => (
        <span key={part} data-export={exportOf(part, empty)}>
          <svg width="10" height="10" aria-hidden="true">
            {part === 'holes' && (
              <defs>
                <Hatch id={hatch} />
              </defs>
            )}
            <rect className={`cost-${part}`} fill={fillOf(part, hatch)} width="10" height="10" />
          </svg>{' '}
          {PART_LABELS[part]}
        </span>
      ))}
    </div>
  );
});

interface ModelsProps {
  models: readonly ModelCost[];
  current: Model;
  ram: bigint;
  width: number;
  hatch: string;
}

const Models = memoByValue(function Models({ models, current, ram, width, hatch }: ModelsProps) {
  const empty = emptyParts(models);
  return models.map((cost) => (
    <div key={cost.model} className="cost-model">
      <div className={cost.model === current ? 'cost-total current' : 'cost-total'}>
        <span>
          {MODEL_LABELS[cost.model]} {cost.whatIf && <span className="mark">what-if</span>}
        </span>
        <Hint
          text={`${COST_PARTS.map((part) => formatCount(cost.parts[part].bytes)).join(' + ')} = ${formatCount(cost.total)} B, of ${formatBytes(ram)} of RAM`}
        >
          {formatBytes(cost.total)} · {formatPercent(cost.total, ram)} of RAM
        </Hint>
      </div>
      <svg className="cost-bar" width="100%" height="10" aria-hidden="true">
        {layOutBar(cost, models, width).map(({ part, ...box }) => (
          <rect key={part} className={`cost-${part}`} fill={fillOf(part, hatch)} {...box} height="10" />
        ))}
      </svg>
      <div className="cost-columns">
        {COST_PARTS.map((part) => (
          <span key={part} data-export={exportOf(part, empty)}>
            <Hint text={arithmeticOf(cost.parts[part])}>
              {formatBytes(cost.parts[part].bytes)}
              <span className="visually-hidden"> {PART_LABELS[part]}</span>
            </Hint>{' '}
            {part === 'pageTables' && cost.parts[part].bytes > 0n && <span className="mark">estimate</span>}
          </span>
        ))}
      </div>
    </div>
  ));
});

export function CostPanel({ analysis }: { analysis: Analysis }) {
  const { costs, config } = analysis.machine;
  const [width, ref] = useWidth();
  const hatch = useId();
  const ram = totalLength(config.bootRam) * config.pageSize;
  return (
    <div className="cost" ref={ref}>
      <Exportable kind="cost" analysis={analysis} />
      {(analysis.machine.position !== 0 || analysis.scenario.steps.length > 0) && (
        <SpentNow machine={analysis.machine} />
      )}
      <div className="title-row">
        <h2>Cost at boot</h2>
        <AsText name="Cost" content={() => costsAsText(costs, config.sectionSizeBits)} />
      </div>
      <Legend hatch={hatch} empty={emptyParts(costs.models)} />
      <Models models={costs.models} current={config.model} ram={ram} width={width} hatch={hatch} />
      <PartBox part="curve">
        {width > 0 && <CostCurve curve={costs.curve} current={config.sectionSizeBits} width={width} />}
      </PartBox>
    </div>
  );
}
