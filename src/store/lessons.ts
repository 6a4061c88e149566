// Moving through the course. This loads with the lessons, on demand.
import { challengeOf, neighbourOf, PLACES, type Place, placeOf, screenOf } from '../lessons/course';
import { changeView, open, useExplorer } from '.';

export const enterLesson = (place: Place, revealed = false): void => open(screenOf(place, revealed));

export const startLessonAt = (id: string | undefined): void => enterLesson(placeOf(id ?? '') ?? (PLACES[0] as Place));

/** The machine stays, with every panel back. */
export const leaveLesson = (): void => changeView({ lesson: undefined, revealed: undefined, show: undefined });

/** Forwards, a step's question is answered before the next step comes. */
export function turnLesson(direction: 1 | -1): void {
  const { lesson = '', revealed } = useExplorer.getState().view;
  const place = placeOf(lesson);
  if (!place) return;
  const forwards = direction === 1;
  if (forwards ? challengeOf(place.step) && !revealed : revealed) enterLesson(place, forwards);
  else {
    const next = neighbourOf(place, direction);
    if (next) enterLesson(next);
  }
}
