import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decode } from './decode';

const BLOB = Uint8Array.from([0xd0, 0x0d, 0xfe, 0xed, 0, 0, 0x0d, 0x0a, 0x80, 0xff]);
const LONG = Array.from({ length: 20_000 }, (_, line) => `line ${line}\n`).join('');

test('gzip is unpacked, over several slices and members', () => {
  expect(decode(gzipSync(LONG)).text).toBe(LONG);
  expect(decode(Buffer.concat([gzipSync('a\r\n'), gzipSync('b')])).text).toBe('a\nb');
});

test('a device-tree blob keeps every byte', () => {
  expect(decode(BLOB)).toEqual({ text: '', bytes: BLOB });
  expect(decode(gzipSync(BLOB)).bytes).toEqual(BLOB);
});

test.each([
  [gzipSync(Buffer.alloc(2 ** 24 + 1)), /Unpacked, .* limit of 16 MiB/],
  [gzipSync(LONG).subarray(0, 5000), /damaged or cut short/],
  [gzipSync(gzipSync('a')), /compressed twice/],
  [Buffer.from('\x7fELF\x02\x01'), /an ELF file/],
  [Buffer.from('\xfd7zXZ\0', 'latin1'), /with xz/],
  [Uint8Array.from({ length: 1024 }, (_, at) => at * 7), /binary file/],
])('binary input %# is refused by name', (input, message) => expect(() => decode(input)).toThrow(message));
