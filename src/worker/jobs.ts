// Work that is needed only now and then. It has a worker of its own, so that the first screen need not download it.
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
