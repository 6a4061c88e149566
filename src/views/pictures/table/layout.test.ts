import { expect, test } from 'vitest';
import { GiB, TiB } from '../../../core/base/units';
import { defaultKernel } from '../../../core/kernel/arch';
import { configure } from '../../../core/kernel/config';
import { boot } from '../../../core/mm/boot';
import { layoutGrid, sectionsAt } from './layout';

function lay(banks, kernel = {}, selected = undefined) {
  const memory = banks.map(([start, end, node = 0]) => ({ start, end, node }));
  const config = configure({ kernel: { ...defaultKernel('x86_64'), ...kernel }, memory });
  return { config, layout: layoutGrid(config, boot(config), 580, selected) };
}

test('folds NULL roots, each of which would cover 32 GiB', () => {
  const { layout } = lay([
    [0n, GiB],
    [64n * GiB, 65n * GiB, 1],
  ]);
  expect(layout.roots.map(({ label }) => label)).toEqual(['[0]', '[1] NULL', '[2]', '[3] … [2047] NULL']);
  expect(layout.legend.map(([label]) => label)).toEqual(['node 0', 'node 1']);
});

test('the legend of a machine with one node does not name it', () => {
  expect(lay([[0n, GiB]]).layout.legend.map(([label]) => label)).toEqual(['RAM']);
});

test('64 TiB shows only the roots around the selection', () => {
  const { layout } = lay([[0n, 64n * TiB]], {}, 1000n * 256n);
  expect(layout.blocks.map(({ number }) => number)).toEqual([999n, 1000n, 1001n]);
  expect(layout.roots).toHaveLength(5);
  expect(layout.blocks[0].paths).toEqual([['tone-node0', 'M0 0h160v160h-160z']]);
});

test('a static table of 33 million rows draws one block', () => {
  const { layout } = lay([[0n, GiB]], { vaBits: 57, sparsememExtreme: false }, 30_000_000n);
  expect(layout.blocks.map(({ sections }) => sections)).toEqual([{ start: 29_999_104n, end: 30_000_128n }]);
});

test('a point finds its cell or its root', () => {
  const { config, layout } = lay([[0n, GiB]]);
  expect(sectionsAt(config, layout, 3.5 * layout.pitch, layout.top + 1.5 * layout.pitch)).toEqual({
    start: 35n,
    end: 36n,
  });
  expect(sectionsAt(config, layout, 300, 10)).toEqual({ start: 256n, end: 2n ** 19n });
  expect(sectionsAt(config, layout, 300, layout.top - 5)).toBeUndefined();
});

test('roots off the page say how many of them are allocated', () => {
  const { layout } = lay([0n, 1n, 2n, 10n, 20n].map((root) => [root * 32n * GiB, (root * 32n + 1n) * GiB]));
  expect(layout.roots.at(-1).label).toBe('[3] … [2047]: 2 allocated');
});
