import { expect, test } from 'vitest';
import { scenarioFromJson } from '../../src/core/file/json';
import { report } from '../../src/core/report';
import { captures } from './captures';

test.each(captures)('$name matches the kernel', ({ scenario, expected }) => {
  const { constants, states } = report(scenarioFromJson(scenario));
  expect(constants).toEqual(expected.constants);
  expect(states.map(({ explanation: _, ...state }) => state)).toEqual(expected.states);
});
