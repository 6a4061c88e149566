import { type FormEvent, useMemo, useState } from 'react';
import { plural } from '../../../core/base/format';
import { same } from '../../../core/base/same';
import { TOUR_LIMITS, tourToJson } from '../../../screen/link/tour';
import type { Tour } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { urlOf } from '../../../store/address-bar';
import { playTour, screenAt } from '../../../store/tour';
import { changeDraft, EMPTY_TOUR, stopOnScreen, useDraft } from '../../../store/tour-draft';
import { OpenFileButton } from '../../dialogs/paste/OpenFileButton';
import { CopyField } from '../../dialogs/share/CopyField';
import { Dialog } from '../../kit/Dialog';
import { downloadJson } from '../../kit/download';
import { StopList } from './StopList';
import './tour.css';

/** A tour from a link or a file joins the user's own only when they ask. */
function OtherTour({ own }: { own: Tour }) {
  const playing = useExplorer(({ view }) => view.tour);
  // The tours are compared only when the dialog opens, so that editing the user's own tour does not make it look like
  // another's.
  const [other, setOther] = useState(() => playing && !same(tourToJson(playing), tourToJson(own)) && playing);
  if (!other) return null;
  const take = (tour: Tour) => changeDraft(tour, { undoable: own.stops.length > 0 }) && setOther(false);
  return (
    <div className="callout row">
      <span>The tour being played ({plural(other.stops.length, 'stop')}) is not the one below.</span>
      <button
        type="button"
        className="button compact"
        onClick={() => take({ title: own.title || other.title, stops: [...own.stops, ...other.stops] })}
      >
        Add its stops to mine
      </button>
      {own.stops.length > 0 && (
        <button type="button" className="button compact" onClick={() => take(other)}>
          Replace mine with it
        </button>
      )}
    </div>
  );
}

export function TourDialog({ onClose }: { onClose(): void }) {
  const { tour, before, problem } = useDraft();
  const [caption, setCaption] = useState('');
  const url = useMemo(() => {
    const first = screenAt(tour, 1);
    return first && urlOf(first);
  }, [tour]);
  function add(event: FormEvent) {
    event.preventDefault();
    if (changeDraft({ stops: [...tour.stops, stopOnScreen(caption)] })) setCaption('');
  }
  function play(stop: number) {
    playTour(tour, stop);
    onClose();
  }
  return (
    <Dialog title="Your tour" onClose={onClose}>
      <p className="muted">Set up a view, add it here with a caption, close this and set up the next.</p>
      <OtherTour own={tour} />
      <label className="row tour-line">
        Title
        <input
          maxLength={TOUR_LIMITS.titleLength}
          value={tour.title}
          onChange={({ target }) => changeDraft({ title: target.value })}
        />
      </label>
      {url && <StopList stops={tour.stops} onShow={play} />}
      <form className="row tour-line" onSubmit={add}>
        <input
          data-autofocus
          aria-label="Caption for the view on screen"
          placeholder="Caption for the view on screen"
          maxLength={TOUR_LIMITS.captionLength}
          value={caption}
          onChange={({ target }) => setCaption(target.value)}
        />
        <button type="submit" className="button primary">
          Add this view
        </button>
      </form>
      {problem && (
        <p className="error" role="alert">
          {problem}
        </p>
      )}
      <div className="row">
        <button type="button" className="button" disabled={!url} onClick={() => play(1)}>
          Play
        </button>
        <button
          type="button"
          className="button"
          disabled={!url}
          onClick={() => downloadJson('tour.json', tourToJson(tour))}
        >
          Save tour.json
        </button>
        <OpenFileButton onOpened={onClose} />
        <button
          type="button"
          className="button"
          disabled={!url}
          onClick={() => changeDraft(EMPTY_TOUR, { undoable: true })}
        >
          Start a new tour
        </button>
        {before && (
          <button type="button" className="button" onClick={() => changeDraft(before)}>
            Undo that
          </button>
        )}
      </div>
      {url && <CopyField label="Link to the tour" action="Copy link" text={url} />}
    </Dialog>
  );
}
