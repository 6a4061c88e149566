import { expect, test } from 'vitest';
import { lengthOf } from '../../base/runs';
import { GiB, KiB, MiB, TiB } from '../../base/units';
import { defaultKernel } from '../../kernel/arch';
import { analyse } from '..';
import { mappingCosts, namespaceParts } from './namespace';

function pmem(size, more = {}) {
  const step = { op: 'mapDevice', type: 'fsdax', node: 0, map: 'dev', start: TiB, size, ...more };
  const memory = [{ start: 0n, end: 8n * GiB, node: 0 }];
  const scenario = { kernel: defaultKernel('x86_64'), memory, steps: [step], watch: [] };
  return { scenario, ...mappingCosts(scenario, 0, step) };
}

test('offers what ndctl reports for real namespaces', () => {
  const inGiB = (size) => (Number(pmem(size).dev.offered) / 2 ** 30).toFixed(2);
  expect([1500n * GiB, 756n * GiB].map(inGiB)).toEqual(['1476.56', '744.19']);
  expect(pmem(256n * MiB).dev.offered).toBe(250n * MiB);
  expect(pmem(249n * GiB).dev.offered).toBe(263_182_090_240n);
  expect(pmem(2n * GiB).dev.offered).toBe(2_111_832_064n);
  expect(pmem(2n * GiB, { align: 4n * KiB }).mem.offered).toBe(2_145_386_496n);
  expect(pmem(2n * GiB, { align: GiB }).dev.offered).toBe(GiB);
  expect(pmem(GiB, { align: GiB }).dev.outcome.result).toBe('ENXIO');
});

test('the map moves between the device and RAM, but for a part of a section', () => {
  const { dev, mem } = pmem(GiB + 64n * MiB);
  expect(dev).toMatchObject({ altmapBytes: 16n * MiB, ramBytes: MiB });
  expect(mem).toMatchObject({ altmapBytes: 0n, ramBytes: 17n * MiB });
});

test('huge pages of struct pages leave padding after the info block', () => {
  const { state } = analyse(pmem(256n * MiB).scenario).machine;
  expect(namespaceParts(state, state.devices[0].namespace).map((part) => [part.kind, lengthOf(part)])).toEqual([
    ['info', 8n * KiB],
    ['padding', 2n * MiB - 8n * KiB],
    ['structPages', 4n * MiB],
    ['data', 250n * MiB],
  ]);
});

test('a 2 MiB compound page keeps two of its eight vmemmap pages', () => {
  const { scenario, mem } = pmem(GiB, { type: 'devdax', map: 'mem' });
  expect(mem).toMatchObject({ ramBytes: 4n * MiB, sharedBytes: 12n * MiB });
  const backing = (page) => analyse(scenario, { selection: (1n << 28n) + page }).trace.steps[2].backing.sharedWith;
  expect([127n, 128n].map(backing)).toEqual([undefined, 0xffffea0400001000n]);
});
