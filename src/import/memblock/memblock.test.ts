import { describe, expect, test } from 'vitest';
import { importInput } from '..';
import { assumed, ramOf, stepsOf, warned } from '../testing';

const MEMORY = '   0: 0x80000000..0x9fffffff\n   1: 0xc0000000..0xcfffffff\n';
const RESERVED = '   0: 0x80004000..0x80007fff\n   1: 0x80100000..0x80a3b1c7\n';

describe("memblock's list", () => {
  test('has nodes and flags, and DRV_MNG is hot-added', () => {
    const reading = importInput(`   0: 0x0000000040000000..0x00000000401fffff    0 NOMAP
   1: 0x0000000040200000..0x000000007fffffff    0 NONE
   2: 0x0000000080000000..0x00000000bfffffff    1 HOTPLUG|MIRROR
   3: 0x0000000100000000..0x0000000107ffffff    1 DRV_MNG`);
    expect(ramOf(reading)).toEqual(['0:40000000-80000000', '1:80000000-c0000000']);
    expect(stepsOf(reading)).toEqual(['add 100000000+8000000', 'online 100000000+8000000']);
    expect(assumed(reading)).toMatch(/taken to be memblock's "memory" list/);
  });

  test.each([MEMORY, MEMORY + RESERVED, `# cat reserved\n${RESERVED}# cat memory\n${MEMORY}`])(
    'is found, 32 bits wide: %#',
    (text) => {
      const reading = importInput(text);
      expect([reading.scenario.kernel.arch, ...ramOf(reading)]).toEqual([
        'arm',
        '0:80000000-a0000000',
        '0:c0000000-d0000000',
      ]);
    },
  );

  test.each([
    [MEMORY.replace(/.*\n/, ''), /left out before line 1, which is number 1/],
    [MEMORY.slice(0, -4), /stops inside line/],
  ])('opens an excerpt with a warning: %#', (text, sign) => expect(warned(importInput(text))).toMatch(sign));

  test.each([
    [RESERVED, /reserved list \(see line 2\)/],
    [`# cat /sys/kernel/debug/memblock/reserved\n${MEMORY}`, /is memblock's reserved list/],
  ])('refuses what is not all of the RAM: %#', (text, cause) => expect(() => importInput(text)).toThrow(cause));
});
