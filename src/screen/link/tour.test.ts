import { expect, test } from 'vitest';
import { link } from '../fixtures/tour-link-v1.json';
import file from '../fixtures/tour-v1.json';
import { decodeLink, encodeLink } from '.';
import { withModel } from './model-param';
import { pack } from './pack';
import { checkSize, tourFromJson, tourToJson } from './tour';

const tour = tourFromJson(file);

test('the first tour file opens', () => {
  expect(tour.title).toBe('Why sections');
  expect(
    tour.stops.map(({ caption, scenario, view }) => [caption, scenario.title, scenario.kernel.model, view]),
  ).toEqual([
    ['One array, `hole` and [[all]] <b>too</b>.', 'A laptop', 'flatmem', { show: ['physical', 'map'] }],
    ['Follow one page.', 'One bank', 'vmemmap', { selection: 0x9fn, step: -1 }],
    ['Größer: 分页', 'One bank', 'classic', { viewport: { start: 0n, end: 0x8000000n } }],
  ]);
});

test('the first tour link opens the same tour, at its second stop', () => {
  expect(decodeLink(link)).toEqual({
    scenario: tour.stops[1].scenario,
    view: { selection: 0x9fn, step: -1, tour, stop: 2 },
  });
});

test('each machine is written once, whatever its model', () => {
  const json = tourToJson(tour);
  expect(json.scenarios).toEqual(['laptop', expect.objectContaining({ title: 'One bank' })]);
  expect(tourFromJson(json)).toEqual(tour);
});

test('a link holds where the reader has wandered from a stop', () => {
  const { scenario } = tour.stops[1];
  for (const machine of [scenario, withModel(scenario, 'flatmem'), { ...scenario, title: 'Mine' }]) {
    const screen = { scenario: machine, view: { tour, stop: 2, selection: 5n, mode: 'present' } };
    expect(decodeLink(encodeLink(screen))).toEqual(screen);
  }
});

test('a tour link that is cut anywhere is refused', () => {
  for (let length = 0; length < link.length; length++) expect(() => decodeLink(link.slice(0, length))).toThrow();
  expect(() => decodeLink(link.replace('stop=2', 'stop=4'))).toThrow('stop: the tour has no stop 4');
});

test.each([
  [{ version: 2 }, 'version: is from a newer Pageframe'],
  [{ stops: [] }, 'stops: must not be empty'],
  [{ stops: Array(101).fill({ scenario: 0 }) }, 'stops: must have at most 100'],
  [{ stops: [{}] }, 'stops[0].scenario: is missing'],
  [{ stops: [{ scenario: 2 }] }, 'stops[0].scenario: must be from 0 to 1'],
  [{ stops: [{ scenario: 0, captoin: '' }] }, 'stops[0].captoin: is not a field'],
  [{ stops: [{ scenario: 0, caption: 'x'.repeat(501) }] }, 'stops[0].caption: must be at most 500'],
  [{ stops: [{ scenario: 0, model: 'flat' }] }, 'stops[0].model: "flat" is not one of'],
  [{ stops: [{ scenario: 0, view: { pfn: 'xyz' } }] }, 'stops[0].view.pfn: "xyz" is not a hex number'],
  [{ scenarios: ['nope'] }, 'scenarios[0]: there is no preset "nope"'],
  [{ scenarios: [{ ...file.scenarios[1], memory: 3 }] }, 'scenarios[0].memory:'],
])('a bad tour names the field: %#', (change, message) => {
  expect(() => tourFromJson({ ...file, ...change })).toThrow(message);
});

test('a tour is bounded as a scenario is', () => {
  expect(() => decodeLink(`v=1&t=${pack({ ...file, title: 'x'.repeat(2 ** 20) })}`)).toThrow('more than 1 MiB');
  expect(() => checkSize({ ...tour, title: 'x'.repeat(2 ** 20) })).toThrow('more than 1 MiB');
});
