import { expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { variantOf } from '../../../core/file/validate';
import { MODELS } from '../../../core/scenario/types';
import { tiedPfn } from '../../../core/scenario/variant';
import { wordAnalysis } from '../../../core/words/analysis';
import { decodeLink } from '../../../screen/link';
import { PRESETS } from '../../../screen/presets';
import { PICTURE_IDS } from '../../../screen/view';
import { centreOf } from '../../drawing/marks';
import { compose } from '../compose';
import { cost } from '../cost';
import { devices } from '../devices';
import { layout } from '../layout';
import { lookup } from '../lookup';
import { table } from '../table';
import { compared } from '.';

const PICTURES = { lookup, layout, table, cost, devices };

function sceneOf(link) {
  const { scenario, view } = decodeLink(`v=1&${link}`);
  const all = view.compare === 'all';
  const sides = (all ? MODELS.map((model) => ({ model })) : [{}, view.compare]).map((variant) => {
    const own = variantOf(scenario, variant);
    return wordAnalysis(analyse(own, { ...view, selection: tiedPfn(view.selection, scenario.kernel, own.kernel) }));
  });
  return { analysis: sides[all ? MODELS.indexOf(scenario.kernel.model) : 0], sides, view };
}

function drawn(id, scene, width = 957, height = 553) {
  const picture = compared(id, PICTURES[id]);
  const whole = compose([{ picture, scene }], { width, height });
  const named = (name) => whole.marks.filter((mark) => mark.name === name);
  return { ...whole, named, words: (name) => named(name).map(({ text }) => text), headline: picture.headline(scene) };
}

test('three lookups stand side by side, over the frames that each spends', () => {
  const { named, words, headline } = drawn('lookup', sceneOf('p=toy52&vs=all'));
  expect(headline).toBe('Three ways from PFN 38 to its struct page.');
  expect(words('side')).toEqual(['FLATMEM', 'Classic sparse', 'vmemmap']);
  expect(new Set(named('side').map(({ y }) => y)).size).toBe(1);
  // A frame of 256 bytes holds 4 struct pages. FLATMEM has 52 of them, and the others 28.
  expect(words('stored').map((each) => /\d+ frames/.exec(each)[0])).toEqual(['13 frames', '7 frames', '7 frames']);
  expect(named('stored-page')).toHaveLength(3);
});

test('three sides are named by their models, however little room there is', () => {
  const { words } = drawn('lookup', sceneOf('p=64tib&vs=all'), 370);
  expect(words('stored').map((each) => /^\w+/.exec(each)[0])).toEqual(['FLATMEM', 'Classic', 'vmemmap']);
});

test('on a phone the sides are one above another', () => {
  const { named } = drawn('lookup', sceneOf('p=toy52&vs=all'), 370);
  expect(named('side').map(({ x }) => x)).toEqual([0, 0, 0]);
});

const ROWS = ['used', 'hole', 'blank'];
const widthOf = (marks) => marks.reduce((total, { width }) => total + width, 0);

/** The boxes of each side's row of struct pages. */
const rowsOf = ({ marks }) =>
  ['A', 'B', 'C'].map((side) => marks.filter((mark) => mark.side === side && ROWS.includes(mark.name)));

test.each(PRESETS)('$id: three lookups have their struct pages level, on a projector too', ({ id: preset }) => {
  for (const size of [
    [957, 553],
    [1000, 457],
    [1400, 900],
  ]) {
    const boxes = rowsOf(drawn('lookup', sceneOf(`p=${preset}&vs=all`), ...size)).flat();

    expect([...new Set(boxes.map(({ y, height }) => `${y} ${height}`))], `${size}`).toHaveLength(1);
  }
});

test.each(PRESETS)('$id: whatever is selected, each lookup stays in its column', ({ id: preset, scenario }) => {
  const pfns = [0n, scenario.memory[0].end, scenario.memory.at(-1).end - 1n, scenario.memory.at(-1).end].map(
    (address) => address / BigInt(scenario.kernel.pageSize),
  );
  for (const view of pfns.flatMap((pfn) => ['', '&back=1'].map((way) => `pfn=${pfn.toString(16)}${way}`))) {
    const { marks, strip } = drawn('lookup', sceneOf(`p=${preset}&vs=all&${view}`), 1000, 457);
    const strays = marks.filter(({ side, kind, x, y, width, height }) => {
      const left = ('ABC'.indexOf(side) * 1010) / 3;
      const inside = x >= left - 5 && x + width <= left + 1000 / 3 && y >= 0 && y + height <= strip.top;
      return side && kind === 'box' && !inside;
    });
    expect(strays, view).toEqual([]);
  }
});

test('the struct pages of the same RAM are equally wide under each model, and a hole that fits is to scale', () => {
  const whole = drawn('lookup', sceneOf('p=laptop&vs=all'));
  const rows = rowsOf(whole);
  const [flat, ...sparse] = rows.map((row) => widthOf(row.filter(({ name, width }) => name === 'used' && width > 3)));
  for (const width of sparse) expect(width / flat).toBeCloseTo(1, 1);
  // The laptop has 8 GiB of RAM around a hole of 2 GiB.
  expect(widthOf(rows[0].filter(({ name }) => name === 'hole')) / flat).toBeCloseTo(2 / 8, 2);
  expect(whole.named('break')).toEqual([]);
});

test('a hole that would leave the RAM no room is shortened, and marked so', () => {
  const { named } = drawn('lookup', sceneOf('p=far-banks&vs=all'));
  expect(named('break').map(({ side }) => side)).toEqual(['A', 'C']);
});

test('the lookups of two builds are to one scale', () => {
  const [large, small] = rowsOf(drawn('lookup', sceneOf('p=64k-pages&vs=page_4096'))).map(widthOf);
  expect(small / large).toBeCloseTo(65536 / 4096, 0);
});

test('a side stays where it is when the other side changes its model', () => {
  const [flat, vmemmap] = ['flatmem', 'vmemmap'].map((model) => {
    const { strip, ...whole } = drawn('lookup', sceneOf(`p=laptop&m=${model}&vs=classic`));
    return [strip.top, rowsOf(whole)[1][0].y];
  });
  expect(flat).toEqual(vmemmap);
});

test('a step that one side refuses is said on that side, and the strip says whose it is', () => {
  const { words, marks } = drawn('layout', sceneOf('p=hotplug&vs=section_30&step=1'));
  expect(words('tag')).toEqual(['refused: EINVAL']);
  expect(marks.map(({ text }) => text)).toContain('as it is with 128 MiB sections');
});

test('the bills of two builds are to one scale', () => {
  const [large, small] = drawn('cost', sceneOf('p=64k-pages&vs=page_4096')).named('vmemmap-ram');
  expect(small.width / large.width).toBeCloseTo(65536 / 4096);
});

test('each side that has sections has a line on the curve, with a dot at its own section size', () => {
  const { named, words } = drawn('cost', sceneOf('p=laptop&m=classic&vs=section_30'));
  expect(named('curve')).toHaveLength(2);
  expect(words('now')).toEqual([expect.stringMatching(/128 MiB sections/), expect.stringMatching(/1 GiB sections/)]);
  expect(drawn('cost', sceneOf('p=laptop&vs=flatmem')).named('curve')).toHaveLength(1);
});

test('a click on a side with smaller pages selects by address', () => {
  const { marks } = drawn('lookup', sceneOf('p=64k-pages&vs=page_4096'));
  const pages = marks.findLast((mark) => mark.pick && mark.x > 957 / 2);
  const { selection, comparedPfn } = pages.pick(centreOf(pages));
  expect(comparedPfn / 16n).toBe(selection);
});

test.each(PRESETS)('$id: every picture names and draws all three sides', ({ id: preset }) => {
  for (const step of ['', '&step=-4']) {
    const scene = sceneOf(`p=${preset}&vs=all${step}`);
    for (const id of PICTURE_IDS) {
      const { marks, strip } = drawn(id, scene);
      const texts = marks.filter((mark) => mark.kind === 'text' && mark.y < strip.top).map(({ text }) => text);
      expect(texts).toEqual(expect.arrayContaining(['FLATMEM', 'Classic sparse', 'vmemmap']));
      expect(marks.map(({ d, x, y, width }) => `${d ?? ''}${x ?? ''}${y ?? ''}${width ?? ''}`).join()).not.toMatch(
        /NaN|Infinity/,
      );
    }
  }
});
