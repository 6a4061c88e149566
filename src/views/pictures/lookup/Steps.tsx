// The walk as lines of C. Each has the number of its arrow in the picture, and the two light up together.
import { useEffect } from 'react';
import type { Line } from '../../../core/words/walk';
import { hoverStep, reachStep, usePlayback } from '../../../store/playback';
import { memoByValue } from '../../kit/memoByValue';

const STEP_MS = 1100;

interface Props {
  title: string;
  lines: readonly Line[];
  /** The last line leads nowhere. */
  stops: boolean;
}

export const Steps = memoByValue(function Steps({ title, lines, stops }: Props) {
  const { reached, playing, hovered } = usePlayback();
  const count = lines.length;
  const at = Math.min(reached ?? count, count);
  const goTo = (step: number, play = false) => reachStep(step < count ? step : undefined, play && step < count);
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setTimeout(() => goTo(at + 1, true), at === 0 ? STEP_MS / 2 : STEP_MS);
    return () => clearTimeout(timer);
  });
  const stepper = (label: string, sign: string, to: number) => (
    <button
      type="button"
      className="button compact"
      aria-label={label}
      title={label}
      aria-disabled={to < 0 || to > count}
      onClick={() => to >= 0 && goTo(to)}
    >
      {sign}
    </button>
  );
  return (
    <section className="walk" aria-label="The lookup, line by line">
      <div className="title-row">
        <h2 className="mono">{title}</h2>
        <div className="choices">
          {stepper('Previous line', '‹', at - 1)}
          {stepper('Next line', '›', at + 1)}
          <button type="button" className="button compact" onClick={() => (playing ? goTo(at) : goTo(0, true))}>
            {playing ? 'Pause' : 'Play'}
          </button>
        </div>
      </div>
      <ol onPointerLeave={() => hoverStep(undefined)}>
        {lines.map(({ code, result }, index) => (
          <li
            key={index}
            aria-current={index + 1 === (hovered ?? reached) ? 'step' : undefined}
            data-reached={index < at}
            onPointerEnter={() => hoverStep(index + 1)}
          >
            <span className="walk-number" aria-hidden="true">
              {index + 1}
            </span>
            <code>{code}</code>
            <span className={stops && index === count - 1 ? 'error' : 'muted'}>{result}</span>
          </li>
        ))}
      </ol>
      <p className="visually-hidden" aria-live="polite">
        {reached !== undefined && at > 0 && `Line ${at}: ${lines[at - 1]?.code} ${lines[at - 1]?.result}`}
      </p>
    </section>
  );
});
