// The cases that no captured boot has. e2e/kernel/stock.test.ts has the others.
import { expect, test } from 'vitest';
import { analyse } from '../analysis';
import { totalLength, union } from '../base/runs';
import { GiB, KiB, MiB } from '../base/units';
import { scenarioFromJson, scenarioToJson } from '../file/json';
import { pfnToPage } from './lookup';
import { physicalAddressOf } from './stored-at';

const TWO_NODES = [
  { start: '1M', end: '6G', hotpluggable: true },
  { start: '6G', end: '8G', node: 1 },
  { start: '8G', end: '10G', node: 1, hotpluggable: true },
];
const scenarioOf = (kernel, rest = {}) =>
  scenarioFromJson({ version: 1, kernel: { arch: 'x86_64', ...kernel }, memory: TWO_NODES, ...rest });
const machineOf = (kernel, rest?, step?) => analyse(scenarioOf(kernel, rest), { step }).machine;
const movableOf = ({ state }) =>
  state.zones.filter(({ name }) => name === 'Movable').map(({ node, start, end }) => [node, start << 12n, end << 12n]);

test('movable_node takes the hotpluggable RAM of every node but the kernel’s, and ignores the sizes', () => {
  expect(movableOf(machineOf({ movableNode: true, kernelcore: '1G' }))).toEqual([[1, 8n * GiB, 10n * GiB]]);
  expect(movableOf(machineOf({ movableNode: true, hotplug: false }))).toEqual([]);
  expect(movableOf(machineOf({}))).toEqual([]);
});

test('with movable_node, added memory goes online in Movable unless it is told otherwise', () => {
  const steps = [
    { op: 'add', start: '16G', size: '1G' },
    { op: 'online', start: '16G', size: '1G' },
  ];
  const zoneOf = (movableNode) => machineOf({ movableNode }, { steps }).state.blocks.at(-1).zone;
  expect([zoneOf(true), zoneOf(false)]).toEqual(['Movable', 'Normal']);
});

test('a size that leaves the kernel all of RAM, or none, makes no zone', () => {
  for (const kernel of [{ kernelcore: '100%' }, { kernelcore: '1T' }, { movablecore: '100%' }]) {
    expect(movableOf(machineOf(kernel))).toEqual([]);
  }
});

test('mem= is an address on x86, and an amount on arm64', () => {
  const memory = [
    { start: '1G', end: '2G' },
    { start: '4G', end: '8G' },
  ];
  const endOf = (arch) => machineOf({ arch, mem: '3G' }, { memory }).config.bootRam.at(-1).end << 12n;
  expect([endOf('x86_64'), endOf('arm64')]).toEqual([2n * GiB, 6n * GiB]);
  expect(() => scenarioOf({ mem: '1G' }, { memory })).toThrow('kernel.mem: leaves the kernel no whole page');
});

test('a percentage is written back as one, and must be whole', () => {
  expect(scenarioToJson(scenarioOf({ kernelcore: '25%', movablecore: '1G' })).kernel).toMatchObject({
    kernelcore: '25%',
    movablecore: '0x40000000',
  });
  for (const kernelcore of ['101%', '2.5%', '%']) expect(() => scenarioOf({ kernelcore })).toThrow('whole percentage');
});

const HUGE = { hugetlbFreeVmemmap: true, hugePages: 100, giganticPages: 1 };

test.each([
  [{ version: '5.10' }, 0n],
  [{ version: '5.15' }, (100n * 24n + 16376n) * KiB],
  [{}, (100n * 28n + 16380n) * KiB],
  [{ arch: 'riscv64' }, (100n * 28n + 16380n) * KiB],
  [{ arch: 'arm64' }, 0n],
  [{ structPageSize: 56 }, 0n],
  [{ hugetlbFreeVmemmap: false }, 0n],
])('HugeTLB with %j frees %s bytes', (kernel, saved) => {
  expect(machineOf({ ...HUGE, ...kernel }).memmap.sharedBytes).toBe(saved);
});

test('the map is whole until the end of boot, and no more huge pages are reserved than fit', () => {
  expect(machineOf(HUGE, {}, -1).memmap).toEqual(machineOf({}).memmap);
  const { outcome } = machineOf({ ...HUGE, hugePages: 0, giganticPages: 50 });
  expect(outcome.effects.at(-1)).toMatchObject({ count: 9n, wanted: 50n });
});

test.each(['6.12', '7.3'])('in %s tails lead to one frame, and no two maps overlap', (version) => {
  const { config, state, storage, memmap } = machineOf({ ...HUGE, giganticPages: 0, version });
  const frameOf = (pfn) => physicalAddressOf(config, state, storage, pfnToPage(config, state, pfn)) >> 12n;
  const [first, second] = [(10n * GiB - 4n * MiB) >> 12n, (10n * GiB - 2n * MiB) >> 12n];
  expect(frameOf(first + 511n)).toBe(frameOf(first + 64n));
  expect(frameOf(first)).not.toBe(frameOf(second));
  expect(frameOf(first + 64n)).toBe(version === '7.3' ? frameOf(second + 64n) : frameOf(first));
  expect(totalLength(union(storage.runs.map(({ physical }) => physical)))).toBe(memmap.ramBytes);
});
