import { describe, expect, test } from 'vitest';
import { analyse } from '../../../core/analysis';
import { GiB, MiB } from '../../../core/base/units';
import { wordAnalysis } from '../../../core/words/analysis';
import { guest, pfnAt, pmem, preset } from '../../../lessons/course/scenes';
import { PRESETS } from '../../../screen/presets';
import { flatten } from '../../drawing/marks';
import { compose } from '../compose';
import { devices } from '.';

const sceneOf = (scenario, view) => ({ analysis: wordAnalysis(analyse(scenario, view)), view });
const drawn = (scenario, view = {}) => drawScene(sceneOf(scenario, view), [954, 540]);

function drawScene(scene, [width, height]) {
  let own = [];
  const picture = { ...devices, draw: (_, canvas) => (own = flatten(devices.draw(scene, canvas))) };
  const { marks, strip } = compose([{ picture, scene }], { width, height });
  return {
    own,
    strip,
    headline: devices.headline(scene),
    texts: own.flatMap((mark) => (mark.kind === 'text' ? [mark.text] : [])),
    dropped: own.filter((mark) => !marks.includes(mark)).map((mark) => mark.text),
    named: (name) => own.filter((mark) => mark.name === name),
  };
}

describe('a device’s memory', () => {
  // 4 GiB at 64 bytes for each 4 KiB is 64 MiB. nd_pfn_init rounds that and the info block up to 66 MiB.
  test('with map=dev the struct pages are on the device, which offers less', () => {
    const { texts, named } = drawn(guest({ ...pmem, map: 'dev' }));
    expect(texts).toEqual(expect.arrayContaining(['8 KiB', '64 MiB', '4,030 MiB', 'pays nothing']));
    expect([named('into device').length, named('into ram').length]).toEqual([1, 0]);
  });

  test('with map=mem a ribbon leads to the RAM that holds them', () => {
    const { texts, named, strip } = drawn(guest(pmem));
    expect(texts).toEqual(expect.arrayContaining(['64 MiB', '4,094 MiB']));
    expect([named('into device').length, named('into ram').length]).toEqual([0, 1]);
    const foot = Number(
      named('ribbon')
        .find(({ fill }) => fill === 'pages')
        .d.match(/(\S+) \S+L/)[1],
    );
    expect(foot).toBeGreaterThan(strip.x(4n * GiB));
    expect(foot).toBeLessThan(strip.x(5n * GiB));
  });

  test('on x86-64 half a section takes its 1 MiB from RAM, even with map=dev', () => {
    const { headline } = drawn(guest({ ...pmem, map: 'dev', size: GiB + 64n * MiB }));
    expect(headline).toMatch(/16 MiB.*RAM the other 1 MiB/);
  });

  // Documentation/mm/vmemmap_dedup.rst: a 2 MiB page has 8 pages of struct pages, and devdax keeps 2.
  test('compound pages share their tails', () => {
    const { headline, named } = drawn(guest({ ...pmem, type: 'devdax' }));
    expect(headline).toMatch(/16 MiB.*not 64 MiB/);
    expect(named('vmemmap page').filter(({ dashed }) => dashed)).toHaveLength(6);
  });

  test('a click on a part selects a frame of it', () => {
    const { named } = drawn(guest({ ...pmem, map: 'dev' }));
    const [[info], [data]] = [named('info'), named('data')];
    expect(info.pick(info)).toEqual({ selection: pfnAt(8n * GiB) });
    expect(data.pick(data)).toEqual({ selection: pfnAt(8n * GiB + 66n * MiB) });
    expect(data.pick({ x: data.x + data.width })).toEqual({ selection: pfnAt(12n * GiB) - 1n });
  });
});

test('pgmap is level with lru.next, and RAM’s page needs no device', () => {
  const { own } = drawn(guest(pmem), { tab: 'page' });
  const heightOf = (words) => own.find(({ text }) => text === words).y;
  expect(heightOf('pgmap')).toBe(heightOf('lru.next'));
  expect(drawn(preset('toy52'), { tab: 'page', selection: 38n }).texts).toContain('The struct page of RAM, frame 38');
});

test('without a tab, pmem shows its parts, other devices their use, and no device a ghost', () => {
  const shows = (id, name) => drawn(preset(id)).named(name).length;
  expect([shows('pmem', 'data'), shows('gpu', 'gpu page'), shows('p2pdma', 'bar page')]).toEqual([1, 1, 1]);
  expect(shows('laptop', 'ghost')).toBe(3);
});

test('direct I/O adds GUP_PIN_COUNTING_BIAS while it lasts', () => {
  const { texts } = drawn(guest(pmem, { op: 'read', pfn: pfnAt(10n * GiB), via: 'dax' }), { tab: 'use' });
  expect(texts).toContain('its struct page: count 1 → 1,025 → 1');
});

const withBar = (fabric) => {
  const { steps, ...rest } = preset('p2pdma');
  return { ...rest, steps: [steps[0], { ...steps[1], ...fabric }] };
};

test('a route through a host bridge that is not known stops there', () => {
  const stops = (fabric) => drawn(withBar(fabric)).named('stop').length;
  expect([stops({}), stops({ acs: true }), stops({ acs: true, knownBridge: true })]).toEqual([0, 1, 0]);
});

describe('no label is lost to another', () => {
  const screens = [
    ...PRESETS.flatMap(({ scenario, view }) => [-4, undefined].map((step) => [scenario, { ...view, step }])),
    [guest({ ...pmem, type: 'devdax' }), { selection: pfnAt(9n * GiB) + 1n }],
    [guest({ ...pmem, map: 'dev', size: GiB + 64n * MiB }), {}],
    [withBar({ topology: 'hostBridge' }), {}],
    [withBar({ acs: true }), {}],
    [guest(pmem, { op: 'read', pfn: pfnAt(10n * GiB), via: 'dax' }), {}],
  ].map(([scenario, view]) => sceneOf(scenario, view));
  const sizes = [
    [340, 300],
    [664, 410],
    [700, 400],
    [954, 540],
    [1424, 870],
  ];
  test.each(sizes)('at %i by %i', (...size) => {
    const lost = screens.flatMap(({ analysis, view }) =>
      ['namespace', 'page', 'use'].flatMap((tab) => {
        const { dropped } = drawScene({ analysis, view: { ...view, tab } }, size);
        return dropped.map((words) => `${analysis.scenario.title}, ${tab}: ${words}`);
      }),
    );
    expect(lost).toEqual([]);
  });
});
