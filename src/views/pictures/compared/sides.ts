// The sides of a comparison, with their names.
import { perSide, type Sides } from '../../../core/analysis/compare';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { type SideName, sideNames } from '../../../core/words/options';

export interface Side extends SideName {
  analysis: WordedAnalysis;
}

export function namedSides(sides: Sides<WordedAnalysis>): Sides<Side> {
  const names = sideNames(perSide(sides, ({ scenario }) => scenario.kernel));
  return perSide(names, (name, at) => ({ ...name, analysis: sides[at] as WordedAnalysis }));
}

/** Wordings of a side's name, longest first. */
export const wordingsOf = ({ title, phrase, letter }: Side): string[] => [title, phrase, `kernel ${letter}`];
