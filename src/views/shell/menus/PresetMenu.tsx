import { architectures } from '../../../core/kernel/arch';
import type { Scenario } from '../../../core/scenario/types';
import { PRESETS, presetOf } from '../../../screen/presets';
import { open, useExplorer } from '../../../store';

const labelOf = ({ title, kernel }: Scenario) => `${title || 'Your machine'} · ${architectures[kernel.arch].label}`;

function choose(id: string) {
  const preset = PRESETS.find((each) => each.id === id);
  if (preset) open(preset);
}

export function PresetMenu() {
  const scenario = useExplorer((store) => store.scenario);
  const preset = presetOf(scenario);
  const edited = PRESETS.some((each) => each.scenario.title === scenario.title);
  return (
    <select
      aria-label="Machine"
      style={{ maxWidth: '17rem' }}
      value={preset?.id ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      {!preset && <option value="">{labelOf(scenario) + (edited ? ' (edited)' : '')}</option>}
      {PRESETS.map((each) => (
        <option key={each.id} value={each.id}>
          {labelOf(each.scenario)}
        </option>
      ))}
    </select>
  );
}
