import fs from 'node:fs';
import { expect, test } from 'vitest';
import { describeMachine } from '../../core/analysis';
import { InputError } from '../../core/base/errors';
import { totalLength } from '../../core/base/runs';
import { importInput } from '..';
import { ramOf, stepsOf, warned } from '../testing';

const E820 = `BIOS-e820: [mem 0x0000000000000000-0x000000000009ffff] usable
BIOS-e820: [mem 0x0000000000100000-0x000000007fffffff] usable
BIOS-e820: [mem 0x00000000feffc000-0x00000000feffffff] reserved
BIOS-e820: [mem 0x0000000100000000-0x000000017fffffff] usable
`;
const LAST_PFN = 'last_pfn = 0x180000 max_arch_pfn = 0x400000000\n';
const LIST = `Zone ranges:
  DMA      [mem 0x0000000000001000-0x0000000000ffffff]
  DMA32    [mem 0x0000000001000000-0x00000000ffffffff]
  Normal   [mem 0x0000000100000000-0x000000017fffffff]
Early memory node ranges
  node   0: [mem 0x0000000000001000-0x000000000009ffff]
  node   0: [mem 0x0000000000100000-0x000000007fffffff]
  node   0: [mem 0x0000000100000000-0x000000017fffffff]
Initmem setup node 0 [mem 0x0000000000001000-0x000000017fffffff]
`;
const MEMORY =
  'Memory: 3900000K/4193916K available (9000K kernel code, 1000K rwdata, 3000K rodata, 1500K init, 500K bss, 228380K reserved, 65536K cma-reserved)\n';
const [LOW, MIDDLE, HIGH] = ['0:1000-a0000', '0:100000-80000000', '0:100000000-180000000'];

const rows = (text, from, to?) => text.split('\n').slice(from, to).join('\n');
const replacing = (text, at, ...others) =>
  text
    .split('\n')
    .toSpliced(at, 1, ...others)
    .join('\n');

test.each([
  [
    rows(LIST, 0, 7),
    [LOW, MIDDLE],
    /stops inside the range list.*line 7, at 0x80000000, though the zones reach 0x180000000/,
  ],
  [LIST.slice(0, LIST.lastIndexOf('17fffffff]\nInit')), [LOW, MIDDLE], /stops inside the range list/],
  [rows(LIST, 6), [MIDDLE, HIGH], /begins inside the range list.*below 0x100000/],
  [replacing(LIST, 7), [LOW, MIDDLE], /node 0 spans 0x1000–0x180000000 in line 8/],
  [replacing(LIST, 6, '[...]'), [LOW, HIGH], /line 7 stands for ranges/],
  [replacing(LIST, 6) + MEMORY, [LOW, HIGH], /counts 4,193,916 KiB, the ranges 2,097,788 KiB/],
  ['early_node_map[2] active PFN ranges\n 0: 0x00000100 -> 0x00080000', [MIDDLE], /has 1 of its 2 ranges/],
  [rows(E820, 0, 3), [LOW, MIDDLE], /stops inside the e820 map.*above 0xff000000/],
  [E820.slice(0, -20), [LOW, MIDDLE], /stops inside the e820 map/],
  [rows(E820, 1) + LAST_PFN, [MIDDLE, HIGH], /begins inside the e820 map/],
  [replacing(E820, 3) + LAST_PFN, [LOW, MIDDLE], /RAM ends at 0x180000000/],
  [replacing(E820, 1, '> ...') + LAST_PFN, [LOW, HIGH], /line 2 stands for lines/],
])('excerpt %# opens, and says what may be missing', (text, ram, warning) => {
  const reading = importInput(text);
  expect(ramOf(reading)).toEqual(ram);
  expect(reading.assumptions[0].text).toMatch(warning);
  expect(warned(reading)).toMatch(/may be missing.*journalctl/);
  expect(reading.scenario.logged.excerpt).toBe(true);
});

test.each([
  ['the zones end where the list does', rows(LIST, 0, 8)],
  ["the node's span matches", rows(LIST, 5)],
  ['the total matches', `${E820}...\n${MEMORY}`],
  ['the e820 map has what the list lost', E820 + LAST_PFN + rows(LIST, 0, 7)],
])('an excerpt needs no warning where %s', (_, text) => {
  const reading = importInput(text);
  expect([ramOf(reading), warned(reading)]).toEqual([[LOW, MIDDLE, HIGH], '']);
});

