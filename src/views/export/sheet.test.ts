import { expect, test } from 'vitest';
import { analyse } from '../../core/analysis';
import { GiB } from '../../core/base/units';
import { defaultKernel } from '../../core/kernel/arch';
import { wordAnalysis } from '../../core/words/analysis';
import { PRESETS } from '../../screen/presets';
import { PICTURE_IDS } from '../../screen/view';
import { extentOf } from '../drawing/text';
import { cost } from '../pictures/cost';
import { devices } from '../pictures/devices';
import { layout } from '../pictures/layout';
import { lookup } from '../pictures/lookup';
import { table } from '../pictures/table';
import { sheetOf } from './sheet';
import { svgOf } from './svg';

const PICTURES = { lookup, layout, table, cost, devices };

const bank = (start, end, node = 0) => ({ start: start * GiB, end: end * GiB, node });
const TWO_NODES = { kernel: defaultKernel('x86_64'), memory: [bank(0n, 2n), bank(4n, 6n, 1)], steps: [], watch: [] };

const sheet = (id, scenario, view = {}, caption = undefined) => {
  const scene = { analysis: wordAnalysis(analyse(scenario, view)), view, still: true };
  return sheetOf([{ picture: PICTURES[id], scene }], caption);
};
const textsIn = ({ parts }, name) =>
  parts.find((part) => part.name === name)?.marks.flatMap((mark) => mark.text ?? []) ?? [];
const cutOff = ({ parts, width, height }) =>
  parts.flatMap(({ at, marks }) =>
    marks.filter((mark) => {
      const box = mark.kind === 'text' && extentOf(mark);
      return box && (at.x + box.x < 0 || at.x + box.x + box.width > width || at.y + box.y + box.height > height);
    }),
  );

test('a lookup has its machine, its numbered lines of C and a legend', () => {
  const drawn = sheet('lookup', { ...TWO_NODES, title: 'Two nodes' }, { selection: 0x12345n });
  expect(textsIn(drawn, 'heading')[0]).toBe('Two nodes · vmemmap');
  // 0xffffea0000000000 + 0x12345 × 64
  expect(textsIn(drawn, 'code').slice(0, 4)).toEqual([
    'pfn_to_page(0x12345)',
    '1',
    'page = vmemmap + pfn;',
    '0xffffea000048d140',
  ]);
  expect(textsIn(drawn, 'legend')).toEqual(expect.arrayContaining(['RAM on node 1', 'hole', 'struct pages']));
});

test('a kernel that Linux would not build says so', () => {
  const flat = { ...TWO_NODES, kernel: { ...TWO_NODES.kernel, model: 'flatmem' } };
  expect(textsIn(sheet('layout', flat), 'heading').join(' ')).toContain('What-if: Linux would not build this.');
});

test.each(PRESETS)('$id: every picture stands alone', ({ scenario, view }) => {
  for (const id of PICTURE_IDS) {
    const drawn = sheet(id, scenario, view);
    const legend = textsIn(drawn, 'legend');
    expect(legend).toEqual([...new Set(legend)]);
    expect(cutOff(drawn)).toEqual([]);
    const [svg] = svgOf(drawn).split('<style>');
    expect(svg).not.toMatch(/var\(|class=|href|foreignObject|NaN|undefined/);
    for (const [, pattern] of svg.matchAll(/url\(#([^)]*)\)/g)) expect(svg).toContain(` id="${pattern}"`);
  }
});

test('a file holds the fonts that it uses, with their licences', () => {
  const svg = svgOf(sheet('lookup', TWO_NODES, { selection: 1n }));
  // A WOFF2 file begins with "wOF2".
  expect(svg.match(/@font-face\{[^}]*base64,d09GMg/g)).toHaveLength(3);
  expect(svg).toMatch(/The Inter Project Authors.*SIL OPEN FONT LICENSE.*The JetBrains Mono Project Authors/s);
});

test('a title and a caption stay text, and stay on the paper', () => {
  const drawn = sheet('layout', { ...TWO_NODES, title: '<b>R&D</b>\u0007\ud800' }, {}, `"</text>" ${'W'.repeat(400)}`);
  const svg = svgOf(drawn);
  expect(svg).toContain('&lt;b&gt;R&amp;D&lt;/b&gt;');
  expect(svg).toContain('&quot;&lt;/text&gt;&quot;');
  expect(svg.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}]|<b>/u);
  expect(cutOff(drawn)).toEqual([]);
});
