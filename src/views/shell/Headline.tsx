import type { Analysis } from '../../core/analysis';
import { headlineOf } from '../../core/words/headline';
import { presetOf } from '../../screen/presets';
import { Prose } from '../kit/Prose';

/** What you are looking at, and for a preset, why it is worth a look. */
export function Headline({ analysis: { scenario, machine } }: { analysis: Analysis }) {
  const point = presetOf(scenario)?.point;
  return (
    <div>
      <p className="headline">
        <Prose text={headlineOf(machine)} />
      </p>
      {/* The line stays when it is empty, or the picture would jump under the first drag. */}
      <p className="point muted small">{point && <Prose text={point} />}</p>
    </div>
  );
}
