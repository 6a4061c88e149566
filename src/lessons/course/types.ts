import type { Analysis } from '../../core/analysis';
import type { Scenario } from '../../core/scenario/types';
import type { PictureId, Pointer, View } from '../../screen/view';
import type { Idea } from './ideas';

/** What the explorer shows during a step. */
export interface Scene {
  scenario: Scenario;
  view: View & { picture: PictureId };
  point: Pointer;
}

/** Returns text in Prose markup. Every number in it must be read from the analysis. */
type Words = (analysis: Analysis) => string;

interface Challenge {
  /** The scene that follows the answer. Its view is merged into the step's own. */
  after?: Partial<Omit<Scene, 'view'>> & { view?: View };
  /** The text that follows the answer. It describes the machine that is then on screen. */
  reveal: Words;
}

export interface Prediction extends Challenge {
  question: Words;
  choices(before: Analysis, after: Analysis): { right: string; wrong: readonly string[] };
}

/** Something for the student to do in the explorer. "Show me" opens `after`, which is one solution. */
export interface Task extends Challenge {
  instruction: string;
  /** The label of a button that does it, for a task whose own control is in the panel that the lesson replaces. */
  button?: string;
  done(now: Analysis, before: Analysis): boolean;
}

export interface LessonStep extends Scene {
  /** Links and saved progress hold this id, so it must never change. It has only letters and digits. */
  id: string;
  teaches?: readonly Idea[];
  text: Words;
  predict?: Prediction;
  task?: Task;
}

export interface Lesson {
  /** Like a step's id, this must never change. */
  id: string;
  title: string;
  summary: string;
  steps: readonly LessonStep[];
}
