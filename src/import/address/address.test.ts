import { describe, expect, test } from 'vitest';
import { scenarioFromJson } from '../../core/file/json';
import { PRESETS } from '../../screen/presets';
import { readAddress } from '.';

const machine = (kernel, ...banks) =>
  scenarioFromJson({ version: 1, kernel, memory: banks.map(([start, end]) => ({ start, end })) });

const PC = machine({ arch: 'x86_64' }, ['1M', '2G'], ['4G', '20G']);
const PI_RAM = [
  ['0', '0x3b400000'],
  ['1G', '0xfc000000'],
];
const PI = machine({ arch: 'arm64', vaBits: 39, version: '6.6' }, ...PI_RAM);
const ARM64 = machine({ arch: 'arm64' }, ['1G', '5G']);
const RISCV = machine({ arch: 'riscv64', vaBits: 39 }, ['2G', '4G']);
const ARM = machine({ arch: 'arm' }, ['2G', '2560M']);
const I386 = machine({ arch: 'i386' }, ['1M', '3G']);
const POWER = machine({ arch: 'ppc64' }, ['0', '4G']);
const S390 = machine({ arch: 's390x' }, ['0', '4G']);
const LOONG = machine({ arch: 'loongarch64' }, ['0', '4G']);

describe('the frame that a text is about', () => {
  // On x86-64, PFN 0x123456 has its struct page 0x48d1580 into the vmemmap.
  test.each([
    ['0x123456', 'pfn'],
    ['1193046', 'pfn'],
    ['1,193,046', 'pfn'],
    ['0123456', 'pfn'],
    ['pfn:123456', 'pfn'],
    ['PFN 0x123456', 'pfn'],
    ['page=00000000a1b2c3d4 pfn=1193046 order=0', 'pfn'],
    ['Memory failure: 0x123456: recovery action for dirty LRU page: Recovered', 'pfn'],
    ['EDAC MC0: 1 CE memory read error (channel:0 page:0x123456 offset:0x40 grain:32)', 'pfn'],
    ['>>> page_to_pfn(page)\n(unsigned long)1193046', 'pfn'],
    ['0x1_2345_6000', 'physical'],
    ['123456abc', 'physical'],
    ['0x0000000123456000', 'physical'],
    ['(phys_addr_t)4886716416', 'physical'],
    ['mce: [Hardware Error]: TSC 0 ADDR 123456040 MISC 86', 'physical'],
    ['crash> vtop 7f12a4c01000\nVIRTUAL     PHYSICAL\n7f12a4c01000  123456000', 'physical'],
    ['ffffea00048d1580', 'page'],
    ['FFFFEA00048D1588', 'page'],
    ['[<ffffea00048d1580>]', 'page'],
    ['*(struct page *)0xffffea00048d1580 = {', 'page'],
    ['crash> struct page ffffea00048d1580', 'page'],
    ['page:ffffea00048d1580 count:0 mapcount:0 mapping:0000000000000000 index:0x0', 'page'],
    ['ffffea00048d1580 123456000 ffff888100a1b2c0 3 2 17ffffc0000000 uptodate', 'page'],
    ['18446719884530095488', 'page'],
    ['BUG: unable to handle kernel paging request at ffffea00048d1588\nPGD 47ffd067 P4D 47ffd067 PUD 0', 'page'],
    ['(void *)0xffff888123456010', 'directMap'],
    ['BUG: KASAN: use-after-free in f+0x1c/0x40\nRead of size 8 at addr ffff888123456010 by task a/1', 'directMap'],
    ['RAX: 0000000000000000 RBX: ffff888123456010 RCX: ffffffff81000000', 'directMap'],
    ['0xa180000000123456', 'pagemap'],
    ['8600000000123456', 'pagemap'],
    ['8000000123456867', 'pte'],
    ['BUG: Bad page map in process a  pte:123456025 pmd:10a2b3067', 'pte'],
    ['PTE: 10a2b3008 => 8000000123456867', 'pte'],
  ])('%j', (text, as) => {
    expect(readAddress(PC, text)).toMatchObject({
      scenario: undefined,
      warning: undefined,
      chosen: { as, pfn: 0x123456n, physical: 0x123456000n, page: 0xffffea00048d1580n, directMap: 0xffff888123456000n },
    });
  });

  test.each([
    [PC, '4G', 0x100000n],
    [PC, '1.5 GiB', 0x60000n],
    [PC, '0', 0n],
    [PC, '0x400000000000', undefined],
    [PI, 'fffffffe010ff400', 0x43fd0n],
    [PI, 'Unable to handle kernel paging request at virtual address ffffff8043fd0980', 0x43fd0n],
    [ARM64, 'fffffdffc0000040', 0x40001n],
    [ARM64, 'f3ff000000001010', 0x40001n],
    [ARM64, '0x00e8000043fd0f43', 0x43fd0n],
    [RISCV, 'ffffffd600201000', 0x80201n],
    [RISCV, 'pte 0x200804e7', 0x80201n],
    [RISCV, '0x200804e7', 0x80201n],
    [ARM, 'c0201000', 0x80201n],
    [ARM, '80201', 0x80201n],
    [I386, 'c1000020', 0x1000n],
    [POWER, 'c00c000000000040', 1n],
    [POWER, 'c000000001230000', 0x123n],
    [POWER, 'pte:c000000001230186', 0x123n],
    [S390, 'page:0000037200000040 refcount:1', 1n],
    [LOONG, '9000000001230000', 0x48cn],
  ])('on other machines, case %#', (scenario, text, pfn) => {
    expect(readAddress(scenario, text).chosen?.pfn).toBe(pfn);
  });

  test('digits are offered in each way that leads to memory', () => {
    const { chosen, others } = readAddress(machine({ arch: 'x86_64' }, ['1M', '2G']), '6060000');
    expect(chosen?.sentence).toBe('Read as a physical address in hex: PFN 0x6060.');
    expect(others.map(({ label }) => label)).toEqual(['As a physical address in decimal: PFN 0x5c7']);
    expect(readAddress(PC, '14256').others.map(({ pfn }) => pfn)).toContain(0x14256n);
  });

  test('the direct map leaves out high memory and holes', () => {
    expect(readAddress(I386, '2G').chosen).toMatchObject({ pfn: 0x80000n, directMap: undefined });
    expect(readAddress(PC, '3G').chosen).toMatchObject({ page: undefined, directMap: undefined });
  });

  test.each(PRESETS)('$id reads back the addresses that it gives', ({ scenario }) => {
    const { start, end } = scenario.memory[0];
    const pfn = (start + end) / 2n / BigInt(scenario.kernel.pageSize);
    const { page, directMap } = readAddress(scenario, `pfn:${pfn.toString(16)}`).chosen;
    for (const address of [page, directMap].filter((each) => each !== undefined)) {
      const { chosen, others } = readAddress(scenario, `0x${address.toString(16)}`);
      expect([chosen, ...others].map((each) => each?.pfn)).toContain(pfn);
    }
  });
});

