import { type Analysis, analyse } from '../../core/analysis';
import type { Screen } from '../../screen/view';
import { frames } from './01-frames';
import { flat } from './02-flat';
import { sections } from './03-sections';
import { vmemmap } from './04-vmemmap';
import { device } from './05-device';
import { table } from './06-table';
import { real } from './07-real';
import { choice } from './08-choice';
import { boot } from './09-boot';
import { hotplug } from './10-hotplug';
import { devices } from './11-devices';
import { consumers } from './12-consumers';
import { changes } from './13-changes';
import type { Lesson, LessonStep, Scene, Words } from './types';
import { warmUps } from './warm-ups';

/** These are a whole course, to be taken in order. */
export const COURSE: readonly Lesson[] = [frames, flat, sections, vmemmap, device];

/** Each of these needs the course, and no other chapter. */
export const CHAPTERS: readonly Lesson[] = [table, real, choice, boot, hotplug, devices, consumers, changes];

export const LESSONS: readonly Lesson[] = [...COURSE, ...CHAPTERS];

/** A step, and the lesson that it is in. */
export interface Place {
  id: string;
  lesson: Lesson;
  step: LessonStep;
}

/** Every step, and then the exercises' warm-ups, which work as steps do. */
export const PLACES: readonly Place[] = [...LESSONS, warmUps].flatMap((lesson) =>
  lesson.steps.map((step) => ({ id: step.id, lesson, step })),
);

export const idsOf = ({ id, formerly = [] }: LessonStep): string[] => [id, ...formerly];

/** A lesson's id stands for its first step. */
export const placeOf = (id: string): Place | undefined =>
  PLACES.find(({ step, lesson }) => idsOf(step).includes(id) || lesson.id === id);

export const isWarmUp = ({ lesson }: Place): boolean => lesson === warmUps;

export function neighbourOf(place: Place, direction: 1 | -1): Place | undefined {
  const neighbour = PLACES[PLACES.indexOf(place) + direction];
  return neighbour && !isWarmUp(place) && !isWarmUp(neighbour) ? neighbour : undefined;
}

export const say = (words: Words, analysis: Analysis): string => (typeof words === 'string' ? words : words(analysis));

export function sceneOf(step: LessonStep, revealed: boolean): Scene {
  const { scenario, view, point, headline, without, arrows, sketch, ask } = step;
  const scene = { scenario, view, point, headline, without, arrows, sketch };
  if (!revealed || !ask) return { ...scene, asking: ask?.kind === 'click' };
  const picture = ask.after?.view?.picture ?? view.picture;
  return { ...scene, point: undefined, ...ask.after, view: { ...view, ...ask.after?.view, picture } };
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
