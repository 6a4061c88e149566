// A row is drawn in two layers, so that the selection can pass over its boxes and under its words.
// biome-ignore-all lint/suspicious/noArrayIndexKey: boxes have no identity, and reusing elements keeps zooming cheap
import { memo } from 'react';
import type { Box, Label, RowLayout } from '../lanes/layout';

// Most boxes and labels are the same from one frame of a drag to the next.
const BoxView = memo(function BoxView(props: Box & { height: number; square: boolean; hatch: string }) {
  const { x0, x1, look, tone, thin, detail, height, square, hatch } = props;
  const shape = { x: x0, width: x1 - x0, height, rx: square || thin ? 0 : 3 };
  return (
    <g className={tone}>
      <title>{detail}</title>
      <rect {...shape} className={thin ? `box-${look} thin` : `box-${look}`} />
      {(look === 'hole' || look === 'wasted') && <rect {...shape} fill={`url(#${hatch})`} />}
    </g>
  );
});

const LabelView = memo(function LabelView(props: Label & { middle: number }) {
  const { x, text, size, dy = 0, ground, look, tone = '', middle } = props;
  return (
    <g className={`label on-${look} ${tone}`}>
      {ground && <rect x={x - ground / 2} y={middle - size * 0.6} width={ground} height={size * 1.2} rx={2} />}
      <text x={x} y={middle + dy} fontSize={size} className={ground ? undefined : 'cell'}>
        {text}
      </text>
    </g>
  );
});

export const RowBoxes = memo(function RowBoxes({ layout, hatch }: { layout: RowLayout; hatch: string }) {
  const { row, y, boxes, frame, dividers, changed } = layout;
  const { height } = row;
  return (
    <g transform={`translate(0 ${y})`} data-row={row.id}>
      {boxes.map((box, index) => (
        <BoxView key={index} {...box} height={height} square={frame !== undefined} hatch={hatch} />
      ))}
      {frame && frame.x1 > frame.x0 && (
        <rect
          x={frame.x0}
          width={frame.x1 - frame.x0}
          height={height}
          className={row.frame?.dashed ? 'frame dashed' : 'frame'}
        />
      )}
      {dividers.map(({ xs, wide }, index) => (
        <path
          key={index}
          className={wide ? 'dividers wide' : 'dividers'}
          d={xs.map((x) => `M${x.toFixed(1)} -1v${height + 2}`).join('')}
        />
      ))}
      {changed.map(({ x0, x1 }, index) => (
        <rect key={index} className="changed" x={x0} width={x1 - x0} height={height} rx={3} />
      ))}
    </g>
  );
});

export const RowLabels = memo(function RowLabels({ layout: { row, y, labels, captions } }: { layout: RowLayout }) {
  return (
    <g transform={`translate(0 ${y})`} data-labels={row.id}>
      {labels.map((label, index) => (
        <LabelView key={index} {...label} middle={row.height / 2} />
      ))}
      {captions.map(({ x, text }, index) => (
        <text key={index} x={x} y={row.height + 12} className="caption">
          {text}
        </text>
      ))}
    </g>
  );
});
