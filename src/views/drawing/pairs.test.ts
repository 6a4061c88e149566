import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elementOf, PAGE_INK } from './elements';
import { box, path, text } from './marks';
import { akinIn, drawnAlike, unchangedIn } from './pairs';

const SEEDED = { seed: 1, numRuns: 300 };
const either = (...values) => fc.constantFrom(...values);
const maybe = (...values) => either(undefined, ...values);

const COMMON = { step: maybe(1), name: maybe('tick'), opacity: maybe(0.3), fill: maybe('pages') };
const PAINT = { fillOpacity: maybe(0.5), stroke: maybe('edge'), strokeWidth: maybe(2), dashed: maybe(true) };
const PLACE = { x: either(0, 5), y: either(0, 5) };
const FIELDS = {
  box: {
    ...COMMON,
    ...PAINT,
    ...PLACE,
    width: either(1, 2),
    height: either(1, 2),
    radius: maybe(3),
    hatch: maybe('edge'),
    hint: maybe('A hint'),
    pick: maybe(() => undefined),
  },
  path: { ...COMMON, ...PAINT, d: either('M0 0', 'M1 1') },
  text: {
    ...COMMON,
    ...PLACE,
    text: either('a', 'b'),
    size: maybe(12),
    font: maybe('bold'),
    anchor: maybe('start'),
    halo: maybe('paper'),
  },
};
const anyMark = fc.oneof(...Object.entries(FIELDS).map(([kind, own]) => fc.record({ kind: either(kind), ...own })));

test.each(Object.keys(FIELDS))('a change in any field that shows makes a %s unlike its old self', (kind) => {
  const fields = fc.record({ kind: either(kind), ...FIELDS[kind] });
  const property = fc.property(fields, fields, (mark, other) => {
    for (const key of Object.keys(FIELDS[kind])) {
      const changed = { ...mark, [key]: other[key] };
      if (drawnAlike(mark, changed)) expect(elementOf(changed, 'a', PAGE_INK)).toEqual(elementOf(mark, 'a', PAGE_INK));
    }
  });
  fc.assert(property, SEEDED);
});

test('old marks are reused in their order, and each only once', () => {
  const property = fc.property(fc.array(anyMark, { size: 'medium' }), fc.array(anyMark), (before, added) => {
    const marks = [...added, ...before.slice(2), ...added, ...before];
    const reused = akinIn(before, marks, unchangedIn(before, marks)).filter((index) => index >= 0);
    expect(reused).toEqual([...new Set(reused)].sort((a, b) => a - b));
  });
  fc.assert(property, SEEDED);
});

test('one more tick leaves the marks around it alone, and a moved box keeps its element', () => {
  const tick = (x) => text(`${x}`, { x, y: 50 });
  const bank = (width) => box({ x: 0, y: 0, width, height: 30, fill: 'node0' });
  const line = path('M0 0H9', { stroke: 'edge' });
  const [before, marks] = [
    [bank(10), tick(1), tick(3), line],
    [bank(20), tick(1), tick(2), tick(3), line],
  ];
  const unchanged = unchangedIn(before, marks);
  expect(unchanged).toEqual([-1, 1, -1, 2, 3]);
  expect(akinIn(before, marks, unchanged)).toEqual([0, 1, -1, 2, 3]);
});
