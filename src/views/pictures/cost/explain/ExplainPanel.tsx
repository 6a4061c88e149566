import type { Scenario } from '../../../../core/scenario/types';
import { PUZZLES } from '../../../../lessons/puzzles';
import { open, useExplorer } from '../../../../store';
import { withJobs } from '../../../../worker/jobs-client';
import { useAnswer } from '../../../kit/useAnswer';
import { Findings } from './Findings';
import { Predicted } from './Predicted';
import { RamBar } from './RamBar';
import './explain.css';

const explained = (scenario: Scenario) => withJobs((jobs) => jobs.explain(scenario));

function Puzzles() {
  return (
    <details>
      <summary>Questions that others have asked</summary>
      <ul className="puzzles">
        {PUZZLES.map((puzzle) => (
          <li key={puzzle.id}>
            <button type="button" className="inline-button" onClick={() => open(puzzle)}>
              {puzzle.scenario.title}
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

export function ExplainPanel() {
  const latest = useAnswer(
    useExplorer((store) => store.scenario),
    explained,
  );
  if (!latest) return null;
  const { request: scenario, answer, error } = latest;
  const asked = PUZZLES.some((puzzle) => puzzle.scenario.title === scenario.title);
  // With a log, the bar is what was asked for; without one, it says little.
  const logged = scenario.logged?.availableBytes !== undefined;
  return (
    <div className="stack explain">
      {asked && <h2>{scenario.title}</h2>}
      {error && (
        <p role="alert" className="error">
          This machine could not be explained: {error}
        </p>
      )}
      {answer && (
        <>
          {logged && <RamBar account={answer.ram} />}
          <Findings scenario={scenario} findings={answer.findings} />
          {!logged && <RamBar account={answer.ram} />}
          <Predicted comparisons={answer.comparisons} />
        </>
      )}
      <Puzzles />
    </div>
  );
}
