import { expect, test } from 'vitest';
import tourFile from './fixtures/tour-v1.json';
import { decodeLink } from './link';
import { tourFromJson } from './link/tour';
import { picturesOf, sideOf, withPictureOf } from './pictures';

const viewOf = (link) => decodeLink(`v=1&${link}`).view;

test.each([
  ['p=laptop&pfn=9f&step=-1', 'lookup', 'lookup'],
  ['p=laptop&side=verify', 'lookup', 'lookup'],
  ['p=laptop&zoom=0-40000000', 'layout', 'layout'],
  ['p=laptop&m=flatmem&pfn=none&unfold=1', 'layout', 'layout'],
  ['p=laptop&tab=sections', 'table', 'table'],
  ['p=laptop&side=explain', 'cost', 'cost'],
  ['p=laptop&tab=page', 'devices', 'devices'],
  ['p=pmem', 'devices', 'devices'],
  ['p=gpu', 'devices', 'devices'],
  ['p=laptop&vs=classic', 'layout', 'layout'],
  ['p=laptop&vs=all', 'lookup', 'lookup'],
  ['p=laptop&vs=classic&mode=present', 'layout', undefined],
  ['p=laptop&vs=classic&mode=present&show=map-cost', 'layout', 'layout'],
  ['p=pmem&mode=present', 'layout', 'layout'],
  ['p=pmem&mode=embed', 'layout', undefined],
  ['p=laptop&show=physical', 'layout', undefined],
  ['p=laptop&show=physical-map-actions', 'layout', 'layout'],
  ['p=laptop&show=physical-map-actions&mode=embed', 'layout', undefined],
  ['p=laptop&show=cost-curve', 'cost', undefined],
  ['p=laptop&show=physical-map-trace', 'layout lookup', 'lookup'],
  ['p=laptop&show=sections-table', 'table layout', 'table'],
  ['p=laptop&show=map-trace&side=explain', 'cost layout', 'cost'],
  ['p=gpu&show=zones-table-cost-trace', 'devices cost layout lookup', 'lookup'],
  ['p=pmem&zoom=0-40000000&pic=cost', 'cost', 'cost'],
  ['p=laptop&mode=embed&pic=table', 'table', 'table'],
])('%s opens %s', (link, pictures, side) => {
  expect(picturesOf(viewOf(link)).join(' ')).toBe(pictures);
  expect(sideOf(viewOf(link))).toBe(side);
});

test('the stops of the first tour open on what they pointed at', () => {
  expect(tourFromJson(tourFile).stops.map(({ view }) => picturesOf(view))).toEqual([
    ['layout'],
    ['lookup'],
    ['layout'],
  ]);
});

test('a change keeps the picture, and names it only where the link would open another', () => {
  expect(withPictureOf({}, { mode: 'present' })).toEqual({ mode: 'present', picture: 'lookup' });
  expect(withPictureOf({ unfolded: true }, {})).toEqual({ picture: 'layout' });
  expect(withPictureOf({}, { step: 1 })).toEqual({ step: 1 });
});
