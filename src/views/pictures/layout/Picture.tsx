import { type ReactNode, useId, useMemo } from 'react';
import type { Pfn } from '../../../core/base/units';
import type { WordedMachine } from '../../../core/words/analysis';
import { Hatch } from '../../kit/Hatch';
import { FoldLines, FoldSizes, Ticks } from './AxisView';
import type { Scale } from './axis/scale';
import { foldMarksOf, ticksOf } from './axis/ticks';
import { layoutRow, type RowLayout } from './layout';
import { RowBoxes, RowLabels } from './RowView';
import { addressesOf } from './rows/common';
import { SelectionMark } from './SelectionMark';
import { AltmapArrows, Obstacle } from './StepMarks';
import { placedRow, type Stack } from './stack';

export const FOOT = 16;

interface Props {
  machine: WordedMachine;
  scale: Scale;
  stack: Stack;
  gutter: number;
  selection?: Pfn;
  /** Drawn on top, in the axis's pixels. */
  children?: ReactNode;
}

/** Rows that only some models have, or that each draws in its own way. They fade in when the model changes. */
const dependsOnModel = (id: string) => id !== 'physical' && id !== 'zones';

export function Picture({ machine, scale, stack, gutter, selection, children }: Props) {
  const { config } = machine;
  const id = useId();
  const ticks = useMemo(() => ticksOf(scale, config.pageSize), [scale, config.pageSize]);
  const folds = useMemo(() => foldMarksOf(scale), [scale]);
  const layouts = useMemo(() => {
    const foldXs = folds.map(({ x }) => x);
    return stack.placed.map(({ row, y }) => layoutRow(scale, row, y, foldXs));
  }, [scale, stack, folds]);
  const layer = (draw: (layout: RowLayout) => ReactNode) =>
    layouts.map((layout) => (
      <g key={layout.row.id + (dependsOnModel(layout.row.id) ? config.model : '')} className="lane-row">
        {draw(layout)}
      </g>
    ));
  const height = stack.bottom + FOOT;
  const [from, to] = scale.extent;
  const physical = placedRow(stack, 'physical');
  return (
    <svg className="lanes-picture" viewBox={`${-gutter} 0 ${gutter + scale.width} ${height}`} aria-hidden="true">
      <defs>
        <Hatch id={`${id}-hatch`} />
        <clipPath id={`${id}-clip`}>
          <rect width={scale.width} height={height} />
        </clipPath>
      </defs>
      <g clipPath={`url(#${id}-clip)`}>
        <Ticks ticks={ticks} top={stack.top} bottom={stack.bottom} />
        <FoldLines folds={folds} top={stack.top} bottom={stack.bottom} />
        {layer((layout) => (
          <RowBoxes layout={layout} hatch={`${id}-hatch`} />
        ))}
        {physical && <FoldSizes folds={folds} y={physical.y + physical.row.height / 2} />}
        <AltmapArrows machine={machine} scale={scale} stack={stack} />
        {selection !== undefined && (
          <SelectionMark
            page={addressesOf(config, { start: selection, end: selection + 1n })}
            scale={scale}
            stack={stack}
          />
        )}
        {layer((layout) => (
          <RowLabels layout={layout} />
        ))}
        {to - from < 1 && (
          <g className="overview">
            <rect y={height - 6} width={scale.width} height={5} rx={2.5} />
            <rect
              x={from * (scale.width - 8)}
              y={height - 6}
              width={8 + (to - from) * (scale.width - 8)}
              height={5}
              rx={2.5}
            />
          </g>
        )}
        <Obstacle machine={machine} scale={scale} stack={stack} />
        {children}
      </g>
    </svg>
  );
}
