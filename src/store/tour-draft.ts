// The tour that the user is writing. It lives in the browser's storage; without storage it lasts as long as the page.
import { create } from 'zustand';
import { messageOf } from '../core/base/errors';
import { checkSize, TOUR_LIMITS, tourFromJson, tourToJson, viewToKeep } from '../screen/link/tour';
import { pictureOf } from '../screen/pictures';
import type { Stop, Tour } from '../screen/view';
import { useExplorer } from '.';
import { browserStorage } from './storage';

const KEY = 'pageframe.tour';
export const EMPTY_TOUR: Tour = { title: '', stops: [] };

interface Draft {
  tour: Tour;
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
export function changeDraft(change: Partial<Tour>): boolean {
  const tour = { ...useDraft.getState().tour, ...change };
  try {
    if (tour.stops.length > TOUR_LIMITS.stops) throw new Error(`a tour has at most ${TOUR_LIMITS.stops} stops`);
    checkSize(tour);
  } catch (error) {
    useDraft.setState({ problem: `Not changed: ${messageOf(error)}.` });
    return false;
  }
  useDraft.setState({ tour }, true);
  if (!browserStorage.write(KEY, JSON.stringify(tourToJson(tour)))) {
    useDraft.setState({ problem: 'This browser will not keep the tour. Save it as a file before you leave.' });
  }
  return true;
}

/** Something that was taken out of the tour, and how it goes back into the tour as that is now. */
interface Removed {
  name: string;
  restore(now: Tour): Partial<Tour>;
}

/** The newest is last. Each can be brought back, whatever has been changed since. */
export const useRemoved = create<{ removed: readonly Removed[] }>(() => ({ removed: [] }));

function remove(change: Partial<Tour>, what: Removed): boolean {
  const changed = changeDraft(change);
  if (changed) useRemoved.setState(({ removed }) => ({ removed: [...removed, what] }));
  return changed;
}

export function bringBack(): void {
  const { removed } = useRemoved.getState();
  const last = removed.at(-1);
  if (last && changeDraft(last.restore(useDraft.getState().tour)))
    useRemoved.setState({ removed: removed.slice(0, -1) });
}

/** Deletes a stop, or puts another in its place. */
export function replaceStop(index: number, next?: Stop): void {
  const { stops } = useDraft.getState().tour;
  const old = stops[index];
  if (!old) return;
  remove(
    { stops: next ? stops.with(index, next) : stops.toSpliced(index, 1) },
    {
      name: next ? `the old stop ${index + 1}` : `stop ${index + 1}`,
      restore: (now) => ({ stops: now.stops.toSpliced(index, next && now.stops[index] === next ? 1 : 0, old) }),
    },
  );
}

/** If the old tour is brought back, stops that were added in the meantime follow its own. */
export function replaceTour(tour: Tour): boolean {
  const old = useDraft.getState().tour;
  if (old.stops.length === 0) return changeDraft(tour);
  return remove(tour, {
    name: 'the old tour',
    restore: (now) => ({ ...old, stops: [...old.stops, ...now.stops.filter((stop) => !tour.stops.includes(stop))] }),
  });
}

/** The stop names its picture, because which one a view opens by itself depends on the mode, which a stop leaves out. */
export function stopOnScreen(caption: string): Stop {
  const { scenario, view } = useExplorer.getState();
  return { caption, scenario, view: viewToKeep(view.show ? view : { ...view, picture: pictureOf(view) }) };
}
