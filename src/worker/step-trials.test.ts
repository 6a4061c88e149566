import { expect, test } from 'vitest';
import { GiB } from '../core/base/units';
import { runTimeline } from '../core/steps/timeline';
import { guest } from '../lessons/course/scenes';
import { startingStep } from './step-trials';

const extent = { start: 8n * GiB, size: GiB };
const add = { op: 'add', ...extent, node: 0, memmapOnMemory: false };

function removal(...steps) {
  const { config, stateAt } = runTimeline(guest(...steps));
  return startingStep(config, stateAt(steps.length), { op: 'remove' });
}

test('a removal starts from added memory, online or not', () => {
  expect(removal(add)).toEqual({ op: 'remove', ...extent });
  expect(removal(add, { op: 'online', ...extent, zone: 'movable' })).toEqual({ op: 'remove', ...extent });
});

test('with only boot memory, it starts from the top of that and not from empty space', () => {
  const { start, size } = removal();
  expect(start).toBeGreaterThanOrEqual(4n * GiB);
  expect(start + size).toBe(5n * GiB);
});
