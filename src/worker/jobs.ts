// These jobs are needed only now and then. They have their own worker, so that the first screen need not download them.
import { analyse } from '../core/analysis';
import { mappingCosts } from '../core/analysis/cost/namespace';
import { explain } from '../core/analysis/explain';
import { InputError } from '../core/base/errors';
import type { Scenario } from '../core/scenario/types';
import { wordAnalysis } from '../core/words/analysis';
import { explanationInWords } from '../core/words/explain';
import { FORMATS } from '../import';
import { type AddressAnswer, readAddress } from '../import/address';
import { previewInput, shortText } from '../import/preview';
import { startStepForm, tryStep } from './step-trials';

export const jobs = {
  formats: () => FORMATS,
  previewInput,
  shortText,
  startStepForm,
  tryStep,
  mappingCosts,
  /** A refusal is an answer, because a worker that throws is replaced. */
  readAddress(...request: Parameters<typeof readAddress>): AddressAnswer {
    try {
      return readAddress(...request);
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message, notes: [], others: [] };
      throw error;
    }
  },
  analyse: (...request: Parameters<typeof analyse>) => wordAnalysis(analyse(...request)),
  explain: (scenario: Scenario) => explanationInWords(explain(scenario)),
};

export type Jobs = typeof jobs;
