// Turns lsmem's rows into runs of blocks, and checks them against its summary.
import { formatBytes } from '../../core/base/format';
import { byStart, fromUnits, lengthOf, totalLength } from '../../core/base/runs';
import { type Bytes, isPow2 } from '../../core/base/units';
import { find } from '../shared/lines';
import type { Listed } from '../shared/maps/found';
import { binaryUnit, inclusiveRange } from '../shared/numbers';
import type { Line } from '../shared/types';
import { RANGE, type Row, refuse, STATE } from './rows';

export interface Blocks extends Listed {
  line: number;
  online: boolean;
  movable: boolean;
  dma: boolean;
}

interface Stated {
  bytes: Bytes;
  /** Rounding can have changed the size by this much. */
  slack: Bytes;
  line: number;
}

const SIZE = /^(\d{1,20})(?:[.,](\d))?\d? ?([kmgtp])?/i;

function sizeOf(text: string, line: number): Stated | undefined {
  const [, whole, tenths = '0', suffix] = SIZE.exec(text) ?? [];
  if (!whole) return undefined;
  const unit = binaryUnit(suffix);
  return { bytes: (BigInt(whole + tenths) * unit) / 10n, slack: unit / 10n, line };
}

function summary(lines: readonly Line[], label: string): Stated | undefined {
  const match = find(lines, new RegExp(`^${label} ?: ?(\\d.*)`, 'i'));
  return match && sizeOf(match.groups[0] as string, match.line);
}

function numbersOf({ cells }: Row) {
  const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(cells.block ?? '') ?? [];
  return first && last ? { start: BigInt(first), end: BigInt(last) + 1n } : undefined;
}

function addressesOf({ cells, line }: Row) {
  if (cells.range === undefined) return undefined;
  const [, first, last] = RANGE.exec(cells.range) ?? [];
  const range = first && inclusiveRange(first, last);
  if (!range || range.end <= range.start) throw refuse(`Line ${line} has a damaged range`);
  return range;
}

/** Without the summary, the block size is a row's bytes divided by its number of blocks. */
export function readBlockSize(
  rows: readonly Row[],
  lines: readonly Line[],
): Pick<Stated, 'bytes' | 'line'> | undefined {
  const stated = summary(lines, 'Memory block size');
  if (stated && !isPow2(stated.bytes)) throw refuse(`The block size in line ${stated.line} is not a power of two`);
  if (stated) return stated;
  for (const row of rows) {
    const [numbers, range] = [numbersOf(row), addressesOf(row)];
    const size = range ? lengthOf(range) : sizeOf(row.cells.size ?? '', row.line)?.bytes;
    const bytes = numbers && size && lengthOf(numbers) > 0n ? size / lengthOf(numbers) : 0n;
    if (isPow2(bytes)) return { bytes, line: row.line };
  }
  return undefined;
}

function blocksIn(row: Row, blockSize: Bytes | undefined): Blocks {
  const { cells, line } = row;
  const numbers = numbersOf(row);
  const numbered = numbers && blockSize ? fromUnits(numbers, blockSize) : undefined;
  const range = addressesOf(row) ?? numbered;
  if (!range) throw refuse('This output of lsmem has no RANGE column, and so no addresses');
  if (range.end <= range.start || (numbered && (numbered.start !== range.start || numbered.end !== range.end))) {
    throw refuse(`The range and the block numbers in line ${line} do not agree`);
  }
  if (cells.state && !STATE.test(cells.state)) throw refuse(`Line ${line} says neither "online" nor "offline"`);
  const online = cells.state !== 'offline';
  const node = /^\d+$/.test(cells.node ?? '') ? Number(cells.node) : 0;
  // An online block is in the first zone listed. For an offline block, lsmem lists only the zones that it could join.
  return {
    ...range,
    node,
    line,
    online,
    movable: online && /^movable/.test(cells.zones ?? ''),
    dma: /^dma\b/.test(cells.zones ?? ''),
  };
}

export function readBlocks(rows: readonly Row[], blockSize: Bytes | undefined): Blocks[] {
  const blocks: Blocks[] = [];
  for (const next of rows.map((row) => blocksIn(row, blockSize)).sort(byStart)) {
    const last = blocks.at(-1);
    if (!last || last.end <= next.start) blocks.push(next);
    else if ((['start', 'end', 'node', 'online', 'movable'] as const).some((key) => last[key] !== next[key])) {
      throw refuse(`This holds two different listings (see lines ${last.line} and ${next.line}). Keep only one`);
    }
  }
  return blocks;
}

/** Returns the totals that the rows fall short of, or nothing if there are no totals to check them against. */
export function checkTotals(blocks: readonly Blocks[], lines: readonly Line[]): string[] | undefined {
  const shortfalls = ['online', 'offline'].flatMap((state) => {
    const stated = summary(lines, `Total ${state} memory`);
    if (!stated) return [];
    const listed = totalLength(blocks.filter(({ online }) => online === (state === 'online')));
    const sums = `line ${stated.line} counts ${formatBytes(stated.bytes)} ${state}, the rows ${formatBytes(listed)}`;
    if (listed > stated.bytes + stated.slack)
      throw refuse(`The STATE column is missing or wrong in this output of lsmem: ${sums}`);
    return [listed < stated.bytes - stated.slack ? [sums] : []];
  });
  return shortfalls.length > 0 ? shortfalls.flat() : undefined;
}
