import { expect, test } from 'vitest';
import { describeMachine } from '../../../core/analysis';
import { GiB, TiB } from '../../../core/base/units';
import { defaultKernel } from '../../../core/kernel/arch';
import { axisOf } from '../axis/machine-axis';
import { createScale } from '../axis/scale';
import { layoutRow } from '../lanes/layout';
import { physicalRow } from '../strip/physical';
import { rowsOf } from './rows';

const WIDTH = 1100;

function draw(banks, { viewport, ...kernel } = {}) {
  const memory = banks.map(([start, end]) => ({ start, end, node: 0 }));
  const scenario = { kernel: { ...defaultKernel(kernel.arch ?? 'x86_64'), ...kernel }, memory, steps: [], watch: [] };
  const analysis = { scenario, machine: describeMachine(scenario) };
  const scale = createScale(axisOf(analysis, false), viewport, WIDTH, analysis.machine.config.pageSize);
  return Object.fromEntries(
    [physicalRow(analysis), ...rowsOf(analysis)].map((row) => [row.id, layoutRow(scale, row, 0)]),
  );
}

const texts = (layout) => layout.labels.map(({ text }) => text);

test('a one-page hole in 60 TiB leaves a mark', () => {
  const { physical } = draw([
    [0n, 30n * TiB],
    [30n * TiB + 4096n, 60n * TiB],
  ]);
  const hole = physical.boxes.find(({ look }) => look === 'hole');
  expect(hole.x1 - hole.x0).toBeCloseTo(2);
});

test('what is drawn of 4,096 banks is bounded by the width', () => {
  const rows = draw(Array.from({ length: 4096 }, (_, n) => [BigInt(n) * 2n * GiB, BigInt(n) * 2n * GiB + GiB]));
  for (const { boxes } of Object.values(rows)) expect(boxes.length).toBeLessThan(WIDTH);
});

test('the deepest zoom gives each struct page its address', () => {
  const { map } = draw([[0n, 8n * GiB]], { viewport: { start: 4n * GiB, end: 4n * GiB + 2n * 4096n } });
  expect(texts(map)).toEqual(['0xffffea0004000000', '0xffffea0004000040']);
});

test('the toy numbers its frames of RAM and every struct page of its mem_map, in decimal', () => {
  const { physical, map } = draw(
    [
      [0n, 0x800n],
      [0x3800n, 0x4000n],
    ],
    { arch: 'toy' },
  );
  const upTo = (from, to) => Array.from({ length: to - from }, (_, index) => `${from + index}`);
  expect(texts(physical)).toEqual([...upTo(0, 8), ...upTo(56, 64), 'hole: no RAM']);
  expect(texts(map)).toEqual(upTo(0, 64));
});

test('FLATMEM pays for a hole, ARM frees it, and vmemmap leaves it unmapped', () => {
  const banks = [
    [0n, GiB],
    [2n * GiB, 3n * GiB],
  ];
  expect(texts(draw(banks, { model: 'flatmem' }).map)).toContain('16 MiB for the hole');
  expect(texts(draw(banks, { arch: 'arm' }).map)).toContain('8 MiB freed');
  expect(texts(draw(banks).map)).toContain('unmapped');
});
