import { LANE_PARTS } from '../../../screen/parts';
import type { Screen } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { urlOf } from '../../../store/address-bar';
import { useShows } from '../../kit/PartBox';
import { ModelSwitch } from '../menus/ModelSwitch';
import { type Fitting, useFit } from './useFit';
import './present.css';

/** A frame that had to scroll would take the wheel from its host. */
const FRAME: Fitting = {
  selector: '.app',
  bounds: () => [1, 0.7],
  overflows: (app) => app.getBoundingClientRect().height > window.innerHeight,
};

const fullUrl = ({ scenario, view }: Screen) =>
  urlOf({ scenario, view: { ...view, mode: undefined, show: view.lesson ? view.show : undefined } });

export function EmbedHeader() {
  const url = useExplorer(fullUrl);
  const hasLanes = useShows(...LANE_PARTS);
  useFit(FRAME);
  return (
    <header className="app-header">
      <h1 className="visually-hidden">Pageframe</h1>
      <ModelSwitch />
      {hasLanes && <span className="muted small">Ctrl+scroll or pinch to zoom</span>}
      <a href={url} target="_blank" rel="noopener">
        Open in Pageframe ↗
      </a>
    </header>
  );
}
