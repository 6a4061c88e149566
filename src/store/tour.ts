// The tour being played is part of the view, so playing it never changes the user's own draft.

import { checkSize, tourFromJson } from '../screen/link/tour';
import type { Screen, Tour } from '../screen/view';
import { changeView, open, useExplorer } from '.';

/** `stop` counts from 1. */
export function screenAt(tour: Tour, stop: number): Screen | undefined {
  const found = tour.stops[stop - 1];
  return found && { scenario: found.scenario, view: { ...found.view, tour, stop } };
}

export function playTour(tour: Tour, stop = 1): void {
  const screen = screenAt(tour, stop);
  if (screen) open(screen);
}

export function turnTour(direction: 1 | -1): void {
  const { tour, stop = 1 } = useExplorer.getState().view;
  if (tour) playTour(tour, stop + direction);
}

export const leaveTour = (): void => changeView({ tour: undefined, stop: undefined, show: undefined });

/** Plays a file's text if it is meant as a tour. Anything else is left to the importers. */
export function openIfTour(text: string): boolean {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return false;
  }
  if (typeof json !== 'object' || !json || !('stops' in json || 'scenarios' in json)) return false;
  playTour(checkSize(tourFromJson(json)));
  return true;
}
