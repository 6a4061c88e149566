import type { Costs } from '../../../core/analysis/cost';
import { formatBytes } from '../../../core/base/format';
import { pow2 } from '../../../core/base/units';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { memoByValue } from '../../kit/memoByValue';
import { layOutCurve, PLOT } from './layout';

export const CostCurve = memoByValue(function CostCurve({
  curve,
  current,
  width,
}: {
  curve: Costs['curve'];
  current: number;
  width: number;
}) {
  const { dots, path, shades, xTicks, yTicks } = layOutCurve(curve.points, current, width);
  const describe = (dot: (typeof dots)[number]) =>
    `${formatBytes(pow2(dot.sectionSizeBits))} sections: ${formatBytes(dot.total)}${dot.compiles ? '' : ', would not compile'}`;
  return (
    <figure className="cost-curve">
      <figcaption>
        {MODEL_LABELS[curve.model]} total by section size{shades.length > 0 && ' (shaded: would not compile)'}
      </figcaption>
      <svg width="100%" height={PLOT.height} role="img" aria-label={dots.map(describe).join('; ')}>
        {shades.map((shade) => (
          <rect key={shade.x} className="shade" {...shade} height={PLOT.bottom} />
        ))}
        <path className="axis" d={`M${PLOT.left} 0V${PLOT.bottom}H${width - PLOT.right}`} />
        <path className="line" d={path} />
        {dots.map((dot) => (
          <circle
            key={dot.x}
            className={dot.current ? 'current' : undefined}
            cx={dot.x}
            cy={dot.y}
            r={dot.current ? 5 : 2.5}
          >
            <title>{describe(dot)}</title>
          </circle>
        ))}
        {xTicks.map((tick) => (
          <text
            key={tick.x}
            className={tick.current ? 'current' : undefined}
            x={tick.x}
            y={PLOT.bottom + 15}
            textAnchor="middle"
          >
            {tick.label}
          </text>
        ))}
        {yTicks.map(({ y, label }) => (
          <text key={y} x={PLOT.left - 5} y={y + 4} textAnchor="end">
            {label}
          </text>
        ))}
      </svg>
    </figure>
  );
});
