import { type KeyboardEvent, memo, type PointerEvent, useMemo } from 'react';
import type { Analysis } from '../../../core/analysis';
import { FIRST_POSITION, STAGES } from '../../../core/mm/stages';
import { titleAt, verdictOf } from '../../../core/words/titles';
import { useComparing } from '../../../store/analysis';
import { pointIn } from '../../kit/point';
import { useSize } from '../../kit/useSize';
import { placeStops, positionAt, type Stop, visibleStops } from './layout';
import { Mark } from './Mark';

interface Props {
  analysis: Analysis;
  onGo(position: number): void;
  onGoBy(stride: number): void;
  onShift(by: -1 | 1): void;
  onDelete(): void;
}

const LINE_Y = 11;
/** A shorter track has no room for names, and the place's name stands beside it anyway. */
const LEAST_LABELLED = 260;
const STRIDES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** A step is marked as failing if it fails on any side of a comparison. */
const failureAt = (sides: readonly Analysis[], index: number) =>
  sides.map(({ outcomes }) => outcomes[index]).find((outcome) => outcome && outcome.result !== 'ok');

function spoken({ scenario: { steps, kernel } }: Analysis, sides: readonly Analysis[], position: number): string {
  const place =
    position > 0
      ? `Step ${position} of ${steps.length}`
      : `Boot stage ${position - FIRST_POSITION + 1} of ${STAGES.length}`;
  const result = failureAt(sides, position - 1)?.result ?? 'ok';
  const verdict = verdictOf(result);
  const alike = sides.every(({ outcomes }) => (outcomes[position - 1]?.result ?? 'ok') === result);
  return `${place}: ${titleAt(steps, position, kernel)}${verdict ? `, ${verdict}` : ''}${alike ? '' : ', but not on every side'}`;
}

const StopMark = memo(({ shape, x, title, past }: Stop & { title: string; past: boolean }) => (
  <g className={past ? 'is-past' : undefined}>
    <title>{title}</title>
    <Mark shape={shape} x={x} y={LINE_Y} />
  </g>
));

const StopLabel = memo(({ shape, x, text, current }: Stop & { current: boolean }) => (
  <text className={`is-${shape}${current ? ' is-current' : ''}`} x={x} y={35}>
    {text}
  </text>
));

export function Track({ analysis, onGo, onGoBy, onShift, onDelete }: Props) {
  const [{ width }, ref] = useSize();
  const { steps } = analysis.scenario;
  const { version } = analysis.scenario.kernel;
  const { position } = analysis.machine;
  const { sides: compared } = useComparing();
  const sides = compared ?? [analysis];
  const stops = useMemo(() => {
    const outcomes = analysis.outcomes.map((own, index) => (compared && failureAt(compared, index)) ?? own);
    return placeStops(width, steps, outcomes, version);
  }, [width, steps, analysis.outcomes, compared, version]);
  const { marks, labels } = visibleStops(width, stops, position);
  // A machine that has only booted keeps the track quiet until it is used.
  const labelled = width >= LEAST_LABELLED && (steps.length > 0 || position < 0);
  const [from, now, to] = [0, position - FIRST_POSITION, -1].map((index) => stops.at(index)?.x);

  function scrub(event: PointerEvent) {
    onGo(positionAt(stops, pointIn(event.currentTarget, event).x));
  }

  function onKeyDown(event: KeyboardEvent) {
    const stride = STRIDES[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Delete') onDelete();
    else if (event.shiftKey && (stride === 1 || stride === -1)) onShift(stride);
    else if (stride) onGoBy(stride);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={ref}
      className="track"
      role="slider"
      tabIndex={0}
      aria-label="Position on the timeline"
      aria-valuemin={FIRST_POSITION}
      aria-valuemax={steps.length}
      aria-valuenow={position}
      aria-valuetext={spoken(analysis, sides, position)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && scrub(event)}
    >
      {width > 0 && (
        <svg aria-hidden="true" viewBox={`0 ${labelled ? 0 : LINE_Y - 20} ${width} 40`}>
          <path className="track-line" d={`M${from} ${LINE_Y}H${to}`} />
          <path className="track-line is-past" d={`M${from} ${LINE_Y}H${now}`} />
          <circle className="track-thumb" cx={now} cy={LINE_Y} r={9} />
          {marks.map((mark) => (
            <StopMark
              key={mark.position}
              {...mark}
              title={spoken(analysis, sides, mark.position)}
              past={mark.position <= position}
            />
          ))}
          {labelled &&
            labels.map((label) => <StopLabel key={label.position} {...label} current={label.position === position} />)}
        </svg>
      )}
    </div>
  );
}
