import { expect, test } from 'vitest';
import { formatAddress, formatBytes, formatCount, formatExactBytes, formatPercent, hex } from './format';

test.each([
  [formatBytes, 0n, '0 B'],
  [formatBytes, 1536n, '1.5 KiB'],
  [formatBytes, 2n ** 30n - 1n, '1 GiB'],
  [formatBytes, 2n ** 46n, '64 TiB'],
  [formatExactBytes, 4030n * 2n ** 20n, '4,030 MiB'],
  [formatExactBytes, 1025n, '1,025 B'],
  [formatAddress, 0xa0000n, '640K'],
  [formatAddress, 0x7ffdf000n, '0x7ffdf000'],
  [formatCount, 1234567n, '1,234,567'],
  [hex, -255n, '-0xff'],
])('case %#', (format, value, text) => expect(format(value)).toBe(text));

test('64 bytes of each 4 KiB are 1.56%', () => expect(formatPercent(64n, 4096n)).toBe('1.56%'));

test.each([
  [994n, 1_000_000n, '0.0994%'],
  [1n, 2n ** 40n, 'under 0.001%'],
  [1234n, 10n, '12,300%'],
])('%i of %i is %s', (part, whole, text) => expect(formatPercent(part, whole)).toBe(text));
