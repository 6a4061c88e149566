import { expect, test } from 'vitest';
import { suggestStep } from '../../src/core/advice/suggest';
import { describeMachine } from '../../src/core/analysis';
import { scenarioFromJson } from '../../src/core/file/json';
import { validated } from '../../src/core/file/validate';
import { blockSize } from '../../src/core/kernel/sizes';
import { withRemedy } from '../../src/core/scenario/steps';
import { DEVICE_TYPES } from '../../src/core/scenario/types';
import { applyStep } from '../../src/core/steps';
import { runTimeline } from '../../src/core/steps/timeline';
import { PRESETS } from '../../src/screen/presets';
import { captures } from './captures';

const captured = captures.map(({ name, scenario }) => ({ name, scenario: scenarioFromJson(scenario) }));
const machines = [...captured, ...PRESETS.map(({ id, scenario }) => ({ name: id, scenario }))];

const refusals = captured.flatMap(({ name, scenario }) =>
  runTimeline(scenario).outcomes.flatMap(({ result }, index) =>
    result === 'ok' ? [] : [{ name, scenario, index, result }],
  ),
);

const HOPELESS = [
  'blockAlreadyInState',
  'noSuchBlock',
  'noDeviceAt',
  'blockInTwoZones',
  'blockHasHole',
  'blockIsBootMemory',
  'blockSplitsVmemmapPage',
  'blockStillOnline',
];

test.each(refusals)('$name: the $result of step index $index has a remedy that works', ({ scenario, index }) => {
  const { remedy, outcome } = describeMachine(scenario, index + 1);
  const { outcomes } = runTimeline(validated(withRemedy(scenario, index, remedy)));
  const results = outcomes.slice(index, index + remedy.steps.length).map(({ result }) => result);
  expect(results).toEqual(remedy.steps.map(() => 'ok'));
  // Only a step with nothing to do, or nothing that it could ever do, is dropped.
  if (remedy.steps.length === 0) expect(HOPELESS).toContain(outcome.cause.kind);
});

test.each(machines)('$name: a suggested step succeeds wherever one can', ({ scenario }) => {
  const { config, stateAt } = runTimeline(scenario);
  for (let position = 0; position <= scenario.steps.length; position++) {
    const state = stateAt(position);
    const has = (...types) => state.devices.some(({ type }) => types.includes(type));
    const works = (step) => applyStep(config, state, step).outcome.result === 'ok';
    const block = blockSize(config);
    const anyBlock = (op) =>
      state.blocks.some(({ start, end }) =>
        [start, (start + end) / 2n, end - 1n].some((at) => works({ op, start: at * block, size: block, zone: 'auto' })),
      );
    const possible = [
      [{ op: 'add' }, config.hotplug],
      [{ op: 'online' }, anyBlock('online')],
      [{ op: 'offline' }, anyBlock('offline')],
      [{ op: 'remove' }, config.hotplug],
      ...DEVICE_TYPES.map((type) => [{ op: 'mapDevice', type }, config.zoneDevice]),
      [
        { op: 'unmapDevice' },
        state.devices.some(({ start }) => works({ op: 'unmapDevice', start: start * config.pageSize })),
      ],
      [{ op: 'pin' }, true],
      [{ op: 'touch' }, true],
      [{ op: 'unpin' }, state.used?.some(({ pins }) => pins > 0)],
      [{ op: 'read' }, has('fsdax', 'devdax')],
      [{ op: 'migrate' }, has('private', 'coherent')],
      [{ op: 'dma' }, has('p2pdma')],
    ];
    for (const [wish, can] of possible) {
      const step = suggestStep(config, state, wish);
      expect(step).toMatchObject(wish);
      if (can) expect(works(step), `${JSON.stringify(wish)} at ${position}`).toBe(true);
    }
  }
});
