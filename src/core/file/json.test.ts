import { expect, test } from 'vitest';
import { addBank, deleteBank, punchHole, splitBank } from '../scenario/banks';
import { scenarioFromJson, scenarioToJson } from './json';

const bank = (start, end, node = 0) => ({ start, end, node });
const BASE = { version: 1, kernel: { arch: 'i386' }, memory: [bank('64K', '128K'), bank(0, '0x4000')] };
const scenario = scenarioFromJson(BASE);
const [LOW, HIGH] = [bank(0n, 0x4000n), bank(0x10000n, 0x20000n)];

test('defaults are filled in, banks sorted, and saving loses nothing', () => {
  expect(scenario).toMatchObject({ kernel: { pageSize: 4096, model: 'flatmem' }, memory: [LOW, HIGH], steps: [] });
  expect(scenarioFromJson(scenarioToJson(scenario))).toEqual(scenario);
});

test('letter case, stray spaces and quoted numbers make no difference, except in the title', () => {
  const typed = {
    Version: ' 1',
    title: ' My PC ',
    ' KERNEL': { Arch: 'X86_64', model: ' VMEMMAP ', version: '6.1 ', hugetlb: 'False', page_size: '4096 ' },
    memory: [{ Start: ' 0', END: '2g', node: '1' }],
    steps: [{ OP: ' MapDevice', type: 'FSDAX', start: '0X100000000', size: '1G', map: 'Mem ' }],
  };
  expect(scenarioFromJson(typed)).toEqual(
    scenarioFromJson({
      version: 1,
      title: ' My PC ',
      kernel: { arch: 'x86_64', model: 'vmemmap', version: '6.1', hugetlb: false },
      memory: [bank(0, '2G', 1)],
      steps: [{ op: 'mapDevice', type: 'fsdax', start: '4G', size: '1G', map: 'mem' }],
    }),
  );
});

test.each([
  [{ version: 2 }, /^version: 2 is from a newer/],
  [{ kernel: { arch: 'vax' } }, /^kernel.arch: must be one of/],
  [{ kernel: { arch: 'i386', pagesise: 1 } }, /^kernel.pagesise: is not a field/],
  [{ kernel: { arch: 'i386', ARCH: 'arm' } }, /^arch: is given twice/],
  [{ kernel: { arch: 'i386', pae: 'perhaps' } }, /^kernel.pae: must be true or false/],
  [{ kernel: { arch: 'i386', pageSize: '64K' } }, /^kernel.pageSize: is 65536/],
  [{ memory: [] }, /^memory: .* one whole page/],
  [{ memory: [bank('2M', '1M')] }, /^memory\[0\].end: .* not after/],
  [{ memory: [bank(0, '2M'), bank('1M', '3M')] }, /^memory\[1\]: .* overlaps/],
  [{ memory: [bank(0, '5G')] }, /MAX_PHYSMEM_BITS is 32/],
  [{ memory: [bank(0, 2 ** 60)] }, /hex string/],
  [{ memory: [bank(0, '1M', 1)] }, /^memory\[0\].node: .*nodesShift/],
  [{ memory: Array(4097).fill(bank(0, 1)) }, /limit is 4096/],
  [{ steps: [{ op: 'add', start: 0, size: 0 }] }, /^steps\[0\].size/],
])('bad scenario %# names its field', (change, message) => {
  expect(() => scenarioFromJson({ ...BASE, ...change })).toThrow(message);
});

test('banks are split, punched, deleted and added', () => {
  expect(splitBank(scenario, 0x1000n).memory).toEqual([bank(0n, 0x1000n), bank(0x1000n, 0x4000n), HIGH]);
  expect(punchHole(scenario, { start: 0x2000n, end: 0x11000n }).memory).toEqual([
    bank(0n, 0x2000n),
    bank(0x11000n, 0x20000n),
  ]);
  expect(deleteBank(scenario, 0).memory).toEqual([HIGH]);
  expect(addBank(scenario, bank(0x30000n, 0x40000n, 2)).kernel.nodesShift).toBe(2);
});
