import { expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { MiB } from '../../../core/base/units';
import { changeKernel } from '../../../core/scenario/kernel';
import { MODELS } from '../../../core/scenario/types';
import { wordAnalysis } from '../../../core/words/analysis';
import { PUZZLES } from '../../../lessons/puzzles';
import { PRESETS } from '../../../screen/presets';
import { compose } from '../compose';
import { cost } from '.';

const preset = (id) => PRESETS.find((each) => each.id === id).scenario;

function drawn(scenario, view = {}, room = { width: 954, height: 560 }) {
  const scene = { analysis: wordAnalysis(analyse(scenario, view)), view };
  const { marks, height } = compose([{ picture: cost, scene }], room);
  const named = (name) => marks.filter((mark) => mark.name === name);
  const words = marks.flatMap((mark) => mark.text ?? []);
  return { marks, height, named, words, width: (name) => named(name)[0].width, headline: cost.headline(scene) };
}

test('the three bills share one scale', () => {
  const { width, headline } = drawn(preset('far-banks'));
  // 1,026 GiB of addresses at 64 bytes for each 4 KiB, of which 4 GiB are RAM.
  expect(headline).toContain('FLATMEM spends 16.03 GiB');
  expect(width('flatmem-holes') / width('flatmem-ram')).toBeCloseTo(1022 / 4, 0);
  expect(width('vmemmap-ram')).toBe(width('flatmem-ram'));
  expect(width('vmemmap-sectionTable')).toBe(2);
});

test('the curve shades the sizes below the largest buddy block, which is 4 MiB', () => {
  const { named } = drawn(preset('laptop'));
  // It starts at 2^20, seven sizes below 2^27.
  expect(named('refused')).toHaveLength(2);
});

test('a step adds what its struct pages take, by where they are', () => {
  // Two namespaces of 4 GiB, one with map=dev.
  expect(drawn(preset('pmem')).words).toContain('64 MiB in RAM, 64 MiB in an altmap');
  expect(drawn(preset('laptop')).named('spent')).toEqual([]);
});

const { scenario: puzzle } = PUZZLES.find(({ id }) => id === 'missing-ram');
const sizes = { imageBytes: 40n, crashKernelBytes: 256n, swiotlbBytes: 64n, initrdBytes: 30n, cmaBytes: 16n };
const logged = {
  ...puzzle,
  logged: { ...puzzle.logged, ...Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, size * MiB])) },
};

test('with a log, the RAM that went is drawn to scale and named part by part', () => {
  const { width, words, headline } = drawn(logged, {}, { width: 954, height: 700 });
  expect(headline).toBe('Of 8 GiB, 7.2 GiB was available at boot. Struct pages took 128 MiB, or 1.56%.');
  expect(width('ram-crashKernel') / width('ram-available')).toBeCloseTo(256 / 7373);
  expect(words).toEqual(expect.arrayContaining(['Crash kernel', 'Struct pages', 'Not explained', 'CMA']));
  expect(drawn(logged, {}, { width: 340, height: 0 }).words).toContain('5 other parts');
});

test('a map that is larger than the RAM says so', () => {
  const { words } = drawn(changeKernel(preset('far-banks'), { model: 'flatmem' }));
  expect(words).toContain('Struct pages take 16.03 GiB, which does not fit.');
});

test('a released link shows only the parts that it names', () => {
  const titles = ['What each model spends', 'By section size', 'Where the RAM went'];
  const shown = (view) => titles.filter((title) => drawn(preset('laptop'), view).words.includes(title));
  expect(shown({})).toEqual(titles);
  expect(shown({ show: ['cost'] })).toEqual([titles[0]]);
  expect(shown({ show: ['cost', 'curve'] })).toEqual(titles.slice(0, 2));
  expect(shown({ show: ['trace'], sideTab: 'explain' })).toEqual([titles[2]]);
});

test.each(PRESETS)('$id fits a projector under every model, with every total in view', ({ scenario }) => {
  for (const model of MODELS) {
    for (const [step, width, height] of [
      [-4, 340, 900],
      [undefined, 664, 408],
    ]) {
      const whole = drawn(changeKernel(scenario, { model }), { step }, { width, height });
      expect(whole.height).toBe(height);
      expect(whole.named('total')).toHaveLength(3);
      expect(JSON.stringify(whole.marks, (_, value) => (typeof value === 'bigint' ? 0 : value))).not.toMatch(
        /NaN|null|undefined/,
      );
    }
  }
});
