import type { ReactNode } from 'react';
import type { Range } from '../../../core/base/runs';
import { clamp } from '../../../core/base/units';
import { pointIn } from '../../kit/point';

interface Props {
  label: string;
  width: number;
  height: number;
  range: Range;
  value: bigint | undefined;
  valueText: string;
  /** How far the up and down arrows move. */
  rowLength?: number;
  onStep(value: bigint): void;
  onPoint(x: number, y: number): void;
  children: ReactNode;
}

/** A picture of numbered cells, of which the pointer or the arrow keys pick one. */
export function Picker({ label, width, height, range, value, valueText, rowLength, onStep, onPoint, children }: Props) {
  const down = rowLength ?? -1;
  const moves: Record<string, bigint> = {
    ArrowLeft: -1n,
    ArrowRight: 1n,
    ArrowUp: BigInt(-down),
    ArrowDown: BigInt(down),
    Home: -range.end,
    End: range.end,
  };
  const inRange = (at: bigint) => clamp(at, range.start, range.end - 1n);
  return (
    <div
      className="grid-picker"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={Number(range.start)}
      aria-valuemax={Number(range.end - 1n)}
      aria-valuenow={Number(inRange(value ?? 0n))}
      aria-valuetext={valueText}
      onKeyDown={(event) => {
        const move = moves[event.key];
        if (move === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        onStep(value === undefined ? range.start : inRange(inRange(value) + move));
      }}
      onClick={(event) => {
        const { x, y } = pointIn(event);
        onPoint(Math.min(Math.max(x, 0), width - 0.01), y);
      }}
    >
      <svg width={width} height={height} aria-hidden="true">
        {children}
      </svg>
    </div>
  );
}
