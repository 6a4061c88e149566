import { expect, test } from 'vitest';
import { placeStops, positionAt, visibleStops } from './layout';

function track(width, count, refusedAt) {
  const steps = Array.from({ length: count }, () => ({ op: 'offline', start: 0n, size: 1n << 27n }));
  const outcomes = steps.map((_, index) => ({ result: index + 1 === refusedAt ? 'EBUSY' : 'ok' }));
  return placeStops(width, steps, outcomes);
}

test('a short timeline names every stop', () => {
  expect(visibleStops(1000, track(1000, 8), 0).labels).toHaveLength(13);
});

test.each([370, 1000])('1,024 steps in %i px keep the step in view and the refused one', (width) => {
  const { marks, labels } = visibleStops(width, track(width, 1024, 700), 100);
  expect(marks.length).toBeLessThanOrEqual(width / 15);
  expect(labels.map(({ text }) => text)).toContain('offline: EBUSY');
  expect(labels.map(({ position }) => position)).toContain(100);
});

test.each([0, 3, 1024])('with %i steps, every position lies on the track and can be pointed at', (count) => {
  const stops = track(1000, count);
  expect(stops.map(({ x }) => positionAt(stops, x))).toEqual(stops.map((_, index) => index - 4));
  expect(stops.every(({ x }) => x > 0 && x < 1000)).toBe(true);
});
