import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { explain } from '../../core/analysis/explain';
import { GiB, KiB, MiB } from '../../core/base/units';
import { configure } from '../../core/kernel/config';
import { importInput } from '..';

const read = (text) => importInput(text).scenario;
const bank = (start, end, node = 0) => ({ start: BigInt(start), end: BigInt(end), node });
const without = (text, pattern) =>
  text
    .split('\n')
    .filter((line) => !pattern.test(line))
    .join('\n');
const upTo = (text, words) => text.slice(0, text.indexOf(words));

const CAPTURES = 'e2e/kernel/captures';
const captured = (name, file) => fs.readFileSync(`${CAPTURES}/${name}/${file}`, 'utf8');

test.each(fs.readdirSync(CAPTURES))('what the log of %s states is what the model predicts', (name) => {
  const { ram, predictions } = explain(read(captured(name, 'dmesg.txt')));
  expect(predictions.length).toBeGreaterThan(0);
  expect(predictions.filter(({ mismatch }) => mismatch)).toEqual([]);
  expect(ram.doubt).toBeUndefined();
});

test.each(fs.readdirSync(CAPTURES).filter((name) => name.startsWith('x86_64')))(
  'the e820 map and SRAT of %s give the RAM that its kernel listed',
  (name) => {
    const log = captured(name, 'dmesg.txt');
    const ramOf = (text) => configure(read(text)).bootRam;
    expect(ramOf(upTo(log, 'Zone ranges'))).toEqual(ramOf(log));
  },
);

// This PC has 6 GiB on two nodes, and 2 GiB more that is made persistent.
const PC = `Linux version 4.19.0-9-amd64 (builder@mips) (gcc version 8.3.0) #686 SMP
Command line: ro memmap=2G!7G crashkernel=128M
BIOS-e820: [mem 0x0000000000000000-0x000000000009fbff] usable
BIOS-e820: [mem 0x0000000000100000-0x00000000bfefffff] usable
BIOS-e820: [mem 0x00000000bff00000-0x00000000bfffffff] ACPI NVS
BIOS-e820: [mem 0x0000000100000000-0x000000023fffffff] usable
NX (Execute Disable) protection: active
user: [mem 0x0000000000000000-0x000000000009fbff] usable
user: [mem 0x0000000000100000-0x00000000bfefffff] usable
user: [mem 0x0000000100000000-0x00000001bfffffff] usable
user: [mem 0x00000001c0000000-0x000000023fffffff] persistent (type 12)
last_pfn = 0x240000 max_arch_pfn = 0x400000000
RAMDISK: [mem 0x36000000-0x36ffffff]
ACPI: SRAT: Node 0 PXM 4 [mem 0x00000000-0x13fffffff]
ACPI: SRAT: Node 1 PXM 7 [mem 0x140000000-0x23fffffff]
ACPI: SRAT: Node 1 PXM 7 [mem 0x240000000-0xffffffffff] hotplug
Reserving 128MB of memory at 720MB for crashkernel (System RAM: 6142MB)
Zone ranges:
  DMA      [mem 0x0000000000001000-0x0000000000ffffff]
  DMA32    [mem 0x0000000001000000-0x00000000ffffffff]
  Normal   [mem 0x0000000100000000-0x00000001bfffffff]
  Device   empty
Early memory node ranges
  node   0: [mem 0x0000000000001000-0x000000000009efff]
  node   0: [mem 0x0000000000100000-0x00000000bfefffff]
  node   0: [mem 0x0000000100000000-0x000000013fffffff]
  node   1: [mem 0x0000000140000000-0x00000001bfffffff]
Initmem setup node 0 [mem 0x0000000000001000-0x000000013fffffff]
Initmem setup node 1 [mem 0x0000000140000000-0x00000001bfffffff]
  DMA zone: 64 pages used for memmap
Memory: 5900000K/6290040K available (10000K kernel code, 1000K rwdata, 3000K rodata, 1500K init, 500K bss, 390040K reserved, 0K cma-reserved)
x86/mm: Memory block size: 128MB
software IO TLB: mapped [mem 0xbbf00000-0xbff00000] (64MB)
`;
const PC_RAM = [bank(0x1000, 0x9f000), bank(MiB, 0xbff00000), bank(4n * GiB, 5n * GiB), bank(5n * GiB, 7n * GiB, 1)];
const PMEM = { op: 'mapDevice', type: 'fsdax', start: 7n * GiB, size: 2n * GiB, node: 1, map: 'mem' };

