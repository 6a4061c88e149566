// Valid scenarios of the kinds that are easiest to get wrong.
import { expect, test } from 'vitest';
import { scenarioFromJson } from '../../src/core/file/json';
import { dice } from '../kernel/lab/dice';
import { survive } from './survive';

const RAM = [{ start: 0, end: '4G' }];

test('a count that could not be written back is refused', () => {
  const json = { version: 1, kernel: { arch: 'x86_64' }, memory: RAM, logged: { unavailablePages: '8E' } };
  expect(() => scenarioFromJson(json)).toThrow('logged.unavailablePages: is too large');
});

test.each([
  ['a section of 2^39 subsections', { kernel: { arch: 'x86_64', maxPhysmemBits: 60, sectionSizeBits: 60 } }],
  ['no low memory', { kernel: { arch: 'i386', lowmemEnd: 0 } }],
  ['low memory without end', { kernel: { arch: 'arm', lowmemEnd: '8E' } }],
  [
    'backwards logged ranges',
    { logged: { vmemmap: [{ start: 9, end: 1 }], zones: [{ name: 'DMA', start: 9, end: 1 }] } },
  ],
])('%s can be shown', (name, fields) => {
  const scenario = scenarioFromJson({ version: 1, kernel: { arch: 'x86_64' }, memory: RAM, ...fields });
  expect(() => survive(dice(name), { scenario, view: { selection: 1n } })).not.toThrow();
});
