import { memoByValue } from '../../kit/memoByValue';
import type { FoldMark, Tick } from '../axis/ticks';
import type { Stack } from './stack';

const ZIGZAG_STEP = 8;

type Extent = Pick<Stack, 'top' | 'bottom'>;

export const Ticks = memoByValue(function Ticks({ ticks, top, bottom }: Extent & { ticks: readonly Tick[] }) {
  return (
    <g>
      <path className="gridlines" d={ticks.map(({ x }) => `M${x.toFixed(1)} ${top - 5}V${bottom}`).join('')} />
      {ticks.map(({ labelX, text }, index) => (
        <text key={index} x={labelX} y={top - 9} className="tick">
          {text}
        </text>
      ))}
    </g>
  );
});

/** Zigzags go under the rows, so that a bar which runs through a fold stays whole. */
export function FoldLines({ folds, top, bottom }: Extent & { folds: readonly FoldMark[] }) {
  const zigzag = `l4 ${ZIGZAG_STEP / 2}l-4 ${ZIGZAG_STEP / 2}`.repeat((bottom - top) / ZIGZAG_STEP + 1);
  return <path className="fold" d={folds.map(({ x }) => `M${(x - 2).toFixed(1)} ${top - 4}${zigzag}`).join('')} />;
}

export function FoldSizes({ folds, y }: { folds: readonly FoldMark[]; y: number }) {
  return folds.map(
    ({ x, text }, index) =>
      text && (
        <text key={index} x={x} y={y} className="fold-size">
          {text}
        </text>
      ),
  );
}
