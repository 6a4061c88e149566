import { createReadStream } from 'node:fs';
import { InputError } from '../core/base/errors';
import { formatBytes } from '../core/base/format';
import { LIMITS } from '../core/scenario/limits';
import { addInput, type Imported, importInput } from '../import';
import { whyUnreadable } from './system-errors';

/** Counts the bytes as it reads, because pipes and the files of /proc do not report their size. */
async function readLimited(source: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > LIMITS.inputBytes) {
      throw new InputError(`is larger than the limit of ${formatBytes(BigInt(LIMITS.inputBytes))}`);
    }
    chunks.push(chunk);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

async function readFile(file: string, read: (bytes: Uint8Array) => Imported): Promise<Imported> {
  try {
    return read(await readLimited(file === '-' ? process.stdin : createReadStream(file)));
  } catch (error) {
    throw new InputError(whyUnreadable(error), file === '-' ? 'standard input' : file);
  }
}

export async function openInput(file: string, pieces: readonly string[] = []): Promise<Imported> {
  let imported = await readFile(file, importInput);
  for (const piece of pieces) imported = await readFile(piece, (bytes) => addInput(imported, bytes));
  return imported;
}
