import { expect, test } from 'vitest';
import { parseQuantity } from './quantity';

test.each([
  ['0x1_0000_0000', 4294967296n],
  ['4G', 4294967296n],
  ['4\u00a0GiB', 4294967296n],
  ['512m', 536870912n],
  ['1.5K', 1536n],
  ['4,096', 4096n],
  ['0x1e', 30n],
  ['0xffffffffffffffff', 18446744073709551615n],
])('%s is %s', (text, value) => expect(parseQuantity(text)).toBe(value));

test.each([
  ['', /start: is empty/],
  ['ff00', /hex needs 0x/],
  ['-1', /not a number/],
  ['1,5G', /not a number/],
  ['0.1K', /not a whole number/],
  ['1'.repeat(65), /too long/],
])('%s is refused', (text, message) => expect(() => parseQuantity(text, 'start')).toThrow(message));
