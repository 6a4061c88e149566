import type { CurvePoint, ModelCost } from '../../../core/analysis/cost';
import { formatBytes } from '../../../core/base/format';
import { max, min, pow2 } from '../../../core/base/units';
import { COST_PARTS } from '../../../core/mm/bill';

/** A part that is not zero is never drawn as nothing. */
const THINNEST = 2;

/** D3's scales would bring its colours and number formats into the first screen's download. */
const linear =
  ([low, high]: [number, number], [from, to]: [number, number]) =>
  (value: number) =>
    from + (to - from) * (high === low ? 0.5 : (value - low) / (high - low));

const log = (bytes: bigint) => Math.log(Number(bytes));

/** One bar's parts, on a scale that all the models share. */
export function layOutBar(cost: ModelCost, all: readonly ModelCost[], width: number) {
  const largest = all.map(({ total }) => total).reduce(max);
  const scale = linear([0, Number(largest)], [0, Math.max(0, width - THINNEST * COST_PARTS.length)]);
  let end = 0;
  return COST_PARTS.filter((part) => cost.parts[part].bytes > 0n).map((part) => {
    const x = end;
    end += Math.max(THINNEST, scale(Number(cost.parts[part].bytes)));
    return { part, x, width: end - x };
  });
}

export const PLOT = { height: 84, top: 6, bottom: 64, left: 62, right: 14 };

export function layOutCurve(points: readonly CurvePoint[], current: number, width: number) {
  const bits = points.map((point) => point.sectionSizeBits);
  const totals = points.map(({ total }) => total);
  const [low, high] = [totals.reduce(min), totals.reduce(max)];
  const x = linear([Math.min(...bits) - 0.5, Math.max(...bits) + 0.5], [PLOT.left, width - PLOT.right]);
  const y = linear([log(low), log(high)], [PLOT.bottom - 5, PLOT.top]);
  const dots = points.map((point) => ({
    ...point,
    x: x(point.sectionSizeBits),
    y: y(log(point.total)),
    current: point.sectionSizeBits === current,
  }));
  const step = x(1) - x(0);
  const labelEvery = Math.ceil(56 / Math.max(step, 1));
  return {
    dots,
    path: `M${dots.map((dot) => `${dot.x.toFixed(1)},${dot.y.toFixed(1)}`).join('L')}`,
    shades: dots.filter((dot) => !dot.compiles).map((dot) => ({ x: dot.x - step / 2, width: step })),
    xTicks: dots
      .filter((dot) => (dot.sectionSizeBits - current) % labelEvery === 0)
      .map((dot) => ({ x: dot.x, current: dot.current, label: formatBytes(pow2(dot.sectionSizeBits)) })),
    yTicks: [...new Set([low, high])].map((bytes) => ({ y: y(log(bytes)), label: formatBytes(bytes) })),
  };
}
