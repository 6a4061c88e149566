import { memo, type ReactNode, useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import type { Scenario } from '../../../core/scenario/types';
import { PUZZLES } from '../../../lessons/puzzles';
import { open, useExplorer } from '../../../store';
import { withJobs } from '../../../worker/jobs-client';
import type { TextTable } from '../../kit/as-text/text-table';
import { Prose } from '../../kit/Prose';
import { useAnswer } from '../../kit/useAnswer';
import { ramAsText, spendingAsText } from './as-text';
import { Findings } from './Findings';
import { Predicted } from './Predicted';
import './cost.css';

const explained = (scenario: Scenario) => withJobs((jobs) => jobs.explain(scenario));

/** It follows edits but not drags, since finding things out takes longer than a frame. */
const Explanation = memo(function Explanation() {
  const latest = useAnswer(
    useExplorer((store) => store.scenario),
    explained,
  );
  if (!latest) return null;
  const { request: scenario, answer, error } = latest;
  const asked = PUZZLES.some((puzzle) => puzzle.scenario.title === scenario.title);
  return (
    <>
      {asked && <h2>{scenario.title}</h2>}
      {error && (
        <p role="alert" className="error">
          This machine could not be explained: {error}
        </p>
      )}
      {answer && (
        <>
          {answer.disputes.length > 0 && <Predicted comparisons={answer.comparisons} />}
          <Findings scenario={scenario} findings={answer.findings} />
          {answer.disputes.length === 0 && <Predicted comparisons={answer.comparisons} />}
        </>
      )}
    </>
  );
});

/** What it holds is made only while it is open, so that a drag does not pay for it. */
function Folded({ summary, content }: { summary: string; content(): ReactNode }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && content()}
    </details>
  );
}

function Figures({ table: { caption, rows, length } }: { table: TextTable }) {
  return (
    <div className="cost-figures small">
      <h3>{caption}</h3>
      <dl>
        {rows(0, length).map(([part, size, how]) => (
          <div key={part}>
            <dt>{part}</dt>
            <dd>{size}</dd>
            <dd className="muted">{how}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

const questions = () => (
  <ul className="puzzles">
    {PUZZLES.map(({ id, scenario, view }) => (
      <li key={id}>
        <button
          type="button"
          className="inline-button"
          onClick={() => open({ scenario, view: { ...view, picture: 'cost' } })}
        >
          {scenario.title}
        </button>
      </li>
    ))}
  </ul>
);

export function CostSide({ analysis }: { analysis: Analysis }) {
  const { doubt } = analysis.machine.ramAccount;
  const ram = () => ramAsText(analysis.machine);
  const note = () => (
    <p className="muted small">
      <Prose text={ram().note ?? ''} />
    </p>
  );
  // That there is no log is the usual case. Any other doubt about the account is worth saying at once.
  const usual = doubt?.kind === 'noMemoryLine';
  return (
    <div className="stack explain">
      <Explanation />
      {doubt && !usual && note()}
      <div>
        <Folded
          summary="Where the RAM went, part by part"
          content={() => (
            <>
              <Figures table={ram().table} />
              {usual && note()}
            </>
          )}
        />
        <Folded
          summary="The arithmetic of each model"
          content={() => spendingAsText(analysis).map((table, index) => <Figures key={index} table={table} />)}
        />
        <Folded summary="Questions that others have asked" content={questions} />
      </div>
    </div>
  );
}
