import { type FormEvent, useMemo, useState } from 'react';
import { messageOf } from '../../../core/base/errors';
import { plural } from '../../../core/base/format';
import { same } from '../../../core/base/same';
import { TOUR_LIMITS, tourToJson } from '../../../screen/link/tour';
import type { Tour } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { sharedUrlOf, useHostedCopy } from '../../../store/hosted';
import { playTour, screenAt } from '../../../store/tour';
import {
  bringBack,
  changeDraft,
  EMPTY_TOUR,
  replaceTour,
  stopOnScreen,
  useDraft,
  useRemoved,
} from '../../../store/tour-draft';
import { OpenFileButton } from '../../dialogs/paste/OpenFileButton';
import { CopyField } from '../../dialogs/share/CopyField';
import { HostedCopy } from '../../dialogs/share/HostedCopy';
import { Dialog } from '../../kit/Dialog';
import { download, downloadJson } from '../../kit/download';
import { pageOpeningOn } from './as-page';
import { StopList } from './StopList';
import './tour.css';

/** A tour from a link or a file joins the user's own only when they ask. */
function OtherTour({ own }: { own: Tour }) {
  const playing = useExplorer(({ view }) => view.tour);
  // The tours are compared only when the dialog opens, so that editing the user's own tour does not make it look like
  // another's.
  const [other, setOther] = useState(() => playing && !same(tourToJson(playing), tourToJson(own)) && playing);
  if (!other) return null;
  return (
    <div className="callout row">
      <span>The tour being played ({plural(other.stops.length, 'stop')}) is not the one below.</span>
      <button
        type="button"
        className="button compact"
        onClick={() =>
          changeDraft({ title: own.title || other.title, stops: [...own.stops, ...other.stops] }) && setOther(false)
        }
      >
        Add its stops to mine
      </button>
      {own.stops.length > 0 && (
        <button type="button" className="button compact" onClick={() => replaceTour(other) && setOther(false)}>
          Replace mine with it
        </button>
      )}
    </div>
  );
}

export function TourDialog({ onClose }: { onClose(): void }) {
  const { tour, problem } = useDraft();
  const removed = useRemoved((store) => store.removed.at(-1));
  const hosted = useHostedCopy();
  const [caption, setCaption] = useState('');
  const url = useMemo(() => {
    const first = screenAt(tour, 1);
    return first && sharedUrlOf(first);
  }, [tour, hosted]);
  function add(event: FormEvent) {
    event.preventDefault();
    if (changeDraft({ stops: [...tour.stops, stopOnScreen(caption)] })) setCaption('');
  }
  async function saveAsPage() {
    const first = screenAt(tour, 1);
    try {
      if (first) download('tour.html', await pageOpeningOn(first));
    } catch (error) {
      useDraft.setState({ problem: `The tour cannot be saved as a page: ${messageOf(error)}.` });
    }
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
      <form className="row tour-line" onSubmit={add}>
        <input
          data-autofocus
          aria-label="Caption for the view on screen"
          placeholder="Caption for the view on screen"
          maxLength={TOUR_LIMITS.captionLength}
          value={caption}
          onChange={({ target }) => setCaption(target.value)}
        />
        <button
          type="submit"
          className="button primary"
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          Add this view
        </button>
      </form>
      <StopList stops={tour.stops} onShow={play} />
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
        <button type="button" className="button" disabled={!url} onClick={saveAsPage}>
          Save as one HTML file
        </button>
        <OpenFileButton onOpened={onClose} />
        <button type="button" className="button" disabled={!url} onClick={() => replaceTour(EMPTY_TOUR)}>
          Start a new tour
        </button>
        <button type="button" className="button tour-restore" disabled={!removed} onClick={bringBack}>
          Bring back {removed?.name}
        </button>
      </div>
      {url && (
        <>
          <HostedCopy />
          <CopyField label="Link to the tour" action="Copy link" text={url} />
        </>
      )}
    </Dialog>
  );
}
