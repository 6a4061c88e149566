import { expect, test } from 'vitest';
import { describeMachine } from '../analysis';
import { GiB, MiB } from '../base/units';
import { defaultKernel } from '../kernel/arch';
import { withRemedy } from '../scenario/steps';
import { runTimeline } from '../steps/timeline';

const add = (start, size, memmapOnMemory = false) => ({ op: 'add', start, size, node: 0, memmapOnMemory });
const online = (start, size) => ({ op: 'online', start, size, zone: 'movable' });
const map = (type, more) => ({ op: 'mapDevice', type, start: 8n * GiB, size: GiB, node: 0, ...more });
const pin = (pfn, more) => ({ op: 'pin', pfn, longterm: false, p2pdma: false, ...more });
const migrate = { op: 'migrate', pfn: 0x10000n, device: 8n * GiB };
const unmap = { op: 'unmapDevice', start: 8n * GiB };
const AT_8G = 0x200000n;

/** The remedy for the last step of a machine with 2 GiB, once it is seen to work. */
function remedyOf(steps, build = {}) {
  const kernel = { ...defaultKernel(build.arch ?? 'x86_64'), ...build };
  const scenario = { kernel, memory: [{ start: 0n, end: 2n * GiB, node: 0 }], steps, watch: [] };
  const { remedy } = describeMachine(scenario);
  const { outcomes } = runTimeline(withRemedy(scenario, steps.length - 1, remedy));
  expect(outcomes.slice(steps.length - 1).filter(({ result }) => result !== 'ok')).toEqual([]);
  return remedy;
}

test.each([
  ['aligns an add', [add(0x1_0020_0000n, GiB)], [add(0x1_0800_0000n, GiB)]],
  ['trims an add', [add(GiB, 2n * GiB)], [add(2n * GiB, GiB)]],
  ['adds before it onlines', [online(8n * GiB, GiB)], [add(8n * GiB, GiB), online(8n * GiB, GiB)]],
  [
    'onlines the rest',
    [add(8n * GiB, 2n * GiB), online(8n * GiB, GiB), online(8n * GiB, 2n * GiB)],
    [online(9n * GiB, GiB)],
  ],
  [
    'splits a mixed remove',
    [add(8n * GiB, GiB), add(9n * GiB, GiB, true), { op: 'remove', start: 8n * GiB, size: 2n * GiB }],
    [8n, 9n].map((at) => ({ op: 'remove', start: at * GiB, size: GiB })),
  ],
  [
    'rounds a remove that would crash',
    [add(8n * GiB, GiB), { op: 'remove', start: 8n * GiB, size: MiB }],
    [{ op: 'remove', start: 8n * GiB, size: 128n * MiB }],
  ],
  ['lowers an alignment', [map('devdax', { align: GiB })], [map('devdax', { align: 2n * MiB })]],
  ['finds the start of a device', [map('fsdax'), { ...unmap, start: 8n * GiB + MiB }], [unmap]],
  ['drops an unmap of nothing', [unmap], []],
  ['pins fsdax short-term', [map('fsdax', { map: 'mem' }), pin(AT_8G + 512n, { longterm: true })], [pin(AT_8G + 512n)]],
  ['gives a BAR its flag', [map('p2pdma'), pin(AT_8G)], [pin(AT_8G, { p2pdma: true })]],
])('%s', (_, steps, expected) => {
  expect(remedyOf(steps).steps).toEqual(expected);
});

test.each([
  [
    [add(8n * GiB, GiB), online(8n * GiB, GiB), pin(AT_8G), { op: 'offline', start: 8n * GiB, size: GiB }],
    'unpin offline',
  ],
  [[map('p2pdma'), pin(AT_8G, { p2pdma: true }), unmap], 'unpin unmapDevice'],
  [[migrate], 'mapDevice migrate'],
  [[{ op: 'read', pfn: 0n, via: 'pageCache' }], 'mapDevice read'],
  [[map('private'), migrate, unmap], 'touch unmapDevice'],
  [[map('coherent'), migrate, unmap], 'pin unpin unmapDevice'],
  [[map('private'), pin(migrate.pfn), migrate], 'unpin migrate'],
  [[map('p2pdma'), { op: 'dma', pfn: AT_8G, topology: 'hostBridge', acs: true, knownBridge: false }], 'dma'],
])('clears what stands in the way, case %#', (steps, ops) => {
  expect(remedyOf(steps).steps.map(({ op }) => op)).toEqual(ops.split(' '));
});

test('a kernel that lacks the feature is rebuilt, unless Linux has no such build', () => {
  expect(remedyOf([add(8n * GiB, MiB)], { model: 'flatmem' })).toMatchObject({
    kernel: { model: 'vmemmap' },
    steps: [add(8n * GiB, 128n * MiB)],
  });
  expect(remedyOf([map('fsdax')], { model: 'classic' }).kernel).toMatchObject({ model: 'vmemmap', zoneDevice: true });
  expect(remedyOf([add(8n * GiB, GiB)], { model: 'classic', hotplug: false }).kernel).toEqual({
    model: 'classic',
    hotplug: true,
  });
  expect(remedyOf([add(3n * GiB, GiB)], { arch: 'i386' }).steps).toEqual([]);
});
