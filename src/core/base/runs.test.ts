import { expect, test } from 'vitest';
import { gapsIn, intersect, paint, runAt, subtract, union } from './runs';

const SIZE = 40;

/** The oracle holds one cell a unit. */
function cellsOf(ranges) {
  const cells = Array(SIZE).fill(0);
  for (const { start, end, colour = 1 } of ranges) cells.fill(colour, Number(start), Number(end));
  return cells;
}

function expectCanonical(runs) {
  for (const [at, run] of runs.entries()) {
    const before = runs[at - 1];
    expect(run.start < run.end).toBe(true);
    if (before) expect(before.end < run.start || (before.end === run.start && before.colour !== run.colour)).toBe(true);
  }
}

test.each([1, 2, 3, 4, 5])('runs agree with an array of cells, seed %i', (seed) => {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const range = () => {
    const start = below(SIZE);
    return { start: BigInt(start), end: BigInt(Math.min(SIZE, start + below(12))) };
  };
  const cells = cellsOf([]);
  let runs = [];
  for (let round = 0; round < 100; round++) {
    const [painted, colour] = [range(), below(3)];
    runs = paint(runs, painted, () => (colour ? { colour } : undefined));
    cells.fill(colour, Number(painted.start), Number(painted.end));
    expectCanonical(runs);
    expect(cells.map((_, at) => runAt(runs, BigInt(at))?.colour ?? 0)).toEqual(cells);

    const loose = [range(), range(), range()];
    const [mask, covered] = [union(loose), cellsOf(loose)];
    expectCanonical(mask);
    expect(cellsOf(mask)).toEqual(covered);
    expect(cellsOf(intersect(runs, mask))).toEqual(cells.map((cell, at) => (covered[at] ? cell : 0)));
    expect(cellsOf(subtract(runs, mask))).toEqual(cells.map((cell, at) => (covered[at] ? 0 : cell)));
    expect(cellsOf(gapsIn(runs, { start: 0n, end: BigInt(SIZE) }))).toEqual(cells.map((cell) => (cell ? 0 : 1)));
  }
});
