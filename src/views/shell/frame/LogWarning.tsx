import type { Scenario } from '../../../core/scenario/types';
import { useExplorer } from '../../../store';
import { withJobs } from '../../../worker/jobs-client';
import { Icon } from '../../kit/Icon';
import { Popover } from '../../kit/Popover';
import { Prose } from '../../kit/Prose';
import { useAnswer } from '../../kit/useAnswer';

const explained = (scenario: Scenario) => withJobs((jobs) => jobs.explain(scenario));

/** The warning that the machine's log contradicts the model, or is an excerpt. It opens on the details. */
export default function LogWarning() {
  const scenario = useExplorer((store) => store.scenario);
  const { excerpt, contradictions = [] } = useAnswer(scenario, explained)?.answer ?? {};
  const verdict = excerpt ? 'this is an excerpt' : 'the log disagrees';
  const label = (
    <>
      <Icon name="warning" />
      <span>
        Doubt<span className="what-if-verdict">: {verdict}</span>
      </span>
      <Icon name="down" />
    </>
  );
  return (
    <div role="status" className="what-if">
      {(excerpt || contradictions.length > 0) && (
        <Popover name="What is in doubt" width={380} toLeft button={{ className: 'button compact', children: label }}>
          <div className="stack">
            {[excerpt ?? [], contradictions].flat().map((text) => (
              <p key={text}>
                <Prose text={text} />
              </p>
            ))}
          </div>
        </Popover>
      )}
    </div>
  );
}
