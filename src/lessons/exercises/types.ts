import type { Result } from '../../core/steps/outcome';
import type { TraceText } from '../../core/words/trace';
import type { Screen } from '../../screen/view';

/** A wrong answer that a common mistake leads to. */
interface Mistake {
  value: bigint | boolean;
  why: string;
}

export type Answer =
  | { form: 'address' | 'pfn' | 'bytes'; value: bigint }
  | { form: 'yesNo'; value: boolean }
  | { form: 'outcome'; value: boolean; result: Result };

/** A problem's sentences are in Prose markup. */
export interface Posed {
  title: string;
  /** The facts that a student needs to solve the problem by hand. */
  given: readonly string[];
  question: string;
  /** The addresses given depend on where an allocation happened to land. */
  example?: boolean;
  answer: Answer;
  mistakes: readonly Mistake[];
  /** The worked answer is these lines, then the trace's steps. */
  working: readonly string[];
  trace?: Pick<TraceText, 'steps'>;
  screen: Screen;
}

export interface Problem extends Posed {
  id: string;
}
