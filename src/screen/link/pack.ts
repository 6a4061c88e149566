// Packs any JSON value as short, URL-safe text. Nothing here depends on what a scenario's fields mean.
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../core/base/errors';
import { formatBytes } from '../../core/base/format';
import { LIMITS } from '../../core/scenario/limits';

/** This is deflate's preset dictionary. Every version 1 link depends on each byte of it, so it must never change. */
const DICTIONARY = strToU8(
  '{"op":"mapDevice","type":"fsdax","devdax","private","coherent","p2pdma","map":"dev","align":"0x200000"},' +
    '{"op":"unmapDevice"},{"op":"offline"},{"op":"remove"},{"op":"online","zone":"auto"},"movable"},' +
    '{"op":"add","start":"0x100000000","size":"0x8000000","node":0,"memmapOnMemory":false},' +
    '"sectionSizeBits":27,"maxPhysmemBits":46,"sparsememExtreme":false,"vmemmapPages":"base","freeHoles":true,' +
    '"deferredInit":false,"lowmemEnd":"0x"arch":"riscv64","arch":"arm64","model":"classic","arch":"toy",' +
    '"arch":"i386","model":"flatmem","pageSize":4096,"structPageSize":32,"nodesShift":0,"hugetlb":false,' +
    '"hotplug":false,"zoneDevice":false,"pae":false},{"version":1,"title":"","kernel":{"arch":"x86_64",' +
    '"model":"vmemmap","pageSize":4096,"structPageSize":64,"vaBits":48,"nodesShift":6,"hugetlb":true,' +
    '"hotplug":true,"zoneDevice":true,"hypervisor":false},"memory":{"[]":{"start":["0x1000","0x100000",' +
    '"0x100000000"],"end":["0x9f000"],"node":[0,0,0,1,1]}},"steps":[],"watch":[]}',
);

const COLUMNS = '[]';
const CHECKSUM_DIGITS = 8;
/** Deflate expands at most 1,032-fold, so one chunk cannot overshoot the limit by much. */
const CHUNK_BYTES = 256;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A list of records that all have the same keys is stored by column, which names each key once. */
function toColumns(_key: string, value: unknown): unknown {
  if (!Array.isArray(value) || !value.every(isRecord)) return value;
  const keys = Object.keys(value[0] ?? {});
  const alike = value.every((row) => Object.keys(row).length === keys.length && keys.every((key) => key in row));
  if (keys.length === 0 || !alike) return value;
  return { [COLUMNS]: Object.fromEntries(keys.map((key) => [key, value.map((row) => row[key])])) };
}

function fromColumns(_key: string, value: unknown): unknown {
  if (!isRecord(value) || !isRecord(value[COLUMNS])) return value;
  const columns = Object.entries(value[COLUMNS]) as [string, unknown[]][];
  const first = columns[0]?.[1] ?? [];
  if (!columns.every(([, cells]) => Array.isArray(cells) && cells.length === first.length)) throw damaged();
  return first.map((_, row) => Object.fromEntries(columns.map(([key, cells]) => [key, cells[row]])));
}

/**
 * The checksum is a 32-bit FNV-1a hash. It is written in hex, because chat programs take a final `-` or `_` for
 * punctuation.
 */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of strToU8(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECKSUM_DIGITS, '0');
}

export const damaged = (): InputError =>
  new InputError('it was cut short or damaged on its way here; copy the whole link again');

function inflate(bytes: Uint8Array): string {
  const text = new Uint8Array(LIMITS.inflatedLinkBytes);
  let length = 0;
  const stream = new Inflate({ dictionary: DICTIONARY }, (part) => {
    if (length + part.length > text.length) {
      throw new InputError(`it unpacks to more than ${formatBytes(BigInt(text.length))}, the limit for a link`);
    }
    text.set(part, length);
    length += part.length;
  });
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    stream.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  return strFromU8(text.subarray(0, length));
}

export function pack(json: unknown): string {
  const bytes = deflateSync(strToU8(JSON.stringify(json, toColumns)), { level: 9, dictionary: DICTIONARY });
  const body = btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return body + checksum(body);
}

export function unpack(text: string): unknown {
  const body = text.slice(0, -CHECKSUM_DIGITS);
  if (text !== body + checksum(body)) throw damaged();
  try {
    const bytes = strToU8(atob(body.replaceAll('-', '+').replaceAll('_', '/')), true);
    return JSON.parse(inflate(bytes), fromColumns);
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}
