// These functions move through the course. They are loaded on demand, with the lessons.
import { analysisOf, challengeOf, neighbourOf, PLACES, type Place, placeOf, screenOf } from '../lessons/course';
import { changeView, derivedFromView, open, useExplorer } from '.';

/** The open lesson step, with its own machine before and after the answer. It is undefined for an unknown step. */
export const useLessonStep = derivedFromView('lesson', (id) => {
  const place = placeOf(id);
  return place && { place, before: analysisOf(place.step, false), after: analysisOf(place.step, true) };
});

export const enterLesson = (place: Place, revealed = false): void => open(screenOf(place, revealed));

/** Shows the step's own scene in place of the one on screen, and adds nothing to undo. */
export function replaceWithStep(place: Place, revealed: boolean): void {
  const { scenario, view } = screenOf(place, revealed);
  useExplorer.setState((now) => ({ scenario, view: { ...view, mode: now.view.mode } }));
}

export const startLessonAt = (id: string | undefined): void => enterLesson(placeOf(id ?? '') ?? (PLACES[0] as Place));

/** Leaving a lesson keeps its machine and its picture on screen. */
export const leaveLesson = (): void => changeView({ lesson: undefined, revealed: undefined });

/** Going forwards reveals a step's answer before it moves on, and going back hides the answer first. */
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
