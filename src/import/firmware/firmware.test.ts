import { expect, test } from 'vitest';
import { importInput } from '..';
import { ramOf, stepsOf, warned } from '../testing';

const ENTRIES = [
  [0x0, 0x9f7ff, 'System RAM'],
  [0x100000, 0x7ffdffff, 'System RAM'],
  [0xfffc0000, 0xffffffff, 'Reserved'],
  [0x100000000, 0x17fffffff, 'System RAM'],
  [0x180000000, 0x1bfffffff, 'Persistent Memory (legacy)'],
] as const;
const hex = (value) => `0x${value.toString(16)}`;
const wide = (value) => value.toString(16).padStart(16, '0');
const rows = (row) => ENTRIES.map((entry) => row(...entry)).join('\n');
const files = (file) =>
  ENTRIES.flatMap(([start, end, type], at) => [
    file(`${at}/end`, hex(end)),
    file(`${at}/start`, hex(start)),
    file(`${at}/type`, type),
  ]).join('\n');
const GREP = files((name, value) => `/sys/firmware/memmap/${name}:${value}`);

test.each([
  ['grep', GREP],
  ['grep in the folder, quoted', files((name, value) => `> ${name}:${value}`)],
  ['grep, twice', `${GREP}\n${GREP}`],
  ['head', files((name, value) => `==> /sys/firmware/memmap/${name} <==\n${value}\n`)],
  ['cat', files((_, value) => value)],
  ['a loop', rows((start, end, type) => `${hex(start)} ${hex(end)} ${type}`)],
  ["the kernel's script", rows((start, end, type) => `${wide(start)}-${wide(end + 1)} (${type})`)],
])('the map is read as %s prints it', (_, text) => {
  const reading = importInput(text);
  expect(ramOf(reading)).toEqual(['0:1000-9f000', '0:100000-7ffe0000', '0:100000000-180000000']);
  expect([stepsOf(reading), warned(reading)]).toEqual([['fsdax 180000000+40000000'], '']);
});

test('an entry that is missing or cut short is named', () => {
  expect(warned(importInput(GREP.replace(/.*\/3\/.*\n/g, '')))).toMatch(/entry 3 is not there/);
  expect(warned(importInput(GREP.slice(0, GREP.lastIndexOf('RAM'))))).toMatch(/entry 3 is not there/);
});

test("where a namespace's struct pages are can be corrected", () => {
  expect(importInput(GREP).assumptions).toContainEqual(expect.objectContaining({ field: 'pmemMap', value: 'mem' }));
  expect(importInput(GREP, { pmemMap: 'dev' }).scenario.steps[0]).toMatchObject({ map: 'dev' });
});

test.each([
  [`${GREP}\n${GREP.replace('0x17fffffff', '0x13fffffff')}`, /two listings/],
  [GREP.replace('0x7ffdffff', '0x7'), /ends before it starts/],
  [rows((start) => `${hex(start)} ${hex(start)} System RAM`), /no "System RAM"/],
  ['0x0 0xfff System RAM\n'.repeat(16_385), /the limit is 16,384/],
])('map %# is refused with its cause', (text, cause) => expect(() => importInput(text)).toThrow(cause));
