// Adds sentences to an analysis. The worker does this, so that the page need not load them.

import type { Remedy } from '../advice/remedy';
import type { Analysis, Machine } from '../analysis';
import { type WordedOffers, wordOffers } from './advice/offers';
import { remedyLabel } from './advice/remedy';
import { type WordedOutcome, wordOutcome } from './steps';

export interface WordedMachine extends Machine {
  outcome: WordedOutcome;
  remedy?: Remedy & { label: string };
}

export interface WordedAnalysis extends Analysis {
  outcomes: readonly WordedOutcome[];
  machine: WordedMachine;
  offers?: { alone: WordedOffers; wholeRun: WordedOffers };
}

export const wordMachine = ({ outcome, remedy, ...machine }: Machine): WordedMachine => ({
  ...machine,
  outcome: wordOutcome(outcome),
  remedy: remedy && { ...remedy, label: remedyLabel(remedy) },
});

export const wordBothOffers = (offers: Analysis['offers']): WordedAnalysis['offers'] =>
  offers && { alone: wordOffers(offers.alone), wholeRun: wordOffers(offers.wholeRun) };

export const wordAnalysis = (analysis: Analysis): WordedAnalysis => ({
  ...analysis,
  outcomes: analysis.outcomes.map(wordOutcome),
  machine: wordMachine(analysis.machine),
  offers: wordBothOffers(analysis.offers),
});
