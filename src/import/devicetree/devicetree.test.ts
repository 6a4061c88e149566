import { describe, expect, test } from 'vitest';
import { InputError } from '../../core/base/errors';
import { importInput } from '..';
import { assumed, ramOf, stepsOf } from '../testing';

const BOARD = `/dts-v1/;
#include <dt-bindings/gpio/gpio.h>
#define BASE 0x40000000
/ {
	#address-cells = <2>;
	#size-cells = <2>;
	cpus { cpu@0 { compatible = "arm,cortex-a53"; reg = <UNKNOWN>; }; };
	// memory@0 { device_type = "memory"; reg = <0 0 0 0x1000>; };
	low: memory@40000000 { device_type = "memory"; reg = <0 BASE 0 0>; };
	memory@100000000 {
		device_type = "memory";
		reg = <1 0 0 (256 << 20)>, /* }; */ <2 0 0 (SZ_1G + 2 * SZ_1M)>;
		numa-node-id = <1>;
	};
	memory@e000000 { device_type = "memory"; status = "disabled"; reg = <0 0xe000000 0 0x1000000>; };
	reserved-memory { memory@50000000 { reg = <0 0x50000000 0 0x1000>; no-map; }; };
	pmem@400000000 { compatible = "pmem-region"; reg = <4 0 1 0>; };
};
&low { reg = <0 BASE 0 0x20000000>; };
`;
const node = (name, reg) => `${name} {\n\tdevice_type = "memory";\n\treg = <${reg}>;\n};`;

function blob() {
  const words = (text) => [
    ...new Uint32Array(
      Uint8Array.from({ length: 4 * (1 + (text.length >> 2)) }, (_, at) => text.charCodeAt(at ^ 3) || 0).buffer,
    ),
  ];
  const structure = [
    1,
    0,
    1,
    ...words('memory@0'),
    3,
    7,
    4,
    ...words('memory'),
    3,
    8,
    0,
    0x1000_0000,
    0x800_0000,
    2,
    2,
    9,
  ];
  const strings = words('reg\0device_type');
  const stringsAt = 56 + 4 * structure.length;
  const header = [0xd00dfeed, stringsAt + 16, 56, stringsAt, 40, 17, 16, 0, 16, 4 * structure.length, 0, 0, 0, 0];
  return Uint8Array.from(
    [...header, ...structure, ...strings].flatMap((word) => [word >>> 24, word >>> 16, word >>> 8, word]),
  );
}

describe('a device tree', () => {
  test.each([BOARD, `It's in arch/*/boot:\n${BOARD.replace(/^/gm, '> ').replaceAll('\t', '\u00a0')}\nThanks`])(
    'is read as source: %#',
    (text) => {
      const reading = importInput(text);
      expect(ramOf(reading)).toEqual(['0:40000000-60000000', '1:100000000-110000000', '1:200000000-240200000']);
      expect([reading.scenario.kernel.arch, ...stepsOf(reading)]).toEqual(['arm64', 'fsdax 400000000+100000000']);
    },
  );

  test.each(['0x80000000 0x40000000', '0 0x80000000 0x40000000', '0 0x80000000 0 0x40000000'])(
    'has one reading of <%s>',
    (reg) => {
      const reading = importInput(node('memory@80000000', reg));
      expect(ramOf(reading)).toEqual(['0:80000000-c0000000']);
      expect(assumed(reading)).toMatch(/Cells: .*not stated/);
    },
  );

  test.each([
    [node('memory', '0 0x80000000 0 0'), /more than one reading.*#address-cells = <2>/],
    [node('memory@80000000', '0 0x80000000 0 0'), /bootloader fills it in/],
    [node('memory@0', '0 DRAM_SIZE'), /Line 3 uses the macro "DRAM_SIZE"/],
    ['#include "soc.dtsi"\n/ { model = "Board"; };', /may be in an included file \(soc.dtsi\)/],
    [BOARD.slice(0, BOARD.indexOf('numa')), /cut short/],
    [BOARD.replace('arm,cortex-a53', 'mips,mips74Kc'), /not modelled/],
    [`#ifdef BIG\n${node('memory@0', '0 0x100000')}\n#endif`, /depends on an #if/],
    [`/dts-v1/;${'a {'.repeat(100)}`, /levels of nodes/],
  ])('is refused with the cause: %#', (text, cause) => expect(() => importInput(text)).toThrow(cause));

  test('is read as a blob', () => expect(ramOf(importInput(blob()))).toEqual(['0:10000000-18000000']));

  test('as a blob, is refused when cut, and never read out of bounds', () => {
    for (let at = 4; at < blob().length; at++) {
      expect(() => importInput(blob().subarray(0, at))).toThrow(/cut short/);
      try {
        importInput(blob().fill(0xff, at, at + 1));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});
