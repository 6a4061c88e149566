import { useRef } from 'react';
import { MODEL_LABELS } from '../../../core/scenario/types';
import { TOUR_LIMITS } from '../../../screen/link/tour';
import type { Stop } from '../../../screen/view';
import { changeDraft, replaceStop, stopOnScreen } from '../../../store/tour-draft';

export function StopList({ stops, onShow }: { stops: readonly Stop[]; onShow(stop: number): void }) {
  const list = useRef<HTMLOListElement>(null);
  const rows = stops.map((stop, index) => {
    const number = index + 1;
    const move = (by: 1 | -1) => {
      const other = stops[index + by];
      if (!other) return;
      changeDraft({ stops: stops.with(index, other).with(index + by, stop) });
      // The focus follows the stop, so that pressing again moves it further.
      list.current?.children[index + by]?.querySelector<HTMLElement>(`[name="${by < 0 ? '↑' : '↓'}"]`)?.focus();
    };
    const actions = [
      ['Show', `Show stop ${number}`, () => onShow(number)],
      ['Update', `Update stop ${number} to the view on screen`, () => replaceStop(index, stopOnScreen(stop.caption))],
      ['↑', `Move stop ${number} up`, () => move(-1)],
      ['↓', `Move stop ${number} down`, () => move(1)],
      ['Delete', `Delete stop ${number}`, () => replaceStop(index)],
    ] as const;
    return (
      <li key={number}>
        <textarea
          aria-label={`Caption of stop ${number}`}
          rows={1}
          maxLength={TOUR_LIMITS.captionLength}
          value={stop.caption}
          onChange={({ target }) => changeDraft({ stops: stops.with(index, { ...stop, caption: target.value }) })}
        />
        <div className="title-row">
          <span className="muted small">
            {stop.scenario.title || 'Your machine'} · {MODEL_LABELS[stop.scenario.kernel.model]}
          </span>
          <div className="row">
            {actions.map(([text, label, act]) => (
              <button
                key={text}
                type="button"
                name={text}
                className="button compact"
                aria-label={label}
                title={label}
                // After a first click, another stop can be under the pointer, so the second of a double click is ignored.
                onClick={({ detail }) => detail <= 1 && act()}
              >
                {text}
              </button>
            ))}
          </div>
        </div>
      </li>
    );
  });
  return (
    <ol ref={list} className="tour-stops" aria-label="Stops">
      {rows}
    </ol>
  );
}
