import { expect, test } from 'vitest';
import { importInput } from '..';
import { assumedMachine } from '../shared/assumed-machine';

const PC = { ...assumedMachine('x86_64'), title: 'PC' };
const said = ({ evidence, assumptions }) => [...evidence, ...assumptions].map(({ text }) => text).join('\n');
const bad = (pfn, page) => `> BUG: Bad page state in process a  pfn:${pfn}\n> page:${page} count:0 mapcount:0\n`;

test.each([
  // 0x2000 × 56 = 0x70000, and × 64 = 0x80000.
  [bad('02000', 'ffffea0000070000'), 56, /base: 0xffffea0000000000/],
  [bad('02000', 'ffffea0000080000'), 64, /base: 0xffffea0000000000/],
  [bad('02000', 'fffff30040080000'), 64, /base: 0xfffff30040000000 .*KASLR/],
  // This is the highest base that KASLR gives: 1 TiB below the CPU entry area, which is at -4 << 39.
  [bad('02000', 'fffffd0000080000'), 64, /base: 0xfffffd0000000000 .*KASLR/],
  ['page:fffffc8040080000 count:0', 64, /KASLR aligns/],
  [bad('02000', 'ffffe20000070000'), 56, /base: 0xffffe20000000000/],
  ['page:00000000a1b2c3d4 refcount:1 mapcount:0\nmapping:0000000000000000 index:0x0 pfn:0x2000', 64, /is hashed/],
  ['page: refcount:1 mapcount:0 mapping:0000000000000000 index:0x0 pfn:0x2000', 64, /PFN: 0x2000/],
  ['page:ffffea0000080000 flags:0x0080000000000000 mapping:0 mapcount:0', 64, /not stated.*zone 1 \(DMA32\)/s],
  ['page:ffffea0000080000 count:0', 64, /without KASLR/],
  ['page:fffff30040080000 count:0', 64, /KASLR aligns/],
])('message %# is about PFN 0x2000', (text, size, message) => {
  const imported = importInput(text, {}, PC);
  expect([imported.selection, imported.scenario.kernel.structPageSize]).toEqual([0x2000n, size]);
  const { evidence, assumptions } = imported;
  expect(said({ evidence: assumptions, assumptions: evidence })).toMatch(message);
});

const FAR = 'page: refcount:0 mapcount:0 pfn:0x4000000\nflags: 0x0(node=1|zone=2|lastcpupid=0x1fffff)';

test('an assumed machine grows to hold the page, and an open one does not', () => {
  expect(said(importInput(FAR))).toMatch(/node 1, zone 2 \(Normal\), as on this machine/);
  const imported = importInput(FAR, {}, PC);
  expect(imported.scenario.memory).toEqual(PC.memory);
  expect(said(imported)).toMatch(/has no page at PFN 0x4000000/);
});

test('a pointer above any x86-64 vmemmap is refused', () => {
  expect(() => importInput('page:fffffd0040080000 count:0', {}, PC)).toThrow(/not a 64-byte struct page/);
});

test('a hashed pointer alone is refused', () => {
  expect(() => importInput('page:00000000a1b2c3d4 refcount:1')).toThrow(/line 1: this message has no PFN/);
});

test('a line of a stack dump is not a row of kmem -p', () => {
  expect(() => importInput('c1000020 c2000000 00000000 00000001 00000000 00000246')).toThrow(/No memory map/);
});