test.each([
  [PC, 'ffffc90000a3bd58', /vmalloc area/],
  [PC, 'ffffffff81234567', /kernel’s image/],
  [PC, 'ffffffffc0a01000', /modules/],
  [PC, 'fffffe0000001000', /CPU entry area/],
  [PC, '00007f12a4c01000', /user-space/],
  [PC, 'dead000000000122', /poison/],
  [PC, '6b6b6b6b6b6b6b6b', /poison/],
  [PC, 'fffffffffffffff4', /ERR_PTR/],
  [PC, 'BUG: kernel NULL pointer dereference, address: 0000000000000008', /NULL/],
  [PC, '000000002cc06944', /hashed/],
  [PC, 'page:000000002cc06944 refcount:0 mapcount:0', /hashed/],
  [PC, 'page:(____ptrval____) refcount:0', /hashed/],
  [PC, '0x8180000000000000', /as root/],
  [PC, '0x4000000000001220', /swapped/],
  [PC, 'pte:0000000000000000', /not present/],
  [PC, 'ffff9a4c01234567', /KASLR/],
  [ARM64, 'ffff800081234567', /vmalloc area/],
  [RISCV, 'ffffffc800001000', /vmalloc area/],
  [POWER, 'c008000000001000', /vmalloc area/],
  [I386, 'BUG: unable to handle kernel NULL pointer dereference at   (null)', /NULL/],
  [I386, 'f8001000', /above low memory/],
  [ARM, '(struct page *)0xc1000000', /only an example/],
])('an address without a frame is named: case %#', (scenario, text, warning) => {
  expect(readAddress(scenario, text)).toMatchObject({ chosen: undefined, warning: expect.stringMatching(warning) });
});

