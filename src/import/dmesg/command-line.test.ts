import { expect, test } from 'vitest';
import { GiB } from '../../core/base/units';
import { addInput, importInput } from '..';
import { assumed } from '../testing';

const RANGES = `Early memory node ranges
  node   0: [mem 0x0000000000100000-0x000000007fffffff]
  node   1: [mem 0x0000000100000000-0x00000001ffffffff]
Initmem setup node 0 [mem 0x0000000000100000-0x000000007fffffff]`;

const pc = (options, before = '', after = '') =>
  importInput(
    `Linux version 6.12.0 (x86_64-linux-gnu-gcc)\n${before}\n${RANGES}\nKernel command line: ro ${options}\n${after}`,
  );

test('the last of an option counts, and what follows -- is not the kernel’s', () => {
  const { kernel } = pc('kernelcore=1G kernelcore=25% movable-node foo.mem=1G -- movablecore=1G').scenario;
  expect([kernel.kernelcore, kernel.movableNode, kernel.mem, kernel.movablecore]).toEqual([
    '25%',
    true,
    undefined,
    undefined,
  ]);
});

test('huge pages are counted by size and by node, and the kernel’s own count wins', () => {
  const asked = 'hugetlb_free_vmemmap=on hugepages=0:10,1:20 hugepagesz=1G hugepages=8';
  expect(pc(asked).scenario.kernel).toMatchObject({ hugetlbFreeVmemmap: true, hugePages: 30, giganticPages: 8 });
  const got = 'HugeTLB: registered 1.00 GiB page size, pre-allocated 3 pages';
  expect(pc(asked, '', got).scenario.kernel.giganticPages).toBe(3);
});

test('the command line beats the default of a .config', () => {
  const config = 'CONFIG_X86_64=y\nCONFIG_HUGETLB_PAGE_OPTIMIZE_VMEMMAP_DEFAULT_ON=y';
  const isOn = (options) => addInput(pc(options), config).scenario.kernel.hugetlbFreeVmemmap;
  expect([isOn(''), isOn('hugetlb_free_vmemmap=off')]).toEqual([true, false]);
});

test('movable_node marks the RAM that the SRAT calls hotpluggable, unless the log lists the zone’s start', () => {
  const srat = 'ACPI: SRAT: Node 1 PXM 1 [mem 0x180000000-0x3ffffffff] hotplug';
  const marked = (before) => pc('movable_node', before).scenario.memory.find(({ hotpluggable }) => hotpluggable);
  expect(marked(srat)).toMatchObject({ start: 6n * GiB, end: 8n * GiB, node: 1 });
  expect(marked(`${srat}\nMovable zone start for each node\n  Node 1: 0x0000000100000000`).start).toBe(4n * GiB);
});

test('an option that is not modelled, or that the ranges contradict, is said', () => {
  expect(assumed(pc('kernelcore=mirror'))).toMatch(/left out: kernelcore=mirror/);
  expect(assumed(pc('mem=5G'))).toMatch(/more than mem= allows/);
});

const board = (zones) =>
  importInput(`Booting Linux on physical CPU 0x0000000000 [0x410fd083]
Linux version 6.6.51
Zone ranges:
${zones}
  Normal   empty
Early memory node ranges
  node   0: [mem 0x0000000000000000-0x00000000fbffffff]
Initmem setup node 0 [mem 0x0000000000000000-0x00000000fbffffff]`).scenario.kernel;

test('the zones that a log lists beat the usual ones', () => {
  const dma = '  DMA      [mem 0x0000000000000000-0x000000003fffffff]';
  expect(board(`${dma}\n  DMA32    [mem 0x0000000040000000-0x00000000fbffffff]`).dmaEnd).toBe(GiB);
  expect(board('  DMA32    [mem 0x0000000000000000-0x00000000fbffffff]')).toMatchObject({
    version: '6.6',
    zoneDma: false,
  });
});

test('a stated block size beats the usual one', () => {
  const blockOf = (size) => pc('', '', `x86/mm: Memory block size: ${size}MB`).scenario.kernel.blockSize;
  expect([blockOf(128), blockOf(256)]).toEqual([undefined, 256 * 2 ** 20]);
});
