import type { Range } from '../../../core/base/runs';
import type { PhysAddr } from '../../../core/base/units';
import { textWidth } from '../../kit/text-width';
import type { Scale } from '../axis/scale';
import { pixelsOf } from '../lanes/layout';

interface Props {
  kind: 'ghost' | 'refusal' | 'pointer';
  text: string;
  range: Range<PhysAddr>;
  scale: Scale;
  y: number;
  height: number;
}

/** Outlines a range in a lane, with a few words above it. A range out of view is marked at the nearer edge. */
export function Callout({ kind, text, range, scale, y, height }: Props) {
  const within = (x: number, margin: number) => Math.min(Math.max(x, margin), scale.width - margin);
  const pixels = pixelsOf(scale, range);
  const [x0, x1] = [within(pixels.x0, 2), within(pixels.x1, 2)];
  const half = textWidth(text, { size: 12 }) / 2 + 8;
  const x = within((x0 + x1) / 2, half);
  return (
    <g className={`lane-callout ${kind}`}>
      <rect x={x0 - 1} y={y - 2} width={x1 - x0 + 2} height={height + 4} rx={4} className="outline" />
      <rect x={x - half} y={y - 22} width={2 * half} height={18} rx={4} />
      <text x={x} y={y - 9}>
        {text}
      </text>
    </g>
  );
}
