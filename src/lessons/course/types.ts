import type { Analysis } from '../../core/analysis';
import type { Scenario } from '../../core/scenario/types';
import type { Guide, Thing } from '../../screen/guide';
import type { PictureId, Pointer, View } from '../../screen/view';
import type { Idea } from './ideas';

/** What the explorer shows during a step. */
export interface Scene extends Guide {
  scenario: Scenario;
  view: View & { picture: PictureId };
  point?: Pointer;
}

/**
 * Text in Prose markup, in which `{words|thing}` ties some words to something drawn (see `thingOf`). A number that the
 * kernel works out is read from the analysis.
 */
export type Words = string | ((analysis: Analysis) => string);

interface Asked {
  prompt: Words;
  /** What changes in the scene once it is answered. The pointer goes away unless this gives one. */
  after?: Partial<Omit<Scene, 'view'>> & { view?: View };
  /** The text that follows the answer. It describes the machine that is then on screen. */
  reveal: Words;
}

export interface Prediction extends Asked {
  kind: 'predict';
  choices(before: Analysis, after: Analysis): { right: string; wrong: readonly string[] };
}

/** A question that is answered on the picture. */
export interface Click extends Asked {
  kind: 'click';
  /** A click on any of these things is right. */
  targets(analysis: Analysis): readonly string[];
  /** The things to choose from, for a keyboard or a small screen. */
  among: readonly string[];
  /** What to say after a wrong click, once the thing that was clicked has been named. */
  hint: string | ((clicked: Thing, analysis: Analysis) => string);
  /** The thing that can be dragged onto a target. */
  carried?: string;
}

/** Something to do to the machine. "Show me" opens `after`, which is one solution. */
interface Task extends Asked {
  kind: 'task';
  done(now: Analysis, before: Analysis): boolean;
}

/** Something for the kernel to do. The prompt is the label of the button that opens `after`. */
interface Press extends Asked {
  kind: 'press';
}

export type Challenge = Prediction | Click | Task | Press;

export interface LessonStep extends Scene {
  /** Links and saved progress hold this id, so it must never change, even if the step moves to another lesson. */
  id: string;
  /** The ids of released steps whose idea this one now teaches. */
  formerly?: readonly string[];
  title: string;
  teaches?: readonly Idea[];
  text: Words;
  ask?: Challenge;
}

export interface Lesson {
  /** Like a step's id, this must never change. */
  id: string;
  title: string;
  summary: string;
  steps: readonly LessonStep[];
}
