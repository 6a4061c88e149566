import type { Analysis } from '../../../core/analysis';
import { plural } from '../../../core/base/format';
import { problemReason, problemTitle } from '../../../core/words/problems';
import { Prose } from '../../kit/Prose';
import './cost.css';

export function WhatIf({ analysis }: { analysis: Analysis }) {
  const [first, ...others] = analysis.machine.problems;
  if (!first) return null;
  return (
    <div className="callout what-if" role="note">
      <strong>What-if: Linux would not {first.atBoot ? 'boot' : 'build'} this.</strong>{' '}
      <Prose text={problemReason(first)} />
      {others.length > 0 && (
        <details>
          <summary>{plural(others.length, 'more reason')}</summary>
          <ul>
            {others.map((problem) => (
              <li key={problem.kind === 'notOnArch' ? problem.lacks : problem.kind}>
                <strong>{problemTitle(problem)}.</strong> <Prose text={problemReason(problem)} />
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