describe('a PC', () => {
  test('gives its RAM, persistent memory and figures', () => {
    const { scenario, evidence, assumptions } = importInput(PC);
    expect(scenario).toMatchObject({ memory: PC_RAM, steps: [PMEM], kernel: { arch: 'x86_64', vaBits: 48 } });
    expect(scenario.logged).toMatchObject({
      version: '4.19',
      ramBytes: 6290040n * KiB,
      firmwareBytes: 8n * GiB - MiB + 0x9fc00n,
      availableBytes: 5900000n * KiB,
      imageBytes: 16000n * KiB,
      crashKernelBytes: 128n * MiB,
      swiotlbBytes: 64n * MiB,
      initrdBytes: 16n * MiB,
      blockSize: 128n * MiB,
    });
    expect(evidence.find(({ field }) => field === 'logged.initrdBytes').lines).toEqual([13]);
    expect(assumptions.find(({ field }) => field === 'steps').text).toMatch(/fsdax/);
    expect(explain(scenario).findings.map(({ kind }) => kind)).toContain('deviceMapInRam');
  });

  const behind = (prefix) => PC.replace(/^(?=.)/gm, prefix);
  test.each([
    ['dmesg -x', behind('kern  :info  : [    0.000000] ')],
    ['dmesg -H', behind('[  +0.000001] ')],
    ['dmesg -r', behind('<6>[    0.000000][    T0] ')],
    ['ISO times', behind('2024-03-01T10:00:00,000000+01:00 ')],
    ['short-monotonic', behind('[    0.000000] box kernel: ')],
    ['short-unix', behind('1709283600.000000 box kernel: ')],
    ['a logger', behind('2024-03-01 10:00:00,123 DEBUG:\t')],
    ['a serial terminal', behind('10:00:00.123 -> [    0.000000] ')],
    ['upper case', behind('Mar  1 10:00:00 box kernel: ').toUpperCase()],
    ['prose and a prompt', `My Linux version 5 box:\n$ sudo dmesg\n${PC}$ exit\nAny idea?`],
    ['mail wrapped at 40', behind('[ 0.1] ').replace(/(.{1,40})(?: +|\n)/g, '> > $1\n')],
    ['quoted-printable', behind('[    0.000000] ').replace(/.{60}(?=.)/g, '$&=\n')],
    ['every line twice', PC.replace(/.*\n/g, '$&$&')],
    ['a second copy that is cut short', PC + upTo(PC, '  node   1')],
    ['a grep that dropped the heading', without(PC, /Early memory/)],
  ])('is the same through %s', (_, text) => expect(read(text)).toEqual(read(PC)));

  test.each([
    ['the user map', upTo(PC, 'Zone ranges')],
    ['the firmware map and the boot option', without(upTo(PC, 'Zone ranges'), /^user/)],
    ["Xen's map", without(upTo(PC, 'Zone ranges'), /^user/).replaceAll('BIOS-e820', 'Xen')],
  ])('is read from %s, with nodes from SRAT', (_, text) => {
    expect(read(text)).toMatchObject({ memory: PC_RAM, steps: [PMEM] });
  });

  test('gets steps for memory that was added, and refused', () => {
    const { steps } = read(`${PC}init_memory_mapping: [mem 0x240000000-0x247ffffff]
init_memory_mapping: [mem 0x248000000-0x24fffffff]
virtio_mem virtio2: start address: 0x400000000
virtio_mem virtio2: requested size: 0x40000000
Block size [0x8000000] unaligned hotplug range: start 0x300200000, size 0x40000000`);
    expect(steps.slice(1)).toMatchObject([
      { op: 'add', start: 9n * GiB, size: 256n * MiB, node: 1 },
      { op: 'online', start: 9n * GiB },
      { op: 'add', start: 16n * GiB, size: GiB },
      { op: 'online', start: 16n * GiB },
      { op: 'add', start: 0x3_0020_0000n, size: GiB },
    ]);
  });
});

const OLD = `Linux version 2.6.32-5 (builder@box) (gcc version 4.3.5) #1 SMP
 BIOS-e820: 0000000000000000 - 000000000009f800 (usable)
 BIOS-e820: 0000000000100000 - 0000000080000000 (usable)
last_pfn = 0x80000 max_arch_pfn = 0x400000000
SRAT: Node 0 PXM 1 0-40000000
SRAT: Node 1 PXM 2 40000000-80000000
 [ffffea0000000000-ffffea0001bfffff] PMD -> [ffff880001c00000-ffff8800037fffff] on node 0
Zone PFN ranges:
  DMA      0x00000001 -> 0x00001000
early_node_map[3] active PFN ranges
    0: 0x00000001 -> 0x0000009f
    0: 0x00000100 -> 0x00040000
    1: 0x00040000 -> 0x00080000
`;

