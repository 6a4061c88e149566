// Numbers as the kernel and its tools print them. A pattern has already checked the digits.
import type { Range } from '../../core/base/runs';
import { type Bytes, pow2 } from '../../core/base/units';

export const fromHex = (digits = '0'): bigint => BigInt(`0x${digits}`);

/** Makes a range from its first and last byte, given in hex. */
export const inclusiveRange = (first?: string, last?: string): Range => ({
  start: fromHex(first),
  end: fromHex(last) + 1n,
});

/** Reads an integer as C does: in hex after `0x`, and in octal after `0`. */
export const cInteger = (digits = '0'): bigint => BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits);

/** Returns the power that a suffix stands for: 1 for `K`, 2 for `M`, and so on up to `P`. */
export const powerOf = (suffix?: string): number => (suffix ? 'kmgtp'.indexOf(suffix.toLowerCase()) + 1 : 0);

export const binaryUnit = (suffix?: string): Bytes => pow2(10 * powerOf(suffix));
