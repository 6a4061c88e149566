import type { Scenario } from '../../scenario/types';
import { runTimeline } from '../../steps/timeline';
import { type Finding, findingsOf } from './findings';
import { type Comparison, comparisons } from './predicted';
import { accountForRam, type RamAccount } from './ram';

/** What an engineer is told about their machine. */
export interface Explanation {
  ram: RamAccount;
  comparisons: Comparison[];
  findings: Finding[];
}

export function explain(scenario: Scenario, timeline = runTimeline(scenario)): Explanation {
  const booted = timeline.stateAt(0);
  return {
    ram: accountForRam(timeline.config, booted, scenario.logged),
    comparisons: comparisons(timeline.config, booted, scenario.logged),
    findings: findingsOf(scenario, timeline),
  };
}