test.each([
  ['hex PFNs', OLD],
  ['decimal PFNs', OLD.replace(/0x(0[\da-f]{7})/g, (_, digits) => `${Number.parseInt(digits, 16)}`)],
  ['the heading of 3.3', `${OLD.replace(/early_node_map.*/, 'Early memory PFN ranges')}On node 0 totalpages: 262046`],
  ['exclusive e820 ends', upTo(OLD, 'Zone PFN')],
])('an old log is read from %s', (_, text) => {
  expect(read(text)).toMatchObject({
    memory: [bank(0x1000, 0x9f000), bank(MiB, GiB), bank(GiB, 2n * GiB, 1)],
    // A map of 28 MiB for 2 GiB means 56 bytes for each page.
    kernel: { arch: 'x86_64', model: 'vmemmap', structPageSize: 56 },
  });
});

const board = (start, end, before = '', after = '') => {
  const span = `[mem 0x${start.toString(16)}-0x${(end - 1n).toString(16)}]`;
  return `${before}\nEarly memory node ranges\n node 0: ${span}\nInitmem setup node 0 ${span}\n${after}`;
};
const ARM = (control) => `CPU: ARMv7 Processor [412fc0f1] revision 1 (ARMv7), cr=${control}`;

test.each([
  [board(GiB, 2n * GiB, '', 'Inode-cache hash table entries: 65536 (order: 5, 524288 bytes)'), { pageSize: 16384 }],
  [board(GiB, 2n * GiB, '', 'On node 0 totalpages: 16384'), { arch: 'arm64', pageSize: 65536 }],
  [board(GiB, 2n * GiB, ARM('10c5387d')), { arch: 'arm', pae: false }],
  [board(GiB, 2n * GiB, ARM('30c5387d')), { arch: 'arm', pae: true }],
  [board(512n * GiB, 513n * GiB, ARM('30c5387d')), { pae: true, maxPhysmemBits: 40 }],
  [board(MiB, GiB, 'last_pfn = 0x40000 max_arch_pfn = 0x1000000'), { arch: 'i386', pae: true }],
  [board(MiB, GiB, 'last_pfn = 0x40000 max_arch_pfn = 0x10000000000'), { arch: 'x86_64', vaBits: 57 }],
  [
    board(2n * GiB, 3n * GiB, 'SBI specification v1.0', 'lowmem : 0xffffffd800000000 - 0xffffffd840000000'),
    { arch: 'riscv64', vaBits: 39 },
  ],
])('clue %# is followed', (text, kernel) => expect(read(text).kernel).toMatchObject(kernel));

test('ARM with LPAE has 36 bits, three levels of tables, and low memory in the DMA zone', () => {
  const config = configure(read(board(0n, 8n * GiB, ARM('30c5383d'))));
  expect(config).toMatchObject({ maxPhysmemBits: 36, nrMemSections: 256n, tableSpans: [2n * MiB, GiB] });
  expect(config.zoneLimits).toEqual([
    { name: 'DMA', end: 0x30000n },
    { name: 'Normal', end: 0x30000n },
    { name: 'HighMem', end: 0x200000n },
  ]);
});

test('bounce buffers set up after the Memory line are not taken from it', () => {
  const [memory, pool] = ['Memory: 900000K/1048576K available', 'software IO TLB: mapped [mem 0x70000000-0x74000000]'];
  expect(read(board(GiB, 2n * GiB, '', `${pool}\n${memory}`)).logged.swiotlbBytes).toBe(64n * MiB);
  expect(read(board(GiB, 2n * GiB, '', `${memory}\n${pool}`)).logged.swiotlbBytes).toBeUndefined();
});

test.each([
  ['[ 9000.000001] usb 1-1: new device', /missing its start.*journalctl/],
  [PC + OLD, /two different boots/],
  [PC + PC.replace('4.19.0-9', '4.19.0-10'), /two different boots.*kernel version/],
  [`Linux version 4.9.0 (a@b)\n${ARM('10c5387d')}\nMemory: 500000K/524288K available`, /does not say where.*iomem/],
  [board(0n, GiB, 'Linux version 6.1.0-9-powerpc (a@b) (gcc)'), /for powerpc;/],
  [
    board(0n, GiB, 'Linux version 6.1.0 (a@b) (powerpc64-linux-gcc 13)', 'Using CoreNet Generic machine description'),
    /embedded PowerPC/,
  ],
  [board(0n, GiB, 'CPU0 revision is: 00019374 (MIPS 24Kc)'), /for MIPS/],
  [board(0n, GiB, 'setup: Linux is running natively in 31-bit mode'), /for 31-bit s390/],
  ['Linux version 5.10.0 (a@b)\nPROMLIB: Sun IEEE Boot Prom', /for SPARC/],
  [board(0n, GiB, 'SBI specification v1.0', 'lowmem : 0xc0000000 - 0xffffffff'), /for 32-bit RISC-V/],
])('log %# is refused with its cause', (text, message) => expect(() => importInput(text)).toThrow(message));
