import type { Problem } from '../../../core/mm/buildable';
import { problemReason, problemTitle } from '../../../core/words/problems';
import { Icon } from '../../kit/Icon';
import { Popover } from '../../kit/Popover';
import { Prose } from '../../kit/Prose';

/** The warning that Linux would not run this machine. It takes no room of its own, and opens on the reasons. */
export function WhatIf({ problems }: { problems: readonly Problem[] }) {
  const [first] = problems;
  const verdict = first && `Linux would not ${first.atBoot ? 'boot' : 'build'} this`;
  const label = (
    <>
      <Icon name="warning" />
      <span>
        What-if<span className="what-if-verdict">: {verdict}</span>
      </span>
      <Icon name="down" />
    </>
  );
  return (
    <div role="status" className="what-if">
      {first && (
        <Popover name="Why not" width={380} toLeft button={{ className: 'button compact', children: label }}>
          <div className="stack">
            <h2>{verdict}</h2>
            {problems.map((problem) => (
              <p key={problem.kind === 'notOnArch' ? problem.lacks : problem.kind}>
                <strong>{problemTitle(problem)}.</strong> <Prose text={problemReason(problem)} />
              </p>
            ))}
            <p className="muted">The pictures show what it would look like all the same.</p>
          </div>
        </Popover>
      )}
    </div>
  );
}
