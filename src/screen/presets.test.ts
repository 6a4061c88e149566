import { expect, test } from 'vitest';
import { validated } from '../core/file/validate';
import { report } from '../core/report';
import { PRESETS, presetOf } from './presets';

test.each(PRESETS)('$id is recognised until its steps change', (preset) => {
  const scenario = validated(preset.scenario);
  expect(presetOf(scenario)).toBe(preset);
  expect(presetOf({ ...scenario, steps: [...scenario.steps, { op: 'unmapDevice', start: 0n }] })).toBeUndefined();
});

test('the only step that a preset’s kernel refuses is the guest’s 200 MiB', () => {
  const refusals = PRESETS.flatMap(({ id, scenario }) =>
    report(scenario).states.flatMap(({ result }, step) => (result === 'ok' ? [] : [[id, step, result]])),
  );
  expect(refusals).toEqual([['hotplug', 2, 'EINVAL']]);
});
