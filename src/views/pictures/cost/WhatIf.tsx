import type { Analysis } from '../../../core/analysis';
import { plural } from '../../../core/base/format';
import { Prose } from '../../kit/Prose';
import './cost.css';

export function WhatIf({ analysis }: { analysis: Analysis }) {
  const [first, ...others] = analysis.machine.problems;
  if (!first) return null;
  return (
    <div className="callout what-if" role="note">
      <strong>What-if: Linux would not {first.atBoot ? 'boot' : 'build'} this.</strong> <Prose text={first.reason} />
      {others.length > 0 && (
        <details>
          <summary>{plural(others.length, 'more reason')}</summary>
          <ul>
            {others.map(({ title, reason }) => (
              <li key={reason}>
                <strong>{title}.</strong> <Prose text={reason} />
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
