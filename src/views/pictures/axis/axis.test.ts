import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, lengthOf } from '../../../core/base/runs';
import { GiB, TiB } from '../../../core/base/units';
import { addressAt, foldedAxis, positionOf } from './axis';
import { createScale, FEWEST_PAGES, zoomedAbout } from './scale';
import { foldMarksOf, ticksOf } from './ticks';

const PAGE = 4096n;
const LIMIT = 2n ** 56n;
const at = (start, size) => ({ start, end: start + size });
const farBanks = foldedAxis([at(0n, 2n * GiB), at(4n * GiB, 6n * GiB), at(60n * TiB, 4n * GiB)], LIMIT);

test('a far gap folds and says its size, and the PCI hole does not', () => {
  const marks = foldMarksOf(createScale(farBanks, undefined, 1000, PAGE));
  expect(marks.map(({ text }) => text)).toEqual(['59.99 TiB', '63.94 PiB']);
});

test('banks on both sides of a fold are drawn to one scale', () => {
  const { x } = createScale(farBanks, undefined, 1000, PAGE);
  expect(x(60n * TiB + 4n * GiB) - x(60n * TiB)).toBeCloseTo(2 * (x(2n * GiB) - x(0n)));
});

test('the axis keeps order, and loses no page, for any banks', () => {
  const address = fc.bigInt(0n, 2n ** 43n).map((pfn) => pfn * PAGE);
  const bank = fc
    .tuple(address, fc.integer({ min: 12, max: 44 }))
    .map(([start, bits]) => at(start, 2n ** BigInt(bits)));
  const property = fc.property(fc.array(bank, { minLength: 1, maxLength: 30 }), address, (banks, probe) => {
    const axis = foldedAxis(banks, LIMIT);
    expect(positionOf(axis, probe + PAGE)).toBeGreaterThan(positionOf(axis, probe));
    expect(addressAt(axis, positionOf(axis, probe + 1n)) / PAGE).toBe(probe / PAGE);
  });
  fc.assert(property, { seed: 1 });
});

test.each([300, 720, 990])('zooming about x = %i keeps its address in view, down to single pages', (x) => {
  let scale = createScale(farBanks, undefined, 1000, PAGE);
  for (let step = 0; step < 40; step++) {
    const target = scale.address(x);
    scale = createScale(farBanks, zoomedAbout(scale, x, 4), 1000, PAGE);
    expect(contains(scale.visible, target)).toBe(true);
    expect(ticksOf(scale, { arch: 'x86_64', pageSize: PAGE }).length).toBeLessThan(20);
  }
  expect((lengthOf(scale.visible) + PAGE / 2n) / PAGE).toBe(FEWEST_PAGES);
});

test('zooming out ends with everything in view', () => {
  expect(zoomedAbout(createScale(farBanks, at(0n, 8n * GiB), 1000, PAGE), 500, 1 / 4)).toBeUndefined();
});

test('a small device far from RAM is wide enough to see', () => {
  const { x } = createScale(foldedAxis([at(0n, 8n * GiB), at(TiB, 512n * PAGE)], LIMIT), undefined, 1000, PAGE);
  expect(x(TiB + 512n * PAGE) - x(TiB)).toBeGreaterThan(50);
});
