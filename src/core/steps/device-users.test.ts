// Expected values are derived from mm/gup.c, mm/memremap.c, mm/migrate_device.c and drivers/pci/p2pdma.c.
import { expect, test } from 'vitest';
import { analyse } from '../analysis';
import { scenarioFromJson } from '../file/json';
import { pagemapReferences, referencesOf } from '../mm/references';
import { reportState } from '../report/state';

const RAM = 0x140000;
const DEVICE = 0x1000000;
const MOVABLE = 0x200000;
const map = (type, more = {}) => ({ op: 'mapDevice', type, start: '64G', size: '128M', ...more });
const unmap = { op: 'unmapDevice', start: '64G' };
const pin = (pfn, flags = {}) => ({ op: 'pin', pfn, ...flags });
const unpin = (pfn) => ({ op: 'unpin', pfn });
const touch = (pfn) => ({ op: 'touch', pfn });
const migrate = (pfn = RAM) => ({ op: 'migrate', pfn, device: '64G' });
const block = { start: '8G', size: '128M' };
const movable = [
  { op: 'add', ...block },
  { op: 'online', ...block, zone: 'movable' },
];
const longterm = { longterm: true };

function run(...steps) {
  const json = { version: 1, kernel: { arch: 'x86_64' }, memory: [{ start: '4G', end: '6G' }], steps };
  const { machine, outcomes } = analyse(scenarioFromJson(json));
  const { config, state, outcome } = machine;
  return {
    ...outcome,
    state,
    results: outcomes.map(({ result }) => result),
    count: (pfn) => referencesOf(config, state, BigInt(pfn))?.count,
    pagemap: state.devices[0] && pagemapReferences(state, state.devices[0]).count,
    report: reportState(config, state, []),
  };
}

test('a pin adds 1,024 to a base page, and an unpin takes it off', () => {
  expect(run(pin(RAM), pin(RAM)).count(RAM)).toBe(2049);
  expect(run(pin(RAM), unpin(RAM)).count(RAM)).toBe(1);
  expect(run(unpin(RAM)).result).toBe('crash');
});

test('a pin on a compound tail adds 1 to its head', () => {
  const pinned = run(map('devdax', { map: 'mem', align: '2M' }), pin(DEVICE + 515, longterm));
  expect([pinned.count(DEVICE + 512), pinned.count(DEVICE + 1024)]).toEqual([2, 1]);
  // 64 compound pages in 128 MiB, and the pagemap's own.
  expect(pinned.pagemap).toBe(65n);
});

test.each([
  ['a hole', [pin(5)], 'EFAULT'],
  ['offline memory', [movable[0], pin(MOVABLE)], 'EFAULT'],
  ['a block’s own struct pages', [{ ...movable[0], memmapOnMemory: true }, movable[1], pin(MOVABLE + 511)], 'EFAULT'],
  ['the page after those', [{ ...movable[0], memmapOnMemory: true }, movable[1], pin(MOVABLE + 512)], 'ok'],
  ['an info block', [map('fsdax', { map: 'mem' }), pin(DEVICE)], 'EFAULT'],
  ['a free GPU page', [map('private'), pin(DEVICE)], 'EFAULT'],
  ['fsdax long-term', [map('fsdax', { map: 'mem' }), pin(DEVICE + 512, longterm)], 'EOPNOTSUPP'],
  ['a BAR without the flag', [map('p2pdma'), pin(DEVICE)], 'EREMOTEIO'],
  ['with both flags', [map('p2pdma'), pin(DEVICE, { longterm: true, p2pdma: true })], 'EINVAL'],
  ['a pinned coherent page long-term', [map('coherent'), migrate(), pin(DEVICE), pin(DEVICE, longterm)], 'EBUSY'],
  ['a pinned movable page long-term', [...movable, pin(MOVABLE), pin(MOVABLE, longterm)], 'ENOMEM'],
])('pinning %s', (_, steps, result) => {
  expect(run(...steps).results).toEqual([...steps.slice(1).map(() => 'ok'), result]);
});

test('a private page holds its pagemap until a touch brings it back', () => {
  const away = run(map('private'), migrate());
  expect([away.count(RAM), away.count(DEVICE), away.pagemap]).toEqual([0, 1, 2n]);
  const back = run(map('private'), migrate(), touch(RAM));
  expect([back.count(back.use.to), back.count(DEVICE), back.pagemap]).toEqual([1, 0, 1n]);
  expect(back.use.calls.filter((call) => call.callback).map((call) => call.name)).toEqual([
    'migrate_to_ram',
    'page_free',
  ]);
});

