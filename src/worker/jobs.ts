// These jobs are needed only now and then. They have their own worker, so that the first screen need not download them.
import { mappingCosts } from '../core/analysis/cost/namespace';
import { explain } from '../core/analysis/explain';
import type { Scenario } from '../core/scenario/types';
import { explanationInWords } from '../core/words/explain';
import { FORMATS } from '../import';
import { previewInput, shortText } from '../import/preview';
import { startStepForm, tryStep } from './step-trials';

export const jobs = {
  formats: () => FORMATS,
  previewInput,
  shortText,
  startStepForm,
  tryStep,
  mappingCosts,
  explain: (scenario: Scenario) => explanationInWords(explain(scenario)),
};

export type Jobs = typeof jobs;
