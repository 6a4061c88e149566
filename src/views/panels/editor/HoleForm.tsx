import { formatRange } from '../../../core/base/format';
import { touching } from '../../../core/base/runs';
import { punchHole } from '../../../core/scenario/banks';
import type { Scenario } from '../../../core/scenario/types';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { readQuantity } from '../../kit/forms/useField';
import { useRefusal } from '../../kit/forms/useRefusal';

function punch(scenario: Scenario, form: FormData): string | undefined {
  const start = readQuantity(String(form.get('start')), 'The hole’s start');
  if (typeof start === 'string') return start;
  const size = readQuantity(String(form.get('size')), 'The hole’s size');
  if (typeof size === 'string') return size;
  if (size === 0n) return 'The hole’s size must be more than 0.';
  const hole = { start, end: start + size };
  if (touching(scenario.memory, hole).length === 0) return `There is no RAM at ${formatRange(hole)}.`;
  return tryEdit(punchHole(scenario, hole));
}

export function HoleForm({ scenario }: { scenario: Scenario }) {
  const [refusal, refuse] = useRefusal<string>(scenario);
  return (
    <form
      className="hole-form row"
      autoComplete="off"
      spellCheck={false}
      onSubmit={(event) => {
        event.preventDefault();
        refuse(punch(scenario, new FormData(event.currentTarget)));
      }}
    >
      <label>
        Hole at <input name="start" className="mono" />
      </label>
      <label>
        of size <input name="size" className="mono" />
      </label>
      <button type="submit" className="button">
        Punch a hole
      </button>
      <Refusal text={refusal} />
    </form>
  );
}
