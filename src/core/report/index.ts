import { scenarioToJson } from '../file/json';
import type { Scenario } from '../scenario/types';
import { runTimeline } from '../steps/timeline';
import { outcomeSentence } from '../words/steps';
import { reportConstants } from './constants';
import { reportState } from './state';

/** Makes the report's states one at a time, because those of the largest scenarios do not all fit in memory. */
export function lazyReport(scenario: Scenario) {
  const { config, outcomes, stateAt } = runTimeline(scenario);
  const results = [
    { result: 'ok' },
    ...outcomes.map((outcome) => ({ result: outcome.result, explanation: outcomeSentence(outcome) })),
  ];
  function* states() {
    for (const [position, result] of results.entries()) {
      yield { ...result, ...reportState(config, stateAt(position), scenario.watch) };
    }
  }
  return { scenario: scenarioToJson(scenario), constants: reportConstants(config), states: states() };
}

/** What `pageframe report --json` prints. */
export function report(scenario: Scenario) {
  const { states, ...rest } = lazyReport(scenario);
  return { ...rest, states: [...states] };
}
