// Expected values are derived from include/linux/mm_types.h, mm/mm_init.c and mm/memory_hotplug.c.
import { expect, test } from 'vitest';
import { scenarioFromJson } from '../file/json';
import { describeMachine } from '.';
import { inspectPage } from './inspect';

function inspector(kernel, memory, ...steps) {
  const { config, state } = describeMachine(scenarioFromJson({ version: 1, kernel, memory: [memory], steps }));
  return (pfn) => inspectPage(config, state, BigInt(pfn));
}

const namesIn = ({ words }) => words.slice(1, 6).map(({ name }) => name);

test('only the first tail of a devdax page keeps fields of the folio', () => {
  const map = { op: 'mapDevice', type: 'devdax', start: '64G', size: '128M', align: '2M' };
  const inspect = inspector({ arch: 'x86_64' }, { start: '4G', end: '6G' }, map);
  const head = 0x1000200;
  expect(namesIn(inspect(head + 1))).toEqual([
    'compound_head',
    '_large_mapcount',
    '_nr_pages_mapped',
    '_folio_nr_pages',
    'private',
  ]);
  expect(inspect(head + 2).words).toEqual(inspect(head + 3).words);
  expect(inspect(head + 2).words[3]).toEqual({ name: 'mapping', content: 'tailMapping' });
});

test('with 32-bit words each count in the first tail has a word of its own', () => {
  const map = { op: 'mapDevice', type: 'devdax', start: '8K', size: '4K', align: 512 };
  const inspect = inspector({ arch: 'toy', model: 'vmemmap' }, { start: 0, end: '4K' }, map);
  expect(namesIn(inspect(35))).toEqual([
    'compound_head',
    '_large_mapcount',
    '_entire_mapcount',
    '_nr_pages_mapped',
    '_pincount',
  ]);
});

test('while its unmap waits, a device in an online section passes for online', () => {
  const start = '4160M';
  const steps = [
    { op: 'mapDevice', type: 'private', start, size: '2M' },
    { op: 'migrate', pfn: 0x100000, device: start },
  ];
  const online = (...more) =>
    inspector({ arch: 'x86_64' }, { start: '4G', end: start }, ...steps, ...more)(0x104000).online;
  expect(online()).toBe(false);
  expect(online({ op: 'unmapDevice', start })).toBe(true);
});

test.each([
  ['fsdax', 'neverCounted'],
  ['devdax', 'neverCounted'],
  ['p2pdma', 'notYetMapped'],
  ['private', 'notYetMapped'],
])('the _mapcount of a %s page is %s', (type, content) => {
  const map = { op: 'mapDevice', type, start: '64G', size: '128M' };
  const { words } = inspector({ arch: 'x86_64' }, { start: '4G', end: '6G' }, map)(0x1000200);
  expect(words[6]).toEqual({ name: '_mapcount', content });
});

test('a FLATMEM build has no NUMA, so its flags hold no node', () => {
  const nodeUnder = (model) =>
    inspector({ arch: 'riscv64', model, nodesShift: 6 }, { start: '4G', end: '6G' })(0x100000).words[0].content.node;
  expect([nodeUnder('flatmem'), nodeUnder('classic')]).toEqual([undefined, 0]);
});
