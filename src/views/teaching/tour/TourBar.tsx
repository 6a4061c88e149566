import type { Tour } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { leaveTour, playTour, turnTour } from '../../../store/tour';
import { PictureControls } from '../PictureControls';
import './tour.css';

export function TourBar({ tour }: { tour: Tour }) {
  const stop = useExplorer(({ view }) => view.stop ?? 1);
  return (
    <section className="tour guide panel" aria-label="Tour">
      <div className="title-row">
        <h2>
          {tour.title || 'Tour'}{' '}
          <span className="muted small">
            stop {stop} of {tour.stops.length}
          </span>
        </h2>
        <div className="row tour-extras">
          <button type="button" className="button compact" onClick={() => playTour(tour, stop)}>
            Reset this stop
          </button>
          <button type="button" className="button compact" onClick={leaveTour}>
            Leave
          </button>
        </div>
      </div>
      <p className="tour-caption" aria-live="polite">
        {tour.stops[stop - 1]?.caption}
      </p>
      <div className="row tour-turn">
        <button type="button" className="button" disabled={stop === 1} onClick={() => turnTour(-1)}>
          Back
        </button>
        <button
          type="button"
          className="button primary"
          disabled={stop === tour.stops.length}
          onClick={() => turnTour(1)}
        >
          Next
        </button>
      </div>
      <PictureControls />
    </section>
  );
}
