import { expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { GiB, TiB } from '../../../core/base/units';
import { defaultKernel } from '../../../core/kernel/arch';
import { changeKernel } from '../../../core/scenario/kernel';
import { MODELS } from '../../../core/scenario/types';
import { wordAnalysis } from '../../../core/words/analysis';
import { PRESETS } from '../../../screen/presets';
import { compose } from '../compose';
import { table } from '.';

const x86 = (banks, kernel = {}) => ({
  kernel: { ...defaultKernel('x86_64'), ...kernel },
  memory: banks.map(([start, end]) => ({ start, end, node: 0 })),
  steps: [],
  watch: [],
});

function drawn(scenario, view = {}, room = { width: 954, height: 540 }) {
  const scene = { analysis: wordAnalysis(analyse(scenario, view)), view };
  const { marks, strip } = compose([{ picture: table, scene }], room);
  const named = (name) => marks.filter((mark) => mark.name === name);
  return { marks, strip, named, words: marks.flatMap((mark) => mark.text ?? []), headline: table.headline(scene) };
}

const TWO_ROWS = [
  [0n, GiB],
  [64n * GiB, 65n * GiB],
];

test('x86-64 has 2,048 roots of 32 GiB, and a row only under those with RAM', () => {
  const { named, words, headline } = drawn(x86(TWO_ROWS));
  // 2,048 pointers and two pages, against 2^19 entries of 16 bytes.
  expect(headline).toBe('2 of 2,048 rows exist, so the table takes 24 KiB and not 8 MiB.');
  expect(named('row')).toHaveLength(2);
  expect(words).toEqual(expect.arrayContaining(['[0]', '[1] NULL', '[2]', '[2047] NULL']));
});

test('a click selects an entry, a root or a subsection', () => {
  const { named } = drawn(x86(TWO_ROWS), { selection: 0n });
  const [row, bits] = [named('row')[1], named('frames')[0]];
  expect(row.pick({ x: row.x + (row.width * 3.5) / 256 }).selection).toBe(515n * 0x8000n);
  expect(named('root')[1].pick().selection).toBe(256n * 0x8000n);
  expect(bits.pick({ x: bits.x + bits.width }).selection).toBe(63n * 512n);
});

test('a boot section is present, mapped, online and early, and is joined to the strip', () => {
  const { words, named } = drawn(x86(TWO_ROWS), { selection: 0n });
  expect(words).toEqual(expect.arrayContaining(['present 1', 'has map 1', 'online 1', 'early 1', 'taint 0']));
  expect(words.join()).toContain('0xffffea0000000000');
  expect(named('join')).toHaveLength(1);
});

test('pfn_valid fails at a NULL root or at an empty entry', () => {
  expect(drawn(x86(TWO_ROWS), { selection: 256n * 0x8000n }).words).toContain(
    'It has no entry, because root 1 is NULL.',
  );
  expect(drawn(x86(TWO_ROWS), { selection: 100n * 0x8000n }).words).toContain('has map 0');
});

test('64 TiB, and a static table of 33 million entries, show the rows around the selection', () => {
  const full = drawn(x86([[0n, 64n * TiB]]), { selection: 1000n * 256n * 0x8000n });
  expect(full.words).toEqual(expect.arrayContaining(['[999]', '[1000]', '[1001]']));
  const fixed = drawn(x86(TWO_ROWS, { vaBits: 57, sparsememExtreme: false }), { selection: 30_000_000n * 0x8000n });
  expect(fixed.headline).toBe('A static table takes 512 MiB for 33,554,432 entries, with 16 in use.');
  expect(fixed.named('entry')).toHaveLength(1);
});

test('FLATMEM shows the subtraction in place of a table', () => {
  const { scenario } = PRESETS.find(({ id }) => id === 'arm-board');
  const first = scenario.memory[0].start / 4096n;
  const { named } = drawn(changeKernel(scenario, { model: 'flatmem' }), { selection: first + 5n });
  expect(named('no-table')).toHaveLength(1);
  expect(named('index')[0].text).toMatch(/= index 0x5$/);
});

test.each(PRESETS)('$id is drawn with few marks, for every model, size and stage', ({ scenario, view }) => {
  for (const model of MODELS) {
    for (const [step, width, height] of [
      [-4, 340, 0],
      [-2, 664, 408],
      [undefined, 1424, 868],
      [undefined, 340, 0],
    ]) {
      const { marks } = drawn(
        changeKernel(scenario, { model }),
        { selection: view.selection, step },
        { width, height },
      );
      expect(marks.length).toBeLessThan(400);
      expect(JSON.stringify(marks, (_, value) => (typeof value === 'bigint' ? 0 : value))).not.toMatch(
        /NaN|null|undefined/,
      );
    }
  }
});
