import { fromUnits, spanOf } from '../../base/runs';
import type { Bytes } from '../../base/units';
import { type Config, configure } from '../../kernel/config';
import { billOf, type CostPart, type Figure, partsOf, totalOf } from '../../mm/bill';
import { compileProblems, problemsOf } from '../../mm/buildable';
import { MODELS, type Model, type Scenario } from '../../scenario/types';

export interface ModelCost {
  model: Model;
  total: Bytes;
  parts: Record<CostPart, Figure>;
  /** Linux would not build or boot this machine with this model. */
  whatIf: boolean;
}

export interface CurvePoint {
  sectionSizeBits: number;
  total: Bytes;
  compiles: boolean;
}

export interface Costs {
  models: ModelCost[];
  /** FLATMEM has no sections, so its curve is classic sparse's. */
  curve: { model: Model; points: CurvePoint[] };
}

/** How far the curve reaches on each side of the current section size. */
const CURVE_REACH = 7;

const configFor = (scenario: Scenario, change: Partial<Scenario['kernel']>) =>
  configure({ memory: scenario.memory, kernel: { ...scenario.kernel, ...change } });

function curvePoints(scenario: Scenario, current: Config) {
  const { model, sectionSizeBits: now, pageShift, maxPhysmemBits, bootRam } = current;
  // The constants that a bill needs depend only on where RAM starts and ends, so the banks are not read again.
  const outline = { ...scenario, memory: [{ ...fromUnits(spanOf(bootRam), current.pageSize), node: 0 }] };
  const first = Math.max(pageShift, now - CURVE_REACH);
  const last = Math.min(maxPhysmemBits, now + CURVE_REACH);
  return Array.from({ length: last - first + 1 }, (_, index): CurvePoint => {
    const sectionSizeBits = first + index;
    const config = Object.assign(configFor(outline, { model, sectionSizeBits, mem: undefined }), { bootRam });
    return { sectionSizeBits, total: totalOf(billOf(config)), compiles: compileProblems(config).length === 0 };
  });
}

/** What each model would have spent on this machine by the end of boot. */
export function costsOf(scenario: Scenario): Costs {
  const configs = {
    flatmem: configFor(scenario, { model: 'flatmem' }),
    classic: configFor(scenario, { model: 'classic' }),
    vmemmap: configFor(scenario, { model: 'vmemmap' }),
  };
  const models = MODELS.map((model): ModelCost => {
    const config = configs[model];
    const bill = billOf(config);
    return {
      model,
      total: totalOf(bill),
      parts: partsOf(config, bill),
      whatIf: problemsOf(scenario, config, bill).length > 0,
    };
  });
  const model = scenario.kernel.model === 'vmemmap' ? 'vmemmap' : 'classic';
  return { models, curve: { model, points: curvePoints(scenario, configs[model]) } };
}
