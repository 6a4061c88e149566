// What an engineer is told about their machine. The page gets these words from the worker, and so does not carry them.

import type { Explanation } from '../../analysis/explain';
import { findingInWords, type WordedFinding } from './findings';
import { predictionInWords, type WordedPrediction } from './predicted';
import { ramInWords, type WordedRamAccount } from './ram';

export interface WordedExplanation {
  ram: WordedRamAccount;
  comparisons: WordedPrediction[];
  findings: WordedFinding[];
}

export function explanationInWords({ ram, predictions, findings }: Explanation): WordedExplanation {
  return {
    ram: ramInWords(ram),
    comparisons: predictions.map(predictionInWords),
    findings: findings.map(findingInWords),
  };
}
