import { expect, test } from 'vitest';
import { PRESETS } from '../../../screen/presets';
import { GiB, MiB } from '../../base/units';
import { obstacleReason } from '../../words/verify';
import { analyse, describeMachine } from '..';
import { checksFor } from './checks';
import { qemuRecipe } from './qemu';

const preset = (id) => PRESETS.find((each) => each.id === id).scenario;
const banks = (...list) => list.map(([start, end, node = 0]) => ({ start: start * GiB, end: end * GiB, node }));
const recipe = (id, changes = {}, kernel = {}) =>
  qemuRecipe(analyse({ ...preset(id), ...changes, kernel: { ...preset(id).kernel, ...kernel } }));

function checks(id, pfn) {
  const { config, state } = describeMachine(preset(id));
  return checksFor(config, state, pfn);
}

test('the commands index mem_section and shift the flags as the build does', () => {
  // Section 0x10023400 >> 15 = 8196 = 32 × 256 + 4. Six node bits lie above three zone bits.
  expect(checks('far-banks', 0x1002_3400n).flatMap(({ crash }) => crash)).toEqual(
    expect.arrayContaining([
      'px mem_section[32][4].section_mem_map',
      'pd ($page->flags >> 58) & 0x3f',
      'pd ($page->flags >> 55) & 0x7',
    ]),
  );
  expect(checks('arm-board', 0x6_2400n).flatMap(({ drgn }) => drgn)).toContain('page = base + (0x62400 - 0x40000)');
});

test('nothing is read through a NULL root, or from a page that is not there', () => {
  expect(checks('far-banks', 0x800_0000n)).toMatchObject([{ crash: ['px mem_section[16]'], expected: '0x0' }]);
  expect(checks('laptop', 0xc_0000n).map(({ expected }) => expected)).toEqual(['0x0', '0']);
  expect(checks('toy', 0x26n)).toEqual([]);
});

test('addresses that an allocation decides are examples', () => {
  const example = (id, pfn) => checks(id, pfn).find(({ subject }) => subject === 'pfn_to_page').example;
  expect([example('laptop', 0x1000n), example('pae', 0x1000n), example('i386-pc', 0x1000n)]).toEqual([
    false,
    true,
    true,
  ]);
});

test('a PC has RAM up to its last bank, less the PCI hole, and the rest is cut out', () => {
  const { script } = recipe('far-banks');
  expect(script).toContain('-m 1024G');
  expect(script.match(/memmap=[^ ']+/g)).toEqual(['memmap=0xff00000000%0x100000000-1']);
  expect(recipe('two-sockets').script.match(/size=\w+/g)).toEqual(['size=32G', 'size=32G']);
  expect(recipe('pae').script).toContain('-machine pc,max-ram-below-4g=3G');
});

test('other boards get their holes from mem= or a device tree', () => {
  expect(recipe('arm-board').script).toContain('mem=0x8000000@0x40000000 mem=0x10000000@0x60000000');
  const { script } = recipe('riscv', { memory: banks([2n, 3n], [5n, 6n]) });
  expect(script.replaceAll(' \\\n ', '')).toContain(
    '/memory@80000000 reg 0x0 0x80000000 0x0 0x40000000 0x1 0x40000000 0x0 0x40000000\n',
  );
  expect(script).toContain('no4lvl');
});

test('POWER gets its blocks from a slot and its MMU from the command line, and LoongArch its holes from mem=', () => {
  expect(recipe('power').script).toContain('-m 32G,slots=1,maxmem=33G');
  expect(recipe('power', {}, { mmu: 'hash' }).script).toMatch(/cap-hpt-max-page-size=16M.*disable_radix/s);
  expect(recipe('power', {}, { blockSize: 2 ** 30 }).differences).toContainEqual({
    kind: 'blockSize',
    size: 256n * MiB,
  });
  expect(recipe('s390').script).toContain('-machine s390-ccw-virtio');
  expect(recipe('loongson').script).toContain('mem=0xee00000@0x200000 mem=0x3f0000000@0x90000000');
  expect(recipe('loongson').differences).toContainEqual({ kind: 'neverBooted' });
});

test.each([
  ['pmem', {}, ['TRANSPARENT_HUGEPAGE=y', 'DEV_DAX=y']],
  ['pae', { nodesShift: 3 }, ['X86_BIGSMP=y', 'SMP=y', 'NUMA=y']],
  ['arm-board', { pae: true }, ['ARM_LPAE=y', 'ARCH_BCM2835=y']],
  ['arm-board', {}, ['ARCH_BCM=n', 'ARCH_REALVIEW=n']],
  ['riscv', { model: 'flatmem' }, ['NUMA=n', 'FLATMEM_MANUAL=y']],
  ['riscv', { model: 'classic' }, ['MEMORY_HOTPLUG=n']],
  ['power', { model: 'classic' }, ['PAGE_OWNER=n', 'NUMA_BALANCING=n']],
])('the options for %s with %j bring what Kconfig needs', (id, kernel, lines) => {
  expect(recipe(id, {}, kernel).options).toEqual(expect.arrayContaining(lines.map((line) => `CONFIG_${line}`)));
});

test('steps become modules, or say why not', () => {
  const { plugs, options } = recipe('hotplug');
  expect(plugs.map(({ step, monitor }) => [step, monitor?.at(-1)])).toEqual([
    [1, 'device_add pc-dimm,id=d1,memdev=s1,addr=0x200000000,node=0'],
    [2, undefined],
    [5, undefined],
    [6, 'device_add pc-dimm,id=d6,memdev=s6,addr=0x280000000,node=0'],
  ]);
  expect(options).toContain('CONFIG_ACPI_HOTPLUG_MEMORY=y');
  expect(recipe('gpu').plugs[0].omission).toEqual({ kind: 'gpu' });
  const extent = { start: 16n * GiB, size: GiB };
  const steps = [
    { op: 'add', ...extent, node: 0, memmapOnMemory: false },
    { op: 'remove', ...extent },
  ];
  expect(recipe('laptop', { steps }).plugs[1].monitor).toEqual(['device_del d1']);
});

const manyBanks = Array.from({ length: 100 }, (_, at) => {
  const start = BigInt(at) * 256n * MiB + 4n * GiB;
  return { start, end: start + 128n * MiB, node: 0 };
});

test.each([
  ['made up', 'toy'],
  ['too large', '64tib'],
  ['would not build', 'laptop', {}, { model: 'flatmem' }],
  ['patched kernel', 'laptop', {}, { sectionSizeBits: 28 }],
  ['0x0–0x40000000, where', '64k-pages', { memory: banks([0n, 2n]) }],
  ['loads the kernel', '64k-pages', { memory: banks([2n, 4n]) }],
  ['in order', '64k-pages', { memory: banks([1n, 2n], [2n, 3n, 1], [3n, 4n]) }],
  ['with no holes', 'power', { memory: banks([0n, 1n], [2n, 3n]) }],
  ['at most 1 node.', 's390', { memory: banks([0n, 1n], [1n, 2n, 1]) }],
  ['patched kernel', 'power', {}, { nodesShift: 6 }],
  ['more holes', 'laptop', { memory: [...banks([0n, 2n]), ...manyBanks] }],
])('QEMU cannot: %s', (words, ...machine) => {
  expect(obstacleReason(recipe(...machine).obstacle)).toContain(words);
});

test('a title never reaches a command', () => {
  expect(recipe('laptop', { title: "'; reboot #" })).toEqual(recipe('laptop'));
});
