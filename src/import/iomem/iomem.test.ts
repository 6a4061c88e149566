import { describe, expect, test } from 'vitest';
import { defaultKernel } from '../../core/kernel/arch';
import { runTimeline } from '../../core/steps/timeline';
import { importInput } from '..';
import { assumed, ramOf, stepsOf, warned } from '../testing';

const PC = `00000000-00000fff : Reserved
00001000-00050017 : System RAM
00050018-0009ffff : System RAM
000a0000-000bffff : PCI Bus 0000:00
000f0000-000fffff : System ROM
00100000-7fffffff : System RAM
  01000000-01ffffff : Kernel code
fec00000-fec003ff : IOAPIC 0
100000000-17fffffff : System RAM
`;
const PC_RAM = ['0:1000-a0000', '0:100000-80000000', '0:100000000-180000000'];
const KMEM = '200000000-27fffffff : dax1.0\n  200000000-27fffffff : System RAM (kmem)\n';
const results = ({ scenario }) => runTimeline(scenario).outcomes.map(({ result }) => result);

describe('/proc/iomem', () => {
  test.each([
    ['as printed', PC],
    ['wrapped after a colon', PC.replace('17fffffff : ', '17fffffff :\n')],
    ['wrapped inside a name', PC.replace('-7fffffff : System ', '-7fffffff : System\n')],
    ['without indents, in capitals', PC.replace(/^ +/gm, '').toUpperCase()],
    ['quoted in mail', `She wrote:\n${PC.replace(/^/gm, '> > ').replaceAll('\n', '\r\n')}`],
    ['twice', PC + PC],
    ['after a try without root', PC.replace(/\w+-\w+ :/g, '00000000-00000000 :') + PC],
  ])('is read %s', (_, text) => {
    const reading = importInput(text);
    expect([reading.scenario.kernel.arch, ...ramOf(reading)]).toEqual(['x86_64', ...PC_RAM]);
  });

  test("counts arm64's top-level reserved entries as RAM", () => {
    const text = `09000000-09000fff : ARMH0011:00
40000000-4fffffff : System RAM
50000000-500fffff : reserved
50100000-7fffffff : System RAM`;
    expect(ramOf(importInput(text))).toEqual(['0:40000000-80000000']);
    expect(ramOf(importInput(text, { arch: 'x86_64' }))).toHaveLength(2);
  });

  test('says in plain text that a step is refused', () => {
    expect(assumed(importInput(PC + KMEM, { hotplug: false }))).toMatch(/step 1 is refused.* without MEMORY_HOTPLUG/);
  });

  test('turns hot-added, persistent and private memory into steps that succeed', () => {
    const reading = importInput(`${PC}${KMEM}300000000-3ffffffff : Persistent Memory
  300000000-37fffffff : namespace0.0
  380000000-3821fffff : namespace0.1
  382200000-3ffffffff : dax0.1
8000000000-ffffffffff : PCI Bus 0000:00
  ff00000000-ffffffffff : 0000:03:00.0
3fff00000000-3fffffffffff : 0000:03:00.0`);
    expect(ramOf(reading)).toEqual(PC_RAM);
    expect(stepsOf(reading)).toEqual([
      'add 200000000+80000000',
      'online 200000000+80000000',
      'fsdax 300000000+80000000',
      'devdax 380000000+80000000',
      'private 3fff00000000+100000000',
    ]);
    expect(new Set(results(reading))).toEqual(new Set(['ok']));
    expect(assumed(reading)).toMatch(/Private device memory.*inferred/);
  });

  test('takes small additions past 64 GiB for a guest', () => {
    const reading = importInput(
      `${PC.replace('17fffffff', '1047ffffff')}1100000000-1107ffffff : System RAM (virtio_mem)`,
    );
    expect([reading.scenario.kernel.hypervisor, ...results(reading)]).toEqual([true, 'ok', 'ok']);
  });

  test('puts a fragment on the open machine, making room, or else on an assumed one', () => {
    const memory = [{ start: 0x100000n, end: 0x240000000n, node: 0 }];
    const piece = importInput(KMEM, {}, { kernel: defaultKernel('x86_64'), memory, steps: [], watch: [] });
    expect([piece.piece, ...ramOf(piece), ...results(piece)]).toEqual([true, '0:100000-200000000', 'ok', 'ok']);
    expect(assumed(piece)).toMatch(/less what is in the way \(1 GiB/);
    const alone = importInput(KMEM);
    expect([alone.piece, ...results(alone)]).toEqual([undefined, 'ok', 'ok']);
    expect(assumed(alone)).toMatch(/an assumed machine/);
  });

  test.each([
    [`[...]\n${PC.slice(PC.indexOf('fec00000'))}`, /line 1 stands for lines that were left out/],
    [PC.slice(0, -5), /stops inside line 9/],
    [PC.slice(0, PC.indexOf('fec00000')), /stops at 0x80000000/],
  ])('opens an excerpt with a warning: %#', (text, sign) => expect(warned(importInput(text))).toMatch(sign));

  test.each([
    [PC.replace(/\w+-\w+ :/g, '00000000-00000000 :'), /without root.*sudo/],
    [PC + PC.replace('17fffffff', '1ffffffff'), /two different listings/],
    [PC.replaceAll('\n', ' '), /line breaks/],
  ])('refuses what it cannot read: %#', (text, cause) => expect(() => importInput(text)).toThrow(cause));
});
