import { expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { wordAnalysis } from '../../../core/words/analysis';
import { PRESETS } from '../../../screen/presets';
import { extentOf } from '../../drawing/text';
import { compose } from '../compose';
import { layout } from '.';
import { coversOf } from './cover';

function drawn(id, { width = 950, height = 560, pointer, ...change } = {}) {
  const preset = PRESETS.find((each) => each.id === id);
  const view = { ...preset.view, ...change };
  const scene = { analysis: wordAnalysis(analyse(preset.scenario, view)), view, pointer };
  const whole = compose([{ picture: layout, scene }], { width, height });
  const named = (name) => whole.marks.filter((mark) => mark.name === name);
  return { ...whole, scene, named, texts: whole.marks.filter(({ kind }) => kind === 'text') };
}

test.each(PRESETS)('$id fits a projector, and no text lies under its selection', ({ id }) => {
  for (const width of [360, 680, 950]) {
    const { height, named, texts } = drawn(id, { width, height: 410 });
    expect(height).toBe(410);
    const lines = named('through').flatMap(({ d }) => [...d.matchAll(/M([\d.]+) ([\d.]+)V([\d.]+)/g)]);
    expect(lines.length).toBeGreaterThan(0);
    const struck = texts.filter((mark) => {
      const at = extentOf(mark);
      return lines.some(([, x, top, bottom]) => at.x < +x && +x < at.x + at.width && +top < mark.y && mark.y < +bottom);
    });
    expect(struck).toEqual([]);
  }
});

test('in the PCI hole, only the zone and the root cover a frame', () => {
  const { named, scene } = drawn('laptop', { selection: 0xc0000n });
  expect([named('covered').length, named('uncovered').length]).toEqual([2, 4]);
  const { machine, trace } = scene.analysis;
  expect(Object.fromEntries(coversOf(machine, trace).map(({ title, text }) => [title, text]))).toEqual({
    Memory: 'a hole',
    Zone: 'DMA32 of node 0',
    Root: '0, allocated',
    Section: '24, not present',
    Subsection: '0, clear',
  });
});

test('an outline is explained, in the picture and in its text, only where a step changed something', () => {
  const key = ({ texts }) => texts.some(({ text }) => text === 'changed by this step');
  const added = drawn('cxl', { step: 1 });
  expect([key(added), key(drawn('laptop'))]).toEqual([true, false]);
  const [, blocks] = layout.asText(added.scene, added.strip.scale);
  expect(blocks.rows(0, blocks.length).at(-1)).toEqual([expect.stringMatching(/offline \(changed by this step\)$/)]);
});

test('an arrow leads down to the altmap, and a lesson can point into a lane', () => {
  const arrowheads = ({ marks }) => marks.filter(({ kind, fill }) => kind === 'path' && fill === 'pages-ink');
  expect([arrowheads(drawn('pmem')).length, arrowheads(drawn('laptop')).length]).toEqual([1, 0]);
  const pointer = { thing: { name: 'map', pfns: { start: 8n, end: 32n } }, text: 'wasted' };
  expect(drawn('toy52', { pointer }).named('callout')).toMatchObject([{ text: 'wasted' }]);
});