test.each([
  [machine({ arch: 'arm64' }, ...PI_RAM), 'fffffffe010ff400', 0x43fd0n, /39-bit addresses and the layout of Linux 6.6/],
  [machine({ arch: 'arm64' }, ...PI_RAM), 'ffffff8043fd0980', 0x43fd0n, /direct-map address with 39-bit addresses:/],
  [ARM64, 'fffffc0000000040', 0x40001n, /the layout of Linux 6.6/],
  [ARM64, 'ffff7e0000000040', 0x40001n, /pointer with the layout before Linux 5.4/],
  [ARM64, 'ffffffbf00000040', 0x40001n, /39-bit addresses and the layout before Linux 5.4/],
  [ARM64, 'ffffffc000001000', 0x40001n, /direct-map address with 39-bit addresses and the layout before/],
  [RISCV, 'ff60000000201000', 0x80201n, /57-bit/],
  [PC, 'ffd40000048d1580', 0x123456n, /57-bit/],
  [PC, 'ffff880123456000', 0x123456n, /before Linux 4.20/],
  [PC, 'fffff8c6048d1580', 0x123456n, /KASLR/],
])('a pointer of another layout is offered with that layout: case %#', (scenario, text, pfn, label) => {
  const { chosen, warning, others } = readAddress(scenario, text);
  expect([chosen, others[0]?.pfn]).toEqual([undefined, pfn]);
  expect(warning).toBeDefined();
  expect(others[0].label).toMatch(label);
  expect(readAddress(others[0].scenario, text)).toMatchObject({ chosen: { pfn }, warning: undefined });
});

test('a pointer far from any memory gets a warning', () => {
  expect(readAddress(PC, 'ffffea007f000000').warning).toMatch(/probably wrong/);
  expect(readAddress(PC, 'ffffea5c7f000000')).toMatchObject({
    chosen: undefined,
    warning: expect.stringMatching(/KASLR/),
  });
});

test('a message with a page and its PFN places the vmemmap, and leaves the direct map unknown', () => {
  const { chosen, scenario } = readAddress(PC, 'page:fffff8c6048d1580 refcount:1 mapcount:0 index:0x0 pfn:0x123456');
  expect(chosen).toMatchObject({ pfn: 0x123456n, page: 0xfffff8c6048d1580n, directMap: undefined });
  expect(readAddress(scenario, 'ffff888123456000').chosen).toBeUndefined();
});

test('a pointer that is said to be a struct page’s gives the KASLR base by its alignment, with a warning', () => {
  expect(readAddress(PC, '(struct page *)0xfffff8c6048d1580')).toMatchObject({
    scenario: { bases: { vmemmap: 0xfffff8c600000000n } },
    chosen: { pfn: 0x123456n, page: 0xfffff8c6048d1580n },
    warning: expect.stringMatching(/1 GiB boundary/),
  });
});

test('with more than 64 GiB, a moved struct page has a reading for each base that it could have', () => {
  const { chosen, others } = readAddress(machine({ arch: 'x86_64' }, ['1M', '128G']), 'page:fffff8c6048d1580 count:0');
  expect([chosen, ...others.map(({ pfn }) => pfn)]).toEqual([undefined, 0x123456n, 0x1123456n]);
});

test('without mem_map, a direct-map address may be a struct page', () => {
  expect(readAddress(ARM, 'c0201000').warning).toMatch(/could also be a struct page/);
});

test('an arm64 oops states its own layout', () => {
  const oops = `Unable to handle kernel paging request at virtual address ffffff8043fd0980
swapper pgtable: 4k pages, 39-bit VAs, pgdp=00000000012f3000
CPU: 0 PID: 1 Comm: a Not tainted 6.6.20 #1`;
  const { chosen } = readAddress(machine({ arch: 'arm64' }, ...PI_RAM), oops);
  expect(chosen).toMatchObject({ pfn: 0x43fd0n, page: 0xfffffffe010ff400n });
});

test('text without a number, and text without end, are refused', () => {
  expect(() => readAddress(PC, 'a bad page')).toThrow('holds no PFN or address');
  expect(() => readAddress(PC, 'pfn '.repeat(20_000))).toThrow('longer than 64 KiB');
});
