import { expect, test } from 'vitest';
import { capture, captures } from '../../../../../e2e/kernel/captures';
import { analyse } from '../../../../core/analysis';
import { GiB } from '../../../../core/base/units';
import { scenarioFromJson } from '../../../../core/file/json';
import { FIRST_POSITION } from '../../../../core/mm/stages';
import { physicalRow } from '../../strip/physical';
import { rowsOf } from '.';

const rowsAt = (json, step) => {
  const analysis = analyse(scenarioFromJson(json), { step });
  return [physicalRow(analysis), ...rowsOf(analysis)];
};
const row = (name, step, id) => rowsAt(capture(name).scenario, step).find((each) => each.id === id);
const labels = ({ bands }) => bands.map((band) => band.words().labels[0]);

test.each(captures)('the bands of $name are sorted and disjoint at every position', ({ scenario }) => {
  for (let step = FIRST_POSITION; step <= scenario.steps.length; step++) {
    for (const { bands } of rowsAt(scenario, step)) {
      expect(bands.every((band, index) => band.start < band.end && band.start >= (bands[index - 1]?.end ?? 0n))).toBe(
        true,
      );
    }
  }
});

test('added memory is offline, and a device has no block', () => {
  expect(labels(row('x86_64-two-sockets-pmem', 2, 'blocks')).slice(-2)).toEqual([
    'memory256–263 · offline',
    'no sysfs block',
  ]);
  expect(labels(row('x86_64-two-sockets-pmem', 2, 'backing')).at(-1)).toBe('altmap · 64 MiB');
});

test('a step outlines its own range and nothing else', () => {
  for (const id of ['physical', 'blocks', 'sections', 'map', 'backing']) {
    expect(row('x86_64-two-sockets-pmem', 1, id).changed).toEqual([{ start: 32n * GiB, end: 33n * GiB }]);
  }
  expect(row('x86_64-two-sockets-pmem', 1, 'zones').changed).toEqual([]);
  expect(row('x86_64-hotplug-refused', 1, 'physical').changed).toEqual([]);
});

test('struct pages are allocated, then initialised, then usable', () => {
  const high = (step) => labels(row('x86_64-laptop', step, 'map')).slice(-3, -1);
  expect(labels(row('x86_64-laptop', -4, 'map'))).toEqual(['unmapped']);
  expect(high(-3)).toEqual(['unmapped', 'allocated, not initialised']);
  expect(high(-2)).toEqual(['32,768 struct pages, not usable yet', 'allocated, not initialised']);
  expect(high(-1)).toEqual(['32,768 struct pages', 'allocated, not initialised']);
  expect(high(0)).toEqual(['unmapped', '1,572,864 struct pages']);
});
