import { expect, test } from 'vitest';
import { describeMachine } from '../../core/analysis';
import { GiB, TiB } from '../../core/base/units';
import { defaultKernel } from '../../core/kernel/arch';
import { PRESETS } from '../../screen/presets';
import { lanesSvg } from './lanes-svg';
import { plainPaint } from './palette';

const bank = (start, end, node = 0) => ({ start: start * GiB, end: end * GiB, node });
const analysisOf = (scenario) => ({ scenario, machine: describeMachine(scenario) });
const machineOf = (memory, more = {}) =>
  analysisOf({ kernel: defaultKernel('x86_64'), memory, steps: [], watch: [], ...more });

const TWO_NODES = machineOf([bank(0n, 2n), bank(4n, 6n, 1)]);
const split = (svg) => svg.split('<g id="legend">');
const texts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
const paints = (svg) => new Set([...svg.matchAll(/<rect [^>]*?fill="(#\w+)"[^>]*>/g)].map(([, fill]) => fill));

test('the file has the sentence, the lane titles and the theme’s colours', () => {
  const svg = lanesSvg(TWO_NODES, {}, 1000);
  expect(svg).toMatch(/<svg xmlns="http:\/\/www.w3.org\/2000\/svg" width="1000"/);
  // 4 GiB / 4 KiB × 64 B
  expect(texts(svg).join(' ')).toContain('4 GiB of RAM needs 64 MiB of struct pages');
  expect(texts(svg)).toEqual(expect.arrayContaining(['Physical memory', 'Zones', 'Sections', 'vmemmap', 'Backed by']));
  expect([...paints(svg)]).toEqual(expect.arrayContaining(['#ffffff', '#1f6db3', '#0b7a63']));
  expect([...paints(lanesSvg(TWO_NODES, {}, 1000, { theme: 'dark' }))].slice(0, 2)).toContain('#14171d');
});

test('the legend follows the view', () => {
  const legend = (view) => texts(split(lanesSvg(TWO_NODES, view, 1000))[1]);
  expect(legend({})).toEqual(expect.arrayContaining(['RAM on node 0', 'RAM on node 1', 'hole']));
  expect(legend({}).join()).not.toMatch(/offline|device|PFN|changed/);
  expect(legend({ show: ['physical'], viewport: bank(4n, 5n), selection: 0x120000n })).toEqual([
    'RAM on node 1',
    'PFN 0x120000',
    'the lane covers that PFN',
    'the part in view',
  ]);
});

test.each(PRESETS)('$id: nothing needs a stylesheet, and picture and legend have the same fills', ({ scenario }) => {
  const svg = lanesSvg(analysisOf(scenario), {}, 1000);
  expect(svg).not.toMatch(/var\(|class=|style|href|foreignObject|color-mix|light-dark|NaN|undefined|baseline/);
  for (const [, paint] of svg.matchAll(/ (?:fill|stroke)="([^"]*)"/g)) {
    expect(paint).toMatch(/^(#[\da-f]{6}|none|url\(#[\w-]+\))$/);
  }
  for (const [, id] of svg.matchAll(/url\(#([^)]*)\)/g)) expect(svg).toContain(` id="${id}"`);
  // Paper, and the black of a clip path or the red of a refusal's label, are no lane's colour.
  const [picture, legend] = split(svg).map((part) => paints(part).add('#ffffff').add('#000000').add('#b3261e'));
  expect(legend).toEqual(picture);
});

test('a title and a caption stay text', () => {
  const svg = lanesSvg(machineOf([bank(0n, 2n)], { title: '<b>R&D</b>\u0007' }), {}, 1000, { caption: '"</text>"' });
  expect(svg).toContain('&lt;b&gt;R&amp;D&lt;/b&gt; ');
  expect(texts(svg)).toContain('&quot;&lt;/text&gt;&quot;');
  expect(svg).not.toContain('\u0007');
});

test('a file’s size follows its width, not the machine', () => {
  const memory = Array.from({ length: 4096 }, (_, at) => bank(BigInt(at) * 8n, BigInt(at) * 8n + 4n));
  expect(memory.at(-1).end).toBeGreaterThan(31n * TiB);
  expect(lanesSvg(machineOf(memory), {}, 1000).match(/<rect/g).length).toBeLessThan(4096);
});

test('colours are mixed as CSS mixes them', () => {
  expect(plainPaint('color-mix(in srgb, #ff0000 20%, #0000ff)').paint).toBe('#3300cc');
  expect(plainPaint('color(srgb 0.2 0 0.8 / 0.5)')).toEqual({ paint: '#3300cc', opacity: 0.5 });
  expect(plainPaint('rgba(0, 0, 0, 0)').paint).toBe('none');
});
