// The tour that the user is writing. It lives in the browser's storage; without storage it lasts as long as the page.
import { create } from 'zustand';
import { messageOf } from '../core/base/errors';
import { checkSize, TOUR_LIMITS, tourFromJson, tourToJson, viewToKeep } from '../screen/link/tour';
import type { Stop, Tour } from '../screen/view';
import { useExplorer } from '.';
import { browserStorage } from './storage';

const KEY = 'pageframe.tour';
export const EMPTY_TOUR: Tour = { title: '', stops: [] };

interface Draft {
  tour: Tour;
  /** The tour before the last change, kept so that a change which removed something can be undone. */
  before?: Tour;
  problem?: string;
}

function load(): Draft {
  const text = browserStorage.read(KEY);
  if (!text) return { tour: EMPTY_TOUR };
  try {
    const json = JSON.parse(text);
    return { tour: json.stops.length === 0 ? { ...EMPTY_TOUR, title: String(json.title) } : tourFromJson(json) };
  } catch (error) {
    return {
      tour: EMPTY_TOUR,
      problem: `Your saved tour cannot be read (${messageOf(error)}). A new one replaces it.`,
    };
  }
}

export const useDraft = create<Draft>(load);

// The draft is reloaded when another tab changes it, because the next change here would otherwise overwrite that one.
window.addEventListener('storage', ({ key }) => key === KEY && useDraft.setState(load(), true));

/** Returns whether the change was made. */
export function changeDraft(change: Partial<Tour>, { undoable = false } = {}): boolean {
  const before = useDraft.getState().tour;
  const tour = { ...before, ...change };
  try {
    if (tour.stops.length > TOUR_LIMITS.stops) throw new Error(`a tour has at most ${TOUR_LIMITS.stops} stops`);
    checkSize(tour);
  } catch (error) {
    useDraft.setState({ problem: `Not changed: ${messageOf(error)}.` });
    return false;
  }
  useDraft.setState({ tour, before: undoable ? before : undefined }, true);
  if (!browserStorage.write(KEY, JSON.stringify(tourToJson(tour)))) {
    useDraft.setState({ problem: 'This browser will not keep the tour. Save it as a file before you leave.' });
  }
  return true;
}

export function stopOnScreen(caption: string): Stop {
  const { scenario, view } = useExplorer.getState();
  return { caption, scenario, view: viewToKeep(view) };
}
