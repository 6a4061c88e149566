import { describe, expect, test } from 'vitest';
import { configure } from '../../core/kernel/config';
import { blockSize } from '../../core/kernel/sizes';
import { importInput } from '..';
import { assumed, ramOf, stepsOf, warned } from '../testing';

const [LOW, HIGH] = ['0x0000000000000000-0x000000007fffffff', '0x0000000100000000-0x000000013fffffff'];
const TABLE = `RANGE SIZE STATE REMOVABLE BLOCK NODE
${LOW} 2G online yes 0-15 0
${HIGH} 1G offline 32-39 1

Memory block size: 128M
Total online memory: 2G
Total offline memory: 1G`;
const JSON_TEXT = JSON.stringify({
  memory: [
    { range: LOW, state: 'online', block: '0-15', node: 0 },
    { range: HIGH, state: 'offline', block: '32-39', node: 1 },
  ],
});

describe('lsmem', () => {
  test.each([
    ['a table', TABLE],
    [
      'bytes, in other columns',
      `NODE SIZE RANGE STATE BLOCK\n0 2147483648 ${LOW} online 0-15\n1 1073741824 ${HIGH} offline 32-39`,
    ],
    ['block numbers alone', TABLE.replace(/^(?:RANGE|0x\S+) /gm, '')],
    [
      'pairs',
      `RANGE="${LOW}" STATE="online" BLOCK="0-15" NODE="0"\nRANGE="${HIGH}" STATE="offline" BLOCK="32-39" NODE="1"`,
    ],
    ['a table beside a fragment of iomem', `${TABLE}\n100000000-13fffffff : System RAM (kmem)`],
    ['JSON', JSON_TEXT],
    ['JSON between prompts', `$ lsmem -J\n${JSON_TEXT}\n$`],
  ])('is read as %s', (_, text) => {
    const reading = importInput(text);
    expect([...ramOf(reading), ...stepsOf(reading)]).toEqual(['0:0-80000000', 'add 100000000+40000000']);
    expect(reading.scenario).toMatchObject({ steps: [{ node: 1 }], logged: { blockSize: 0x800_0000n } });
    expect(assumed(reading)).toMatch(/Architecture: x86-64 \(lsmem names none/);
  });

  test('takes the block size for a clue', () => {
    const kernelOf = (row) => importInput(`RANGE STATE BLOCK\n${row}`).scenario.kernel;
    expect(kernelOf('0x0000000040000000-0x00000000bfffffff online 2-5')).toMatchObject({
      arch: 'arm64',
      pageSize: 65536,
    });
    expect(kernelOf('0x0000000000000000-0x000000103fffffff online 0-64').hypervisor).toBe(true);
  });

  test('takes a zone DMA of 2 GiB for s390x', () => {
    const text = 'RANGE STATE BLOCK ZONES\n0x0000000000000000-0x000000007fffffff online 0-7 DMA';
    expect(importInput(text).assumptions).toContainEqual(
      expect.objectContaining({ field: 'kernel.arch', value: 's390x' }),
    );
  });

  test.each(['x86_64', 'arm64', 'riscv64', 'ppc64', 's390x'] as const)('keeps the block size on %s', (arch) => {
    const text = 'RANGE STATE BLOCK\n0x0000000000000000-0x0000001fffffffff online 0-127';
    expect(blockSize(configure(importInput(text, { arch }).scenario))).toBe(2n ** 30n);
  });

  test.each([
    [TABLE.replace(/.*offline 32.*\n/, ''), /counts 1 GiB offline, the rows 0 B/],
    [TABLE.slice(0, TABLE.indexOf('3fffffff')), /stops inside line 3/],
    [JSON_TEXT.slice(0, -20), /JSON stops after line/],
  ])('opens an excerpt with a warning: %#', (text, sign) => expect(warned(importInput(text))).toMatch(sign));

  test.each([
    [TABLE.replace('offline 32', 'hors-ligne 32'), /LC_ALL=C/],
    [TABLE.slice(TABLE.indexOf('Memory')), /no ranges/],
  ])('refuses what it cannot read: %#', (text, cause) => expect(() => importInput(text)).toThrow(cause));
});
