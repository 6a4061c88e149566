// The sides of a comparison, with their names and what differs between them.
import { compare, perSide, type Sides } from '../../../core/analysis/compare';
import { MODEL_LABELS } from '../../../core/scenario/types';
import type { WordedAnalysis } from '../../../core/words/analysis';
import { comparisonInWords } from '../../../core/words/compare';
import { type SideName, sideNames } from '../../../core/words/options';

export interface Side extends SideName {
  analysis: WordedAnalysis;
  /** Its shortest name. Only two sides have letters on screen, so three go by the first word of their model's name. */
  short: string;
}

/** The headline, the picture and the side panel all ask about the same answer of the worker. */
function oncePerAnswer<Result>(work: (sides: Sides<WordedAnalysis>) => Result) {
  const known = new WeakMap<Sides<WordedAnalysis>, Result>();
  return (sides: Sides<WordedAnalysis>): Result => {
    const result = known.get(sides) ?? work(sides);
    known.set(sides, result);
    return result;
  };
}

export const namedSides = oncePerAnswer((sides): Sides<Side> => {
  const names = sideNames(perSide(sides, ({ scenario }) => scenario.kernel));
  return perSide(names, (name, at) => {
    const analysis = sides[at] as WordedAnalysis;
    const [model = ''] = MODEL_LABELS[analysis.machine.config.model].split(' ');
    return { ...name, analysis, short: sides.length > 2 ? model : `kernel ${name.letter}` };
  });
});

export const differencesOf = oncePerAnswer((sides) => comparisonInWords(compare(...sides)));

/** Wordings of a side's name, longest first. */
export const wordingsOf = ({ title, phrase, short }: Side): string[] => [title, phrase, short];
