import type { Analysis } from '../../core/analysis';
import type { Scenario } from '../../core/scenario/types';
import type { Pointer, View } from '../../screen/view';
import type { Idea } from './ideas';

/** What the explorer shows during a step. */
export interface Scene {
  scenario: Scenario;
  view: View;
  point: Pointer;
}

/** In Prose markup. Every number in it is read from the analysis. */
type Words = (analysis: Analysis) => string;

interface Challenge {
  /** The scene once it is answered. Its view is laid over the step's. */
  after?: Partial<Scene>;
  /** Said then, of the machine then on screen. */
  reveal: Words;
}

export interface Prediction extends Challenge {
  question: Words;
  choices(before: Analysis, after: Analysis): { right: string; wrong: readonly string[] };
}

/** Something to do in the explorer. `after` is one way to do it, for "Show me". */
export interface Task extends Challenge {
  instruction: string;
  done(now: Analysis, before: Analysis): boolean;
}

export interface LessonStep extends Scene {
  /** Links and saved progress hold it, so it never changes. Letters and digits only. */
  id: string;
  teaches?: readonly Idea[];
  text: Words;
  predict?: Prediction;
  task?: Task;
}

export interface Lesson {
  /** As a step's. */
  id: string;
  title: string;
  summary: string;
  steps: readonly LessonStep[];
}
