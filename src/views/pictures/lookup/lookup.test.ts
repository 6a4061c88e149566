import { describe, expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { walkOf } from '../../../core/analysis/walk';
import { gapsIn, spanOf } from '../../../core/base/runs';
import { MiB } from '../../../core/base/units';
import { MODELS } from '../../../core/scenario/types';
import { wordAnalysis } from '../../../core/words/analysis';
import { DEFAULT_PRESET, LAPTOP, PRESETS } from '../../../screen/presets';
import { centreOf } from '../../drawing/marks';
import { placeOf } from '../../drawing/slide';
import { compose } from '../compose';
import { lookup } from '.';

const under = (scenario, model) => ({ ...scenario, kernel: { ...scenario.kernel, model } });
const preset = (id) => PRESETS.find((each) => each.id === id);

function draw(scenario, view, [width, height] = [958, 550]) {
  const scene = { analysis: wordAnalysis(analyse(scenario, view)), view };
  const { marks, strip } = compose([{ picture: lookup, scene }], { width, height });
  const texts = marks.filter(({ kind }) => kind === 'text').map(({ text }) => text);
  return { marks, strip, texts, scene, named: (name) => marks.filter((mark) => mark.name === name) };
}

const toy = (model, view = { selection: 38n }) => draw(under(DEFAULT_PRESET.scenario, model), view);

describe('the toy, whose frames hold four struct pages each', () => {
  test('FLATMEM pays for the hole, and the sparse models say that they do not', () => {
    expect(toy('flatmem').texts).toContain('24 struct pages describe nothing: 6 frames wasted');
    expect(toy('classic').texts.join(' ')).toContain('the hole costs no struct pages');
    expect(toy('vmemmap').texts).toContain('not mapped: these addresses cost no RAM');
  });

  // FLATMEM: 13 frames from 39, and 38 / 4 = 9. Sparse: 7 frames from 45, and section 9 is the fourth present one.
  test.each(MODELS)('under %s the last arrow ends on frame 48', (model) => {
    const { marks, strip, texts } = toy(model);
    const last = marks.findLast(({ kind, fill, step }) => kind === 'path' && fill === 'selection' && step);
    const [x, y] = last.d.slice(1).split(/[ L]/).map(Number);
    expect(strip.scale.address(x - strip.left) / 256n).toBe(48n);
    expect(y).toBeCloseTo(strip.barTop, -1);
    expect(texts).toContain('stored in frame 48');
  });

  test('section_mem_map lies as many struct pages before its array as the section’s first PFN', () => {
    const { named, marks } = toy('classic');
    const first = placeOf(marks, { start: 36n, end: 37n });
    const [bias] = named('bias');
    expect(bias.width / (first.width + 1)).toBeCloseTo(36, 0);
    expect(bias.x + bias.width).toBeCloseTo(first.x, -1);
  });

  test('a click on a struct page starts the way back from it', () => {
    const cell = toy('vmemmap').marks.find(({ kind, carries }) => kind === 'box' && carries?.start === 45n);
    expect(cell.pick(centreOf(cell))).toEqual({ selection: 45n, back: true });
  });

  test('only the struct pages that both models have can slide', () => {
    expect(placeOf(toy('classic').marks, { start: 38n, end: 39n })).toBeDefined();
    expect(placeOf(toy('classic').marks, { start: 20n, end: 21n })).toBeUndefined();
  });
});

test('FLATMEM’s waste is drawn to the scale of its use', () => {
  const { named } = draw(under(LAPTOP.scenario, 'flatmem'), {});
  const widest = (name) => Math.max(...named(name).map(({ width }) => width));
  expect(widest('used') / widest('hole')).toBeCloseTo(6 / 2, 1);
});

test('a map that fits nowhere is said not to boot', () => {
  const { scene, named } = draw(under(preset('far-banks').scenario, 'flatmem'), preset('far-banks').view);
  expect(lookup.headline(scene)).toContain('would not boot');
  expect(named('stop')).toHaveLength(1);
});

test('a thousand banks take no more marks than the pixels allow', () => {
  const memory = Array.from({ length: 1000 }, (_, at) => {
    const start = BigInt(at) * 512n * MiB;
    return { start, end: start + 128n * MiB, node: 0 };
  });
  for (const model of MODELS) {
    expect(draw(under({ ...LAPTOP.scenario, memory }, model), { selection: 5n }).marks.length).toBeLessThan(1500);
  }
});

const SIZES = [
  [366, 560],
  [660, 400],
  [1500, 900],
];

test.each(PRESETS.map((each) => [each.id, each]))(
  '%s: every line of C has its numbered arrow',
  (_, { scenario, view }) => {
    const { config, state } = analyse(scenario).machine;
    const ram = spanOf(state.ram);
    const pfns = [
      view.selection,
      ram.start,
      ram.end - 1n,
      ram.end + config.pagesPerSection,
      gapsIn(state.ram, ram)[0]?.start,
    ];
    const views = [
      ...pfns.flatMap((selection) => [
        { selection },
        { selection, back: true },
        { selection, data: true },
        { selection, data: true, back: true },
      ]),
      ...[-3, -2, 1].map((step) => ({ selection: view.selection, step })),
    ];
    for (const model of MODELS) {
      for (const [at, each] of views.entries()) {
        const { marks, scene } = draw(under(scenario, model), each, SIZES[at % SIZES.length]);
        const { moves = [] } = walkOf(scene.analysis, each.back, each.data) ?? {};
        const numbers = marks.filter(({ kind, step, text }) => kind === 'text' && text === `${step}` && step);
        const where = `${model}, ${JSON.stringify(each, (_, value) => (typeof value === 'bigint' ? `${value}` : value))}`;
        const expected = moves[0] === 'notYet' ? [] : moves.map((_, index) => index + 1);
        expect([...new Set(numbers.map(({ step }) => step))].sort(), where).toEqual(expected);
        expect(
          JSON.stringify(marks.map(({ x, y, width, d }) => `${x ?? 0} ${y ?? 0} ${width ?? 0} ${d}`)),
          where,
        ).not.toMatch(/NaN|Infinity/);
      }
    }
  },
);

test('the direct map is drawn beside the vmemmap, each with this frame’s address', () => {
  const { texts, named } = draw(LAPTOP.scenario, { selection: 0x100000n, data: true });
  expect(texts).toEqual(
    expect.arrayContaining(['0xffff888100000000', '0xffffea0004000000', 'its data is frame 0x100000']),
  );
  expect(named('data')[0].x).toBeLessThan(named('struct-page')[0].x);
});

test('page_address stops at a frame of high memory', () => {
  const { named, scene } = draw(preset('i386-pc').scenario, { selection: 0x40000n, data: true, back: true });
  expect(lookup.headline(scene)).toMatch(/not in the direct map: high memory/);
  expect([named('data').length, named('stop').length]).toEqual([0, 1]);
});
