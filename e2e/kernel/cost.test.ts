import { expect, test } from 'vitest';
import { costsOf } from '../../src/core/analysis/cost';
import { scenarioFromJson } from '../../src/core/file/json';
import { validated } from '../../src/core/file/validate';
import { configure } from '../../src/core/kernel/config';
import { boot } from '../../src/core/mm/boot';
import { problemsOf } from '../../src/core/mm/buildable';
import { memmapBytes } from '../../src/core/mm/memmap-bytes';
import { problemTitle } from '../../src/core/words/problems';
import { LAPTOP, PRESETS } from '../../src/screen/presets';
import { captures } from './captures';

const machines = [
  ...captures.map(({ name, scenario }) => ({ name, scenario: scenarioFromJson(scenario) })),
  ...PRESETS.map(({ id, scenario }) => ({ name: id, scenario: validated(scenario) })),
];

test.each(machines)('$name builds, and its cost is that of the map it boots with', ({ name, scenario }) => {
  const config = configure(scenario);
  // The toy of 64 frames needs 16 in one piece for FLATMEM's array, and its largest bank has 14.
  expect(problemsOf(scenario, config).map(({ kind }) => kind)).toEqual(name === 'toy' ? ['mapDoesNotFit'] : []);
  const { models, curve } = costsOf(scenario);
  const { parts } = models.find(({ model }) => model === config.model);
  expect(curve.points.find((point) => point.sectionSizeBits === config.sectionSizeBits).total).toBe(
    models.find(({ model }) => model === curve.model).total,
  );
  expect(parts.ram.bytes + parts.holes.bytes).toBe(memmapBytes(config, boot(config)).ramBytes);
});

test('the laptop’s section table is 2,048 pointers, one root and 64 usage records', () => {
  const [, , vmemmap] = costsOf(LAPTOP.scenario).models;
  expect(vmemmap.parts.sectionTable.bytes).toBe(2048n * 8n + 4096n + 64n * (16n + 8n + 32n));
});

test.each([
  [{ model: 'flatmem' }, 'No FLATMEM here'],
  [{ sectionSizeBits: 21 }, 'Section too small'],
  [{ model: 'classic', sectionSizeBits: 22, maxPhysmemBits: 46, freeHoles: true }, 'Not on this architecture'],
])('the laptop with %o has one problem', (change, title) => {
  const scenario = { ...LAPTOP.scenario, kernel: { ...LAPTOP.scenario.kernel, ...change } };
  expect(problemsOf(scenario, configure(scenario)).map(problemTitle)).toEqual([title]);
});