test('a pin never lands on a private page, nor a long-term one on a coherent page', () => {
  for (const pinned of [
    run(map('private'), migrate(), pin(DEVICE)),
    run(map('coherent'), migrate(), pin(DEVICE, longterm)),
  ])
    expect([pinned.count(DEVICE), pinned.count(pinned.use.to)]).toEqual([0, 1025]);
  expect(run(map('coherent'), migrate(), touch(DEVICE), pin(DEVICE)).count(DEVICE)).toBe(1025);
});

test('an old name follows its own page when the GPU frame is used again', () => {
  const after = run(map('private'), migrate(), touch(DEVICE), migrate(RAM + 1), pin(RAM));
  expect(after.count(DEVICE)).toBe(1);
});

test('a pinned page does not migrate', () => {
  const { results } = run(map('private'), pin(RAM), migrate(), unpin(RAM), migrate());
  expect(results).toEqual(['ok', 'ok', 'EBUSY', 'ok', 'ok']);
});

test('a pin keeps a block online, unless it is long-term and has left zone Movable', () => {
  const offline = { op: 'offline', ...block };
  expect(run(...movable, pin(MOVABLE + 9), offline).result).toBe('EINTR');
  expect(run(...movable, pin(MOVABLE), unpin(MOVABLE), offline).result).toBe('ok');
  expect(run(...movable, pin(MOVABLE, longterm), offline).result).toBe('ok');
});

test('a GPU’s unmap completes when its last page is freed', () => {
  const steps = [map('private'), migrate(), migrate(RAM + 1), unmap, migrate(RAM + 2), touch(DEVICE)];
  const waiting = run(...steps);
  expect(waiting.results).toEqual(['ok', 'ok', 'ok', 'waits', 'EBUSY', 'ok']);
  expect(waiting.report.waitingUnmaps).toEqual([{ start: '0x1000000000', references: 1 }]);
  const { state } = run(...steps, touch(DEVICE + 1));
  expect([state.devices, state.vmemmap]).toEqual([[], run().state.vmemmap]);
});

test('a BAR’s unmap waits for a pin, and pmem’s does not', () => {
  const pinned = [map('p2pdma'), pin(DEVICE, { p2pdma: true })];
  expect(run(...pinned).pagemap).toBe(1n + 32768n + 1n);
  const waiting = run(...pinned, unmap);
  expect([waiting.result, waiting.pagemap, waiting.count(DEVICE)]).toEqual(['waits', 1n, 1024]);
  expect(run(...pinned, unmap, unpin(DEVICE)).state.devices).toEqual([]);
  const gone = run(map('fsdax', { map: 'mem' }), pin(DEVICE + 512), unmap);
  expect([gone.result, gone.state.devices]).toEqual(['ok', []]);
});

test('the page cache costs two copies, and DAX a pin that ends with the transfer', () => {
  const read = (type, via) => run(map(type, { map: 'mem' }), { op: 'read', pfn: DEVICE + 512, via });
  expect(read('fsdax', 'pageCache').use).toMatchObject({ copies: 2, countDuring: 1 });
  expect(read('fsdax', 'dax').use).toMatchObject({ copies: 0, countDuring: 1025 });
  expect(read('fsdax', 'dax').count(DEVICE + 512)).toBe(1);
  expect(read('devdax', 'pageCache').result).toBe('EINVAL');
});

test.each([
  ['switch', false, false, 'direct'],
  ['switch', false, true, 'direct'],
  ['switch', true, false, 'refused'],
  ['switch', true, true, 'hostBridge'],
  ['hostBridge', false, false, 'refused'],
  ['hostBridge', true, true, 'hostBridge'],
])('DMA under %s, ACS %s, known bridge %s', (topology, acs, knownBridge, route) => {
  const { use, result } = run(map('p2pdma'), { op: 'dma', pfn: DEVICE, topology, acs, knownBridge });
  expect([use.route, result]).toEqual([route, route === 'refused' ? 'EREMOTEIO' : 'ok']);
});

test('the report lists used pages only where there are some', () => {
  expect(run(map('private')).report.usedPages).toBeUndefined();
  expect(run(map('private'), migrate()).report.usedPages).toEqual([
    { pfn: '0x140000', refcount: 0, pins: 0, movedTo: '0x1000000' },
    { pfn: '0x1000000', refcount: 1, pins: 0 },
  ]);
});
