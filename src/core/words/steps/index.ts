import type { Effect } from '../../steps/effects';
import type { Outcome } from '../../steps/outcome';
import { causeWords } from './causes';
import { effectSentence } from './effects';
import { caveatOf } from './warnings';

/** Says what happened, or why not, in Prose markup. */
export function outcomeSentence({ effects, cause }: Outcome): string {
  // The sentence about earlier blocks refers to the block that the cause names, so it comes after the cause.
  const isAside = ({ kind }: Effect) => kind === 'earlierBlocksChanged';
  return [
    ...effects.filter((effect) => !isAside(effect)).map(effectSentence),
    ...(cause ? [causeWords(cause).sentence] : []),
    ...effects.filter(isAside).map(effectSentence),
  ].join(' ');
}

export interface OutcomeWords extends Pick<Outcome, 'result'> {
  sentence: string;
  /** The warnings, in Prose markup. */
  caveat?: string;
  /** A few words to write on the obstacle. */
  label?: string;
}

export type WordedOutcome = Outcome & OutcomeWords;

export const wordOutcome = (outcome: Outcome): WordedOutcome => ({
  ...outcome,
  sentence: outcomeSentence(outcome),
  caveat: caveatOf(outcome.warnings),
  label: outcome.obstacle && outcome.cause && causeWords(outcome.cause).label,
});
