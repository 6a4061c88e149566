import { Gunzip } from 'fflate';
import { InputError } from '../../core/base/errors';
import { formatBytes } from '../../core/base/format';
import { LIMITS } from '../../core/scenario/limits';

const LIMIT = `the limit of ${formatBytes(BigInt(LIMITS.inputBytes))}`;

const GZIP = '\x1f\x8b';
const DEVICE_TREE = '\xd0\x0d\xfe\xed';
const BINARIES = {
  '\x7fELF': 'an ELF file, such as a kernel or a crash dump',
  KDUMP: 'a crash dump; vmcore-dmesg or makedumpfile --dump-dmesg prints its log',
  LPKSHHRH: 'a binary journal; journalctl -k --file prints its log',
  'PK\x03\x04': 'a zip archive; unpack it first',
  '\xfd7zXZ': 'compressed with xz; unpack it first',
  '\x28\xb5\x2f\xfd': 'compressed with zstd; unpack it first',
  BZh91AY: 'compressed with bzip2; unpack it first',
  [GZIP]: 'compressed twice; unpack it first',
  '\x89PNG': 'a PNG picture',
  '\xff\xd8\xff': 'a JPEG picture',
  '%PDF-': 'a PDF document',
};

const hasMagic = (bytes: Uint8Array, magic: string, at = 0) =>
  String.fromCharCode(...bytes.subarray(at, at + magic.length)) === magic;

export const isBlob = (bytes: Uint8Array): boolean => hasMagic(bytes, DEVICE_TREE);

/** Deflate expands at most 1,032 times, so one slice can overshoot the limit by about 4 MiB at most. */
const SLICE = 4096;

/** Counts the bytes as it inflates, because the size in a gzip trailer can be wrong. */
function inflate(packed: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    size += part.length;
    parts.push(part);
  });
  try {
    for (let at = 0; at < packed.length && size <= LIMITS.inputBytes; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch {
    throw new InputError('This gzip file is damaged or cut short');
  }
  if (size > LIMITS.inputBytes) throw new InputError(`Unpacked, this is larger than ${LIMIT}`);
  const bytes = new Uint8Array(size);
  size = 0;
  for (const part of parts) {
    bytes.set(part, size);
    size += part.length;
  }
  return bytes;
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, mostly-ASCII UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 4096);
  const zeros = (parity: number) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

/** Bytes in a legacy encoding are read as Windows-1252, which is only a guess for characters outside ASCII. */
export function isLegacyText(bytes: Uint8Array): boolean {
  const encoding = encodingOf(bytes);
  try {
    new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
    return false;
  } catch {
    return true;
  }
}

// Legacy code pages agree on ASCII, which is all that a kernel prints.
const fromBytes = (bytes: Uint8Array) =>
  new TextDecoder(isLegacyText(bytes) ? 'windows-1252' : encodingOf(bytes)).decode(bytes);

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with ESC
const COLOUR = /\x1b\[[\d;?]{0,32}[A-Za-z]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what gives a binary file away
const NEVER_IN_TEXT = /[\x01-\x06\x0e-\x1a\x1c-\x1f]/g;

function textIn(bytes: Uint8Array): string {
  const [, name] = Object.entries(BINARIES).find(([magic]) => hasMagic(bytes, magic)) ?? [];
  if (name) throw new InputError(`This is not text, but ${name}`);
  if (hasMagic(bytes, 'ustar', 257)) throw new InputError('This is not text, but a tar archive; unpack it first');
  const text = fromBytes(bytes);
  // A few control characters are allowed, because a serial console leaves noise in a log and a crash leaves zeros.
  const head = text.slice(0, 65536).replaceAll('\0', '');
  if ((head.match(NEVER_IN_TEXT)?.length ?? 0) > head.length / 20 || (text && !/[^\0]/.test(text))) {
    throw new InputError('This is a binary file, and neither gzip nor a device-tree blob');
  }
  return text;
}

const tidy = (text: string) =>
  text
    .replace(/^\ufeff/, '')
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(COLOUR, '')
    .replace(/^ {0,8}(?:```|~~~)[\w-]{0,20} {0,8}$/gm, '');

/** Decodes any input to text with `\n` line ends, keeping each line's number. A device tree blob gives only bytes. */
export function decode(input: Uint8Array | string): { text: string; bytes?: Uint8Array } {
  if (input.length > LIMITS.inputBytes) throw new InputError(`This is larger than ${LIMIT}`);
  if (typeof input === 'string') return { text: tidy(input) };
  const bytes = hasMagic(input, GZIP) ? inflate(input) : input;
  return { text: isBlob(bytes) ? '' : tidy(textIn(bytes)), bytes };
}

export const decodeText = (input: Uint8Array | string): string => decode(input).text;
