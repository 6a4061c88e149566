import fs from 'node:fs';
import { expect, test } from 'vitest';
import { addInput, importInput } from '.';

const read = (file) => fs.readFileSync(`e2e/kernel/captures/x86_64-laptop/${file}`, 'utf8');
const LOG = read('dmesg.txt');
const CONFIG = 'CONFIG_NODES_SHIFT=10\n';
const DUMP = 'page: refcount:1 mapcount:0 mapping:0000000000000000 index:0x0 pfn:0x2000\n';

test('a log with pieces in it uses all of them', () => {
  const { format, scenario, selection, piece, assumptions } = importInput(LOG + DUMP + CONFIG);
  expect([format, selection, piece]).toEqual(['dmesg+config+dump_page', 0x2000n, undefined]);
  expect(scenario).toMatchObject({ memory: importInput(LOG).scenario.memory, kernel: { nodesShift: 10 } });
  expect(assumptions.map(({ field }) => field)).not.toContain('kernel.nodesShift');
});

test('a piece that cannot be used is named', () => {
  expect(importInput(`${LOG}CONFIG_MIPS=y`).assumptions[0].text).toMatch(/^Passed over: a kernel .config .*MIPS/);
});

test('a later file adds to the first, unless it is a machine', () => {
  expect(addInput(importInput(LOG), CONFIG).scenario).toEqual(importInput(LOG + CONFIG).scenario);
  expect(() => addInput(importInput(LOG), LOG)).toThrow(/whole machine/);
});

test('a scenario is found between prompts', () => {
  const json = read('scenario.json');
  expect(importInput(`$ cat scenario.json\n${json}\n$ exit`)).toEqual(importInput(json));
});

test('a title in a legacy code page is said to be a guess', () => {
  const json = JSON.stringify({ ...JSON.parse(read('scenario.json')), title: 'Café' });
  expect(importInput(Buffer.from(json, 'latin1')).assumptions).toMatchObject([{ field: 'title' }]);
  expect(importInput(Buffer.from(json)).assumptions).toEqual([]);
});

test('too many lines are refused', () => {
  expect(() => importInput('a\n'.repeat(1_000_001))).toThrow(/1,000,000 lines/);
});