test("Linux 7's e820 map reads as Linux 6's does", () => {
  const reading = importInput(`BIOS-e820: [mem 0x0000000000000000-0x000000000009ffff]  System RAM
BIOS-e820: [gap 0x00000000000a0000-0x00000000000fffff]
BIOS-e820: [mem 0x0000000000100000-0x00000000800fffff]  System RAM
BIOS-e820: [mem 0x00000000feffc000-0x00000000feffffff]  device reserved
BIOS-e820: [mem 0x0000000100000000-0x000000017fffffff]  persistent RAM (type 12)
e820: update [mem 0x80000000-0x800fffff] System RAM ==> device reserved
e820: update [mem 0x70000000-0x700fffff] System RAM ==> System RAM
${LAST_PFN}`);
  expect([ramOf(reading), stepsOf(reading)]).toEqual([[LOW, MIDDLE], ['fsdax 100000000+80000000']]);
  expect(reading.scenario.steps[0]).toMatchObject({ map: 'mem' });
});

test('a log that a terminal wrapped at any column reads as a whole one does', () => {
  const log = (E820 + LAST_PFN + LIST + MEMORY).replace(/^(?=.)/gm, '[    0.000000] ');
  for (let width = 40; width < 160; width++) {
    const wrapped = log.replace(new RegExp(`.{${width}}(?=.)`, 'g'), '$&\n');
    expect(importInput(wrapped).scenario, `${width} columns`).toEqual(importInput(log).scenario);
  }
});

test.each([
  ['a wrapped command line', 'Kernel command line: ro quiet\n> console=ttyS0 splash\n> kernelcore=3G\n'],
  ['/proc/cmdline', '$ cat /proc/cmdline\nroot=/dev/vda\nkernelcore=3G\n'],
])('a boot option is read from %s', (_, text) => {
  expect(importInput(text + LIST).scenario.kernel.kernelcore).toBe(3n * 2n ** 30n);
});

test('zone Movable starts where the log says, though the option that made it is not shown', () => {
  const { scenario, assumptions } = importInput(
    LIST.replace('Early', 'Movable zone start for each node\n  Node 0: 0x0000000140000000\nEarly'),
  );
  expect(describeMachine(scenario).state.zones.at(-1)).toMatchObject({ name: 'Movable', start: 0x140000n });
  expect(assumptions.map(({ field }) => field)).toContain('kernel.kernelcore');
});

test("a zone's limit past the last RAM is neither a lost range nor a contradiction", () => {
  const old = `${rows(LIST, 0, 3)}\n${rows(LIST, 4, 7)}\npercpu: Embedded 30 pages/cpu s86016 r8192 d28672 u131072`;
  const reading = importInput(old);
  expect([warned(reading), describeMachine(reading.scenario).disputes]).toEqual(['', []]);
});

function unlessRefused(text) {
  try {
    return importInput(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

test.each(['x86_64-laptop', 'arm64-4k-server', 'arm-flat-banks'])(
  'wherever the log of %s starts or stops, no RAM is lost without a word',
  (name) => {
    const captured = fs.readFileSync(`e2e/kernel/captures/${name}/dmesg.txt`, 'utf8');
    const log = captured.slice(0, captured.indexOf('percpu'));
    const bytesOf = ({ scenario }) => totalLength(scenario.memory);
    const whole = bytesOf(importInput(log));
    let opened = 0;
    for (let at = 0; at < log.split('\n').length; at++) {
      for (const excerpt of [rows(log, 0, at), rows(log, at), rows(log, at, at + 6)]) {
        const imported = unlessRefused(excerpt);
        if (!imported) continue;
        opened++;
        if (!warned(imported)) expect(bytesOf(imported), excerpt).toBeGreaterThanOrEqual(whole);
      }
    }
    expect(opened).toBeGreaterThan(20);
  },
);

test.each([
  ['begins inside the zones', rows(LIST, 2)],
  ['stops inside the zones', E820 + LAST_PFN + rows(LIST, 0, 2)],
  ['stops inside the counts of holes', `${LIST}On node 0, zone DMA: 1 pages in unavailable ranges`],
])('an excerpt that %s does not contradict the model', (_, text) => {
  expect(describeMachine(importInput(text).scenario).disputes).toEqual([]);
});
