// Pastes from ppc64, s390x and LoongArch, each written from the format strings in the kernel's source.

import { expect, test } from 'vitest';
import { addInput, importInput } from '.';
import { assumed, ramOf } from './testing';

const log = (...lines) =>
  [
    ...lines,
    'Early memory node ranges',
    '  node   0: [mem 0x0000000000000000-0x00000000ffffffff]',
    'Initmem setup node 0 [mem 0x0000000000000000-0x00000000ffffffff]',
  ].join('\n');
const kernelOf = (...parts) => importInput(...parts).scenario.kernel;

test.each([
  [['radix-mmu: Page sizes from device-tree:'], { arch: 'ppc64', mmu: 'radix', pageSize: 65536 }],
  [['hash-mmu: Initializing hash mmu with SLB'], { arch: 'ppc64', mmu: 'hash' }],
  [
    ['Page orders: linear mapping = 16, virtual = 16, io = 16, vmemmap = 16', 'Using pSeries machine description'],
    { mmu: 'hash', vmemmapPages: 'base' },
  ],
  [
    ['Hardware name: IBM,9080-HEX POWER10 (raw) 0x800200 0xf000006 hv:phyp pSeries'],
    { arch: 'ppc64', blockSize: 2 ** 28 },
  ],
  [['Linux version 6.1.0-9-powerpc64le (a@b) (gcc)'], { arch: 'ppc64' }],
  [['setup: Linux is running as a z/VM guest operating system in 64-bit mode'], { arch: 's390x', zoneDevice: false }],
  [
    ['64-bit Loongson Processor probed (LA464 Core)', 'CPU0 revision is: 0014c010 (Loongson-64bit)'],
    { arch: 'loongarch64', pageSize: 16384 },
  ],
  [
    ['Linux version 6.1.0 (a@b) (loongarch64-linux-gnu-gcc 13)'],
    { arch: 'loongarch64', model: 'classic', zoneDevice: false },
  ],
])('the log with %j', (lines, kernel) => expect(kernelOf(log(...lines))).toMatchObject(kernel));

test('a block size that no log states is an assumption that can be corrected', () => {
  const text = log('radix-mmu: Page sizes from device-tree:');
  expect(assumed(importInput(text))).toContain('Memory block size: 1 GiB (not stated');
  expect(kernelOf(text, { blockSize: 2 ** 27 }).blockSize).toBe(2 ** 27);
});

test.each([
  [
    'CONFIG_PPC64=y\nCONFIG_PPC_4K_PAGES=y\n# CONFIG_PPC_RADIX_MMU is not set',
    { arch: 'ppc64', pageSize: 4096, mmu: 'hash' },
  ],
  ['CONFIG_S390=y\nCONFIG_MAX_PHYSMEM_BITS=50', { arch: 's390x', maxPhysmemBits: 50 }],
  ['CONFIG_LOONGARCH=y\nCONFIG_64KB_3LEVEL=y', { arch: 'loongarch64', pageSize: 65536 }],
])('the .config %j', (text, kernel) => expect(kernelOf(text)).toMatchObject(kernel));

test('a .config with both MMUs leaves the log’s choice alone', () => {
  const config = 'CONFIG_PPC64=y\nCONFIG_PPC_RADIX_MMU=y\nCONFIG_PPC_64S_HASH_MMU=y';
  expect(addInput(importInput(log('hash-mmu: ppc64_pft_size = 0x18')), config).scenario.kernel.mmu).toBe('hash');
});

test('a LoongArch build with fewer levels of table says that it is not modelled', () => {
  expect(assumed(importInput('CONFIG_LOONGARCH=y\nCONFIG_16KB_2LEVEL=y'))).toMatch(/Not modelled.*16KB_2LEVEL/);
});

test.each([
  ['ppc64', '00000000-7fffffff : System RAM\n200080000000-2000ffffffff : pci@800000020000000'],
  ['s390x', '00000000-17fffffff : System RAM\n  00100000-00ae0fff : Kernel code'],
  ['loongarch64', '00200000-0effffff : System RAM\n90000000-47fffffff : System RAM'],
])('/proc/iomem of %s', (arch, text) => expect(kernelOf(text).arch).toBe(arch));

test('lsmem gives the firmware’s block size to a kernel that takes one', () => {
  const text = 'RANGE SIZE STATE REMOVABLE BLOCK\n0x0000000000000000-0x00000001ffffffff 8G online yes 0-7';
  expect(kernelOf(text, { arch: 's390x' }).blockSize).toBe(2 ** 30);
  expect(kernelOf(text.replace('0-7', '0-31'))).toMatchObject({ arch: 'ppc64', blockSize: 2 ** 28 });
});

test.each([
  // Two blocks on node 3, and then one that is not assigned.
  'ibm,dynamic-memory-v2 = <2  2 0 0x20000000 0x80000002 1 8  1 0 0x40000000 0x80000004 1 0>',
  'ibm,dynamic-memory = <3  0 0x20000000 0x80000002 0 1 8  0 0x30000000 0x80000003 0 1 8  0 0x40000000 0x80000004 0 1 0>',
])('a POWER partition’s tree with %s', (blocks) => {
  const reading = importInput(`/dts-v1/;
    / {
      #address-cells = <2>; #size-cells = <2>;
      cpus { PowerPC,POWER9@0 { device_type = "cpu"; }; };
      rtas { ibm,associativity-reference-points = <4 2>; };
      memory@0 { device_type = "memory"; reg = <0 0 0 0x20000000>; ibm,associativity = <4 0 0 0 2>; };
      ibm,dynamic-reconfiguration-memory {
        ibm,lmb-size = <0 0x10000000>;
        ibm,associativity-lookup-arrays = <2 4  0 0 0 2  0 0 1 3>;
        ${blocks};
      };
    };`);
  expect(reading.scenario.kernel).toMatchObject({ arch: 'ppc64', blockSize: 2 ** 28 });
  expect(ramOf(reading)).toEqual(['2:0-20000000', '3:20000000-40000000']);
});

test('a LoongArch board’s tree', () => {
  const tree = `/dts-v1/; / { #address-cells = <2>; #size-cells = <2>;
    cpus { cpu@0 { compatible = "loongson,la364"; }; };
    memory@200000 { device_type = "memory"; reg = <0 0x200000 0 0xee00000>; }; };`;
  expect(kernelOf(tree).arch).toBe('loongarch64');
});

test.each([
  [2 ** 21, { arch: 'x86_64' }],
  [2 ** 24, { arch: 'ppc64', mmu: 'hash' }],
  [2 ** 29, { arch: 'arm64', pageSize: 65536 }],
])('a namespace aligned to %i, listed alone, gets a kernel that offers that', (align, kernel) => {
  const listing = { dev: 'namespace0.0', mode: 'fsdax', map: 'mem', size: 2 ** 34 - align, align };
  const reading = importInput(JSON.stringify(listing));
  expect(reading.scenario.kernel).toMatchObject(kernel);
  expect(assumed(reading)).not.toContain('refuses');
});

test('a page dump with a POWER address, pasted alone', () => {
  expect(kernelOf('page:c00c000000040000 refcount:1 mapcount:0 pfn:0x1000').arch).toBe('ppc64');
});
