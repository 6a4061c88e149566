import { type Analysis, analyse } from '../../core/analysis';
import type { Screen } from '../../screen/view';
import { frames } from './01-frames';
import { flat } from './02-flat';
import { sections } from './03-sections';
import { table } from './04-table';
import { vmemmap } from './05-vmemmap';
import { real } from './06-real';
import { boot } from './07-boot';
import { hotplug } from './08-hotplug';
import { devices } from './09-devices';
import { consumers } from './10-consumers';
import type { Lesson, LessonStep, Scene } from './types';

export const LESSONS: readonly Lesson[] = [
  frames,
  flat,
  sections,
  table,
  vmemmap,
  real,
  boot,
  hotplug,
  devices,
  consumers,
];

/** A step, and where it stands in the course. */
export interface Place {
  /** Links and saved progress name the step by this id. */
  id: string;
  lesson: Lesson;
  step: LessonStep;
}

export const PLACES: readonly Place[] = LESSONS.flatMap((lesson) =>
  lesson.steps.map((step) => ({ id: `${lesson.id}-${step.id}`, lesson, step })),
);

/** A lesson's id without a step stands for its first step. */
export const placeOf = (id: string): Place | undefined =>
  PLACES.find((place) => place.id === id || place.lesson.id === id);

export const neighbourOf = (place: Place, direction: 1 | -1): Place | undefined =>
  PLACES[PLACES.indexOf(place) + direction];

export const challengeOf = ({ predict, task }: LessonStep) => predict ?? task;

export function sceneOf(step: LessonStep, revealed: boolean): Scene {
  const after = revealed ? challengeOf(step)?.after : undefined;
  return {
    scenario: after?.scenario ?? step.scenario,
    view: { ...step.view, ...after?.view, picture: after?.view?.picture ?? step.view.picture },
    point: after?.point ?? step.point,
  };
}

export function screenOf({ id, step }: Place, revealed = false): Screen {
  const { scenario, view } = sceneOf(step, revealed);
  return { scenario, view: { ...view, lesson: id, revealed: revealed || undefined } };
}

/** A step's text describes the step's own machine, even if the student has changed the one on screen. */
export function analysisOf(step: LessonStep, revealed: boolean): Analysis {
  const { scenario, view } = sceneOf(step, revealed);
  return analyse(scenario, view);
}
