import { expect, test } from 'vitest';
import { decodeLink, encodeLink } from '.';

test.each([
  ['same', {}],
  ['classic-section_30-extreme_off', { model: 'classic', sectionSizeBits: 30, sparsememExtreme: false }],
  ['page_65536-physmem_default-map_base', { pageSize: 65536, maxPhysmemBits: null, vmemmapPages: 'base' }],
  ['all', 'all'],
])('vs=%s is read and written', (text, variant) => {
  const link = `v=1&p=laptop&vs=${text}`;
  expect(decodeLink(link).view.compare).toEqual(variant);
  expect(encodeLink(decodeLink(link))).toBe(link);
});

test.each(['', 'sparse', 'section_', 'section_x', 'extreme_2', 'classic-', 'arch_default'])(
  'vs=%s is refused',
  (text) => {
    expect(() => decodeLink(`v=1&p=laptop&vs=${text}`)).toThrow(/^vs: /);
  },
);
