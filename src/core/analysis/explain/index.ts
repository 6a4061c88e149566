import type { Scenario } from '../../scenario/types';
import { runTimeline } from '../../steps/timeline';
import { findingsOf } from './findings';
import type { Finding } from './findings/types';
import { type Prediction, predictionsOf } from './predicted';
import { accountForRam, type RamAccount } from './ram';

export interface Explanation {
  ram: RamAccount;
  predictions: Prediction[];
  findings: Finding[];
}

export function explain(scenario: Scenario, timeline = runTimeline(scenario)): Explanation {
  const booted = timeline.stateAt(0);
  return {
    ram: accountForRam(timeline.config, booted, scenario.logged),
    predictions: predictionsOf(timeline.config, booted, scenario.logged),
    findings: findingsOf(scenario, timeline),
  };
}
