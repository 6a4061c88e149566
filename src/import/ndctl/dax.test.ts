import { expect, test } from 'vitest';
import { GiB } from '../../core/base/units';
import { defaultKernel } from '../../core/kernel/arch';
import { runTimeline } from '../../core/steps/timeline';
import { importInput } from '..';
import { stepsOf } from '../testing';

const json = (value) => JSON.stringify(value, null, 2);
const PC = { kernel: defaultKernel('x86_64'), memory: [{ start: 0n, end: 16n * GiB, node: 0 }], steps: [], watch: [] };
const SIZE = 2 ** 36;
const RAM = { chardev: 'dax2.0', size: SIZE, target_node: 2, align: 2 ** 21, mode: 'system-ram' };
const BLOCKS = { online_memblocks: 31, total_memblocks: 31, movable: true };
const mappings = [{ page_offset: 0, start: 0x20_3000_0000, end: 0x30_2fff_ffff, size: SIZE }];
const REGION = { region: 'region2', resource: 0x20_3000_0000, size: SIZE, type: 'ram', decode_state: 'commit' };
// Blocks of 2 GiB start at 130 GiB, and 31 of them fit before 192.75 GiB.
const TRIMMED = ['add 2080000000+f80000000', 'online 2080000000+f80000000'];

test.each([
  ['one listing', json([{ ...RAM, ...BLOCKS, mappings }])],
  ['a listing by region', json([{ path: '/a', id: 2, size: SIZE, devices: [{ ...RAM, ...BLOCKS, mappings }] }])],
  [
    'a session in both modes, with -u',
    `# daxctl list\n${json([{ ...RAM, ...BLOCKS }])}\n# daxctl list -M -u\n${json({
      ...RAM,
      size: '64.00 GiB (68.72 GB)',
      mode: 'devdax',
      mappings: [{ start: '0x2030000000', end: '0x302fffffff' }],
    })}`,
  ],
  ['cxl and daxctl together', `${json([REGION])}\n${json([{ ...RAM, ...BLOCKS }])}`],
  ['a region that holds its device', json({ ...REGION, daxregion: { id: 2, devices: [{ ...RAM, ...BLOCKS }] } })],
  [
    'quoted mail in capitals',
    json([{ ...RAM, ...BLOCKS, mappings }])
      .toUpperCase()
      .replace(/^/gm, '> '),
  ],
])('a misaligned device is trimmed to the blocks that daxctl counts, from %s', (_, text) => {
  for (const machine of [undefined, PC]) {
    const reading = importInput(text, {}, machine);
    expect([stepsOf(reading), reading.piece]).toEqual([TRIMMED, machine && true]);
    expect(reading.scenario.steps).toMatchObject([{ node: 2 }, { zone: 'movable' }]);
    const { config, outcomes } = runTimeline(reading.scenario);
    expect([config.pagesPerBlock * config.pageSize, ...outcomes.map(({ result }) => result)]).toEqual([
      2n * GiB,
      'ok',
      'ok',
    ]);
  }
});

test('without an address, a device gets one that gives its count of blocks, and that can be corrected', () => {
  const text = json([{ ...RAM, ...BLOCKS, online_memblocks: 1 }]);
  expect(stepsOf(importInput(text, {}, PC))).toEqual(['add 480000000+f80000000', 'online 480000000+80000000']);
  expect(stepsOf(importInput(text, { addedStart: 0x20_3000_0000n }, PC))[0]).toBe(TRIMMED[0]);
});

test('a device that /proc/iomem placed keeps its place, and gains its node', () => {
  const iomem = '00100000-3ffffffff : System RAM\n2080000000-2fffffffff : System RAM (kmem)\n';
  const reading = importInput(iomem + json([{ ...RAM, ...BLOCKS }]));
  expect([stepsOf(reading), reading.scenario.steps[0]]).toMatchObject([TRIMMED, { node: 2 }]);
});

test("a region's mode, node and zone are guesses that can be corrected", () => {
  const text = json([{ decoder: 'decoder0.0', resource: 0, size: 2 ** 40, 'regions:decoder0.0': [REGION] }]);
  const { scenario, assumptions } = importInput(text, { addedNode: 0, addedZone: 'movable' }, PC);
  expect(scenario.steps).toMatchObject([{ start: 0x20_3000_0000n, size: 64n * GiB, node: 0 }, { zone: 'movable' }]);
  expect(assumptions.flatMap(({ field, choices }) => (choices ? field : []))).toEqual([
    'daxMode',
    'addedZone',
    'addedNode',
  ]);
  expect(stepsOf(importInput(text, { daxMode: 'devdax' }, PC))).toEqual(['devdax 2030000000+1000000000']);
  expect(stepsOf(importInput(json({ ...REGION, type: 'pmem' }), {}, PC))).toEqual(['fsdax 2030000000+1000000000']);
});

test.each([
  [json([{ memdev: 'mem0', ram_size: SIZE }]), /no active region.*cxl list -R/],
  [json({ ...RAM, size: 0 }), /no active region or device/],
  [json(REGION).slice(0, json(REGION).indexOf('476736')), /region2 is cut short/],
  [json({ ...REGION, resource: 'here' }), /"resource" is "here"/],
  [json(Array.from({ length: 1025 }, (_, at) => ({ ...RAM, chardev: `dax${at}.0` }))), /the limit is 1,024/],
])('listing %# is refused with its cause', (text, cause) => expect(() => importInput(text)).toThrow(cause));

const VIRTIO = ['start address: 0x440200000', 'region size: 0x80000000', 'nid: 1', 'memory block size: 0x8000000'];
const virtio = (...lines) => lines.map((line) => `[ 5.000001] virtio_mem virtio3: ${line}`).join('\n');

test("virtio-mem's lines alone add whole blocks inside its region to the open machine", () => {
  const reading = (size) => importInput(virtio(...VIRTIO, 'requested size: 0x0', `requested size: ${size}`), {}, PC);
  expect(reading('0x10200000')).toMatchObject({ piece: true, scenario: { steps: [{ node: 1 }, {}] } });
  expect(stepsOf(reading('0x10200000'))[0]).toBe('add 448000000+18000000');
  expect(stepsOf(reading('0x80000000'))[0]).toBe('add 448000000+78000000');
  expect(() => reading('0x0')).toThrow(/show no memory/);
});
