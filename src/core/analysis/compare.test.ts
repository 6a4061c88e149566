import { expect, test } from 'vitest';
import { scenarioFromJson } from '../file/json';
import { variantOf } from '../file/validate';
import { reversed, tiedPfn } from '../scenario/variant';
import { comparisonInWords } from '../words/compare';
import { kernelPhrase } from '../words/options';
import { analyse } from '.';
import { compare } from './compare';
import { suggestionsFor } from './compare-options';

const machine = (kernel, memory, steps = []) =>
  scenarioFromJson({ version: 1, kernel, memory: memory.map(([start, end]) => ({ start, end })), steps });

const BANKS = [
  ['0', '1G'],
  ['4G', '5G'],
];
const pc = machine({ arch: 'x86_64' }, BANKS);
const arm = machine({ arch: 'arm64' }, [['1G', '2G']], [{ op: 'pin', pfn: '0x40013' }]);

function compared(scenario, variant, selection) {
  const second = variantOf(scenario, variant);
  const { sentences, rows } = comparisonInWords(
    compare(
      analyse(scenario, { selection }),
      analyse(second, { selection: tiedPfn(selection, scenario.kernel, second.kernel) }),
    ),
  );
  return {
    sentences,
    rows: Object.fromEntries(rows.map(({ label, cells }) => [label, cells.map(({ text }) => text)])),
  };
}

test('equal kernels have no differences', () => {
  expect(compared(pc, {}, 5n)).toEqual({ sentences: ['None of the figures compared here differs.'], rows: {} });
});

test('FLATMEM pays for the hole, and calls it valid', () => {
  const { rows, sentences } = compared(pc, { model: 'flatmem' }, 0x80000n);
  // 3 GiB of hole at 64 bytes for each 4 KiB.
  expect(rows['struct pages for holes']).toEqual(['0 B', '48 MiB']);
  expect(rows['struct pages for RAM']).toBeUndefined();
  expect(rows['Present sections']).toEqual(['16 × 128 MiB', 'none']);
  // 2^(46 − 27) sections, 256 to a root.
  expect(rows['Allocated roots']).toEqual(['1 out of 2,048', 'none']);
  expect(sentences).toContain('PFN 0x80000 is valid with FLATMEM, but not with vmemmap.');
  expect(sentences).toContain('Linux would not build this machine with FLATMEM.');
});

test('a static table saves classic sparse two reads', () => {
  const classic = variantOf(pc, { model: 'classic' });
  expect(compared(classic, { sparsememExtreme: false }).rows['`pfn_to_page`']).toEqual(['3 reads', '1 read']);
});

test('a step that ends differently comes first', () => {
  const guest = machine({ arch: 'x86_64' }, BANKS, [{ op: 'add', start: '8G', size: '128M' }]);
  expect(compared(guest, { sectionSizeBits: 30 }).sentences[0]).toBe(
    'Step 1, add 128 MiB, succeeds with 128 MiB sections, but is refused (EINVAL) with 1 GiB sections.',
  );
});

test('page sizes are tied by physical address', () => {
  const large = variantOf(arm, { pageSize: 65536 });
  expect(large.steps[0].pfn).toBe(0x4001n);
  expect(kernelPhrase(large.kernel, arm.kernel, 'B')).toBe('64 KiB pages');
  const { rows } = compared(arm, { pageSize: 65536 }, 0x40013n);
  expect(rows['Selected PFN']).toEqual(['0x40013', '0x4001']);
  expect(rows['struct pages for RAM']).toEqual(['16 MiB', '1 MiB']);
  expect(tiedPfn(0x4001n, large.kernel, arm.kernel, 0x40013n)).toBe(0x40013n);
  expect(tiedPfn(0x4002n, large.kernel, arm.kernel, 0x40013n)).toBe(0x40020n);
});

test('a second side that cannot reach the RAM is refused', () => {
  expect(() => variantOf(pc, { maxPhysmemBits: 32 })).toThrow('MAX_PHYSMEM_BITS is 32');
});

test.each([pc, arm])('every suggestion changes the kernel, and can be reversed', (scenario) => {
  const suggestions = suggestionsFor(scenario);
  expect(suggestions.length).toBeGreaterThan(4);
  for (const { variant } of suggestions) {
    const second = variantOf(scenario, variant);
    expect(second.kernel).not.toEqual(scenario.kernel);
    expect(variantOf(second, reversed(scenario.kernel, variant)).kernel).toEqual(scenario.kernel);
  }
});

test('three models are compared at once, and those that agree are named together', () => {
  const scenario = machine({ arch: 'x86_64' }, [
    ['0x40000000', '0x80000000'],
    ['0x100000000', '0x140000000'],
  ]);
  const [a, b, c] = ['flatmem', 'classic', 'vmemmap'].map((model) =>
    analyse(variantOf(scenario, { model }), { selection: 0x90000n }),
  );
  const { about, rows } = comparisonInWords(compare(a, b, c));
  expect(about.validity).toBe('PFN 0x90000 is valid with FLATMEM, but not with Classic sparse or vmemmap.');
  // Neither bank has a hole of its own, so the sparse models have 2 GiB of valid frames.
  expect(
    rows
      .find(({ label }) => label === 'Valid PFNs')
      .cells.slice(1)
      .map(({ text }) => text),
  ).toEqual(['524,288', '524,288']);
});
