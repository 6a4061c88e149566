import type { Scenario } from '../../scenario/types';
import { runTimeline } from '../../steps/timeline';
import type { Dispute } from './disputes';
import { findingsOf } from './findings';
import type { Finding } from './findings/types';
import { disputesOf, type Prediction, predictionsOf } from './predicted';
import { accountForRam, editedSince, type RamAccount } from './ram';

export interface Explanation {
  ram: RamAccount;
  predictions: Prediction[];
  findings: Finding[];
  disputes: Dispute[];
  /** The machine was read from an excerpt, and has not been edited since. */
  excerpt: boolean;
}

export function explain(scenario: Scenario, timeline = runTimeline(scenario)): Explanation {
  const booted = timeline.stateAt(0);
  const { logged = {} } = scenario;
  const ram = accountForRam(timeline.config, booted, logged);
  const predictions = predictionsOf(timeline.config, booted, logged);
  return {
    ram,
    predictions,
    findings: findingsOf(scenario, timeline),
    disputes: disputesOf(predictions, ram),
    excerpt: logged.excerpt === true && !editedSince(timeline.config, logged),
  };
}
