import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importInput } from '.';

const CAPTURES = 'e2e/kernel/captures';
const read = (name, file) => fs.readFileSync(`${CAPTURES}/${name}/${file}`);
const joined = (banks) =>
  banks.reduce((all, bank) => {
    const last = all.at(-1);
    if (last?.end === bank.start && last.node === bank.node) last.end = bank.end;
    else all.push({ ...bank });
    return all;
  }, []);

test.each(fs.readdirSync(CAPTURES))('the boot log of %s gives back its machine', (name) => {
  const { kernel, memory } = importInput(read(name, 'scenario.json')).scenario;
  const { scenario, evidence, assumptions } = importInput(read(name, 'dmesg.txt'));
  expect(joined(scenario.memory)).toEqual(joined(memory));
  expect(scenario.kernel).toMatchObject({ arch: kernel.arch, pageSize: kernel.pageSize });
  expect(assumptions.map(({ field }) => field)).not.toContain('memory');
  for (const key of evidence.map(({ field }) => field.split('.')[1]).filter((key) => key in kernel)) {
    expect(scenario.kernel[key], key).toBe(kernel[key]);
  }
});

const LINES = [
  'Early memory node ranges',
  '  node   0: [mem 0x0000000040000000-0x000000007fffffff]',
  '  node   1: [mem 0x0000000100000000-0x000000013fffffff]',
  'Initmem setup node 0 [mem 0x0000000040000000-0x000000007fffffff]',
  'Initmem setup node 1 [mem 0x0000000100000000-0x000000013fffffff]',
];
const LOG = `${LINES.join('\n')}\n`;
const RAM = [
  { start: 0x4000_0000n, end: 0x8000_0000n, node: 0 },
  { start: 0x1_0000_0000n, end: 0x1_4000_0000n, node: 1 },
];
const behind = (prefix) => LINES.map((line) => prefix + line).join('\n');

describe('a boot log', () => {
  test.each([
    ['dmesg -T', behind('[Mon Jan  6 10:00:00 2025] ')],
    ['the journal', behind('Jan 06 10:00:00 host kernel: ')],
    ['/dev/kmsg', behind('6,12,0,-;')],
    ['wrapped mail', behind('> > [ 0.1][ T0] ').replaceAll('[mem ', '[mem\n> > ')],
    ['colour', LOG.replaceAll('  node', '\x1b[33m  node').replaceAll(': ', ': \x1b[0m')],
    ['a fence and CRLF', `\`\`\`text\n${LOG}\`\`\``.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${LOG}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(LOG, 'utf16le').swap16()],
    ['Latin-1 no-break spaces', Buffer.from(LOG.replaceAll(' ', '\xa0'), 'latin1')],
    ['the same boot twice', LOG + LOG],
  ])('is read through %s', (_, input) => expect(importInput(input).scenario.memory).toEqual(RAM));

  test('names its lines, and takes corrections', () => {
    const { scenario, evidence, assumptions } = importInput(`\n${LOG}`, { pageSize: 65536 });
    expect(evidence[0]).toMatchObject({ field: 'memory', lines: [3, 4] });
    expect(assumptions[0]).toMatchObject({ field: 'kernel.arch', value: 'arm64' });
    expect(scenario.kernel.pageSize).toBe(65536);
  });

  test('says when the kernel counted other RAM', () => {
    expect(importInput(`${LOG}Memory: 1K/3145728K available`).assumptions[0].text).toMatch(/may be missing/);
  });
});

test.each([
  [LINES[0], /line 1: the log is cut short/],
  [LOG.replace('7fffffff]', '7fff'), /line 2: .* not a whole range/],
  [LOG + LOG.replaceAll('13fff', '17fff'), /two different boots: lines 3 and 8/],
  [`Linux version 6.12.0-1.sparc64\n${LOG}`, /line 1: this kernel is for sparc64/],
  ['Hello', /Pageframe reads .* journalctl/],
  ['> MemTotal:  16318480 kB', /is \/proc\/meminfo.*no addresses.*journalctl/],
  ['Node 0, zone      DMA\n  pages free 3840', /is \/proc\/zoneinfo.*journalctl/],
  ['available: 1 nodes (0)\nnode 0 size: 7900 MB', /numactl.*journalctl/],
  ['Node 0, zone   Normal  12  7  3', /buddyinfo/],
  ['   total   used   free   shared\nMem: 7900 100 7000 2', /output of free/],
  [' \n', /empty/],
  [new Uint8Array(2 ** 24 + 1), /limit of 16 MiB/],
  ['{\n"version": 1,\n}', /line 3: JSON allows no comma/],
  ['{\n"a": 0x10}', /line 2: JSON has no hex/],
  ['{"a": 1, "a": 2}', /given twice/],
  ['{"a": [1', /cut short/],
  [`{"a":${'['.repeat(100_000)}`, /nested more than 32/],
])('bad input %# is refused with its cause', (input, message) => expect(() => importInput(input)).toThrow(message));
