import { expect, test } from 'vitest';
import { scenarioFromJson, scenarioToJson } from '../../core/file/json';
import { report } from '../../core/report';
import { changeKernel, sharingBases, withoutSecrets } from '../../core/scenario/kernel';
import { decodeLink, encodeLink } from '../../screen/link';
import { importInput } from '..';
import { readAddress } from '../address';

const file = (kernel, start, end, more = {}) => ({ version: 1, kernel, memory: [{ start, end }], ...more });
const PC = scenarioFromJson(file({ arch: 'x86_64' }, '1M', '8G'));
const ARM64 = scenarioFromJson(file({ arch: 'arm64' }, '1G', '5G'));
const ARM = scenarioFromJson(file({ arch: 'arm' }, '2G', '2560M'));
const added = (machine, text) => importInput(text, {}, machine);

const VMCOREINFO = `OSRELEASE=6.12.9
PAGESIZE=4096
NUMBER(VMALLOC_START)=0xffffb00040000000
SYMBOL(vmemmap)=fffff00080000000
SYMBOL(mem_section)=ffff9001fffcd000
SIZE(page)=64
NUMBER(pgtable_l5_enabled)=0`;

test('x86-64’s vmcoreinfo states two bases, and the third is inferred and said to be', () => {
  const { scenario, assumptions } = added(PC, VMCOREINFO);
  expect(scenario.bases).toEqual({
    vmemmap: 0xfffff00080000000n,
    vmalloc: 0xffffb00040000000n,
    directMap: 0xffff900000000000n,
  });
  expect(assumptions.map(({ text }) => text)).toEqual([expect.stringMatching(/inferred/)]);
  expect(readAddress(scenario, 'ffff900000002010').chosen).toMatchObject({ pfn: 2n, page: 0xfffff00080000080n });
  expect(readAddress(scenario, 'ffffb00040001000').warning).toMatch(/vmalloc area/);
});

test.each([
  ['vmemmap_base = $1 = 0xfffff00080000000', { vmemmap: 0xfffff00080000000n }],
  ['KERNEL VIRTUAL BASE: ffff900000000000', { directMap: 0xffff900000000000n }],
  ['VIRTUAL  PHYSICAL\nffff900000002010  2010', { directMap: 0xffff900000000000n }],
  ['fffff00080080000  2000000  0  0  1 fffffc0000800 reserved', { vmemmap: 0xfffff00080000000n }],
  ['SYMBOL(vmemmap)=ffb2b68800000000', { vmemmap: 0xffb2b68800000000n }],
  ['SYMBOL(vmemmap)=ffffea0000000000\nNUMBER(VMALLOC_START)=0xffffc90000000000', undefined],
  // KASLR moves a base in steps of 1 GiB, and keeps the vmemmap above vmalloc.
  ['vmemmap_base = 0xfffff00080200000', undefined],
  ['vmemmap_base = 0xffff900000000000', undefined],
])('%j', (text, bases) => {
  expect(added(PC, text).scenario.bases).toEqual(bases);
});

test('on arm64, memstart_addr and a struct page each give both bases', () => {
  // With memstart_addr at −63 GiB, RAM at 1 GiB is 64 GiB into the linear map, and its struct pages 1 GiB into the vmemmap.
  const bases = { directMap: 0xffff000fc0000000n, vmemmap: 0xfffffdffff000000n };
  expect(added(ARM64, 'PHYS_OFFSET: 0xfffffff040000000').scenario.bases).toEqual(bases);
  expect(added(ARM64, 'page:fffffe0000000000 refcount:1 pfn:0x40000').scenario.bases).toEqual(bases);
});

test('a bad page gives mem_map, with the size of struct page and the split that fit', () => {
  const bad = (page) => added(ARM, `BUG: Bad page state in process a  pfn:80100\npage:${page} count:0`).scenario;
  expect(bad('df002000').bases).toEqual({ memMap: 0xdf000000n });
  expect(bad('df002400')).toMatchObject({ bases: { memMap: 0xdf000400n } });
  expect(bad('9f002400')).toMatchObject({ bases: { memMap: 0x9f000000n }, kernel: { structPageSize: 36 } });
  expect(bad('2cc06944').bases).toBeUndefined();
  expect(readAddress(bad('df002000'), 'df002020')).toMatchObject({ chosen: { pfn: 0x80101n }, warning: undefined });
});

test('low memory grows to hold a mem_map that lies above its usual end', () => {
  // 1 GiB has 8 MiB of 32-byte struct pages, which here end at 0x377fe000.
  const pc = scenarioFromJson(file({ arch: 'i386' }, '1M', '1G'));
  const { scenario } = added(pc, 'BUG: Bad page state in process a  pfn:00100\npage:f7000000 count:0');
  expect(scenario).toMatchObject({ bases: { memMap: 0xf6ffe000n }, kernel: { lowmemEnd: 0x37800000n } });
});

test('a file’s base is checked, and another architecture’s vmcoreinfo is refused', () => {
  const unaligned = file({ arch: 'x86_64' }, '1M', '8G', { bases: { vmemmap: '0xfffff00080200000' } });
  expect(() => importInput(JSON.stringify(unaligned))).toThrow('bases.vmemmap: moves only in steps of 1 GiB');
  expect(() => added(ARM64, VMCOREINFO)).toThrow('This is from x86-64');
});

test('bases reach links, files and reports only when they are shared', () => {
  const { scenario, assumptions } = added(PC, VMCOREINFO);
  const logged = { vmemmap: [{ start: 0xfffff00080000000n, end: 0xfffff00088000000n }] };
  const secret = { ...scenario, logged };
  expect(JSON.stringify([scenarioToJson(secret), report(withoutSecrets(secret)), assumptions])).not.toMatch(
    /fffff000|ffff900|ffffb00/,
  );
  expect(decodeLink(encodeLink({ scenario, view: {} })).scenario.bases).toBeUndefined();
  const shared = sharingBases(scenario, true);
  expect(decodeLink(encodeLink({ scenario: shared, view: {} })).scenario).toEqual(shared);
  expect(added(shared, 'vmemmap_base = 0xfffff10000000000').scenario.bases.shared).toBeUndefined();
});

test('a log’s own ranges of a moved vmemmap give its base, and are kept as secret', () => {
  const { scenario } = importInput(`BIOS-e820: [mem 0x0000000000100000-0x000000007fffffff] usable
 [fffff00080000000-fffff00081ffffff] PMD -> [ffff90007d600000-ffff90007f5fffff] on node 0`);
  expect(scenario).toMatchObject({ bases: { vmemmap: 0xfffff00080000000n }, logged: { vmemmap: [{}] } });
  expect(JSON.stringify(scenarioToJson(scenario))).not.toMatch(/fffff000/);
});

test('the area that a log lists for the vmemmap is not its base', () => {
  expect(() => added(ARM64, 'vmemmap : 0xffffffc700000000 - 0xffffffc7ffffffff (4095 MB)')).toThrow('No memory map');
});

test('bases are forgotten with the layout that they belong to', () => {
  const { scenario } = added(PC, VMCOREINFO);
  expect(changeKernel(scenario, { hugetlb: false }).bases).toEqual(scenario.bases);
  expect(changeKernel(scenario, { vaBits: 57 }).bases).toBeUndefined();
});
