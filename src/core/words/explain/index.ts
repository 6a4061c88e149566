// What an engineer is told about their machine. The page gets these words from the worker, and so does not carry them.

import type { Explanation } from '../../analysis/explain';
import { findingInWords, type WordedFinding } from './findings';
import { predictionInWords, type WordedPrediction } from './predicted';
import { ramInWords, type WordedRamAccount } from './ram';
import { contradictionsInWords, EXCERPT_WARNING } from './warnings';

export interface WordedExplanation extends Pick<Explanation, 'disputes'> {
  /** The warning that the machine was read from an excerpt. */
  excerpt?: string;
  contradictions: string[];
  ram: WordedRamAccount;
  comparisons: WordedPrediction[];
  findings: WordedFinding[];
}

export function explanationInWords(explanation: Explanation): WordedExplanation {
  const { ram, predictions, findings, disputes, excerpt } = explanation;
  return {
    disputes,
    excerpt: excerpt ? EXCERPT_WARNING : undefined,
    contradictions: contradictionsInWords(explanation),
    ram: ramInWords(ram, disputes),
    comparisons: predictions.toSorted((a, b) => Number(!a.mismatch) - Number(!b.mismatch)).map(predictionInWords),
    findings: findings.map((finding) => findingInWords(finding, disputes)),
  };
}
