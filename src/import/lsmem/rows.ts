// The three ways in which util-linux prints the same columns.
import { InputError } from '../../core/base/errors';
import { lineCounter } from '../shared/lines';
import { CutShort, requireAtMost } from '../shared/refusals';
import type { Line, Source } from '../shared/types';

const ADVICE = 'Paste all that "LC_ALL=C lsmem -o RANGE,SIZE,STATE,BLOCK,NODE,ZONES" prints';
export const refuse = (reason: string) => new InputError(`${reason}. ${ADVICE}`);

/** This is the number of rows that `lsmem --all` prints for 16 TiB in blocks of 128 MiB. */
const MOST_ROWS = 131_072;

export interface Row {
  /** The list of JSON that holds this row does not end after it. */
  unclosed?: boolean;
  line: number;
  /** The keys are the columns' names. Both keys and values are in lower case. */
  cells: Record<string, string | undefined>;
}

export const RANGE = /^0x([\da-f]{16})[-–]0x([\da-f]{16})$/;
export const STATE = /^(?:online|offline|on->off)$/;
const NUMBER = /^\d[\d.,]*[bkmgtpe]?$|^\d+-\d+$/;
const ZONES = /^(?:(?:none|dma|dma32|normal|highmem|movable|device|unknown)\/?)+$/;
const NUMERIC_COLUMNS = ['size', 'block', 'node', 'device'];
const COLUMNS = [...NUMERIC_COLUMNS, 'range', 'state', 'removable', 'zones', 'configured', 'memmap-on-memory'];

const PAIR = /\b(RANGE|SIZE|STATE|BLOCK|NODE|ZONES)=["“”]([^"“”]*)["“”]/gi;
const PAIRS_ROW = /\bRANGE=["“”]0x|\bBLOCK=["“”]\d.*\bSTATE=|\bSTATE=["“”]o.*\bBLOCK=/i;
const JSON_ROW = /"range"\s{0,9}:\s{0,9}"0x[\da-f]{16}-|"block"\s{0,9}:\s{0,9}"\d{1,9}-\d/i;

function headerOf(text: string): string[] | undefined {
  if (text.length > 120) return undefined;
  // The lsmem of s390-tools had the headings "Address Range" and "Size (MB)".
  const words = text
    .toLowerCase()
    .replace(/^address | \(mb\)/g, '')
    .split(' ');
  const placed = words.includes('range') || words.includes('block');
  return placed && (words.length > 1 || text === 'RANGE') && words.every((word) => COLUMNS.includes(word))
    ? words
    : undefined;
}

const isTableRow = (text: string) => /^0x[\da-f]{16}[-–]0x[\da-f]{16} .*\bo(?:n|ff)line\b/i.test(text);

export const hasRows = ({ text, lines }: Source): boolean =>
  JSON_ROW.test(text) ||
  lines.some((line) => isTableRow(line.text) || PAIRS_ROW.test(line.text) || headerOf(line.text));

/**
 * Cells can be blank and pasting loses the spacing, so words are recognised by their shape and numbers by their order.
 */
function tableCells(words: readonly string[], header: readonly string[] | undefined, line: number): Row['cells'] {
  const numbers = words.filter((word) => NUMBER.test(word));
  let columns = (header ?? ['size', 'block'].slice(0, numbers.length)).filter((name) => NUMERIC_COLUMNS.includes(name));
  // A kernel without NUMA leaves NODE blank.
  if (numbers.length < columns.length) columns = columns.filter((name) => name !== 'node');
  if (numbers.length !== columns.length) {
    throw header ? new CutShort(line, ADVICE) : refuse(`Line ${line} has columns that no heading names`);
  }
  const state = words.find((word) => STATE.test(word));
  if (!state && header?.includes('state')) throw refuse(`Line ${line} says neither "online" nor "offline"`);
  return {
    ...Object.fromEntries(columns.map((name, at) => [name, numbers[at]])),
    range: words.find((word) => word.startsWith('0x')),
    zones: words.find((word) => ZONES.test(word)),
    state,
  };
}

function* textRows(lines: readonly Line[]): Generator<Row> {
  let header: string[] | undefined;
  for (const { number, text } of lines) {
    if (PAIRS_ROW.test(text)) {
      if (!/["“”]`*$/.test(text) || /=["“”]$/.test(text)) throw new CutShort(number, ADVICE);
      const pairs = [...text.toLowerCase().matchAll(PAIR)];
      yield { line: number, cells: Object.fromEntries(pairs.map(([, name, value]) => [name, value || undefined])) };
      continue;
    }
    header = headerOf(text) ?? header;
    const words = text.toLowerCase().split(' ');
    const known = (word: string) =>
      /^(?:yes|no|-|0x.*)$/.test(word) || [NUMBER, STATE, ZONES].some((kind) => kind.test(word));
    const isRow = header
      ? (header[0] === 'range' && /^0x[\da-f]*(?:[-–]\S*)?$/.test(words[0] ?? '')) ||
        (words.length > 1 && words.every(known))
      : isTableRow(text);
    if (isRow) yield { line: number, cells: tableCells(words, header, number) };
  }
}

/** The JSON is read one object at a time, so that prompts, prose and mail quoting may surround or interrupt it. */
function* jsonRows(text: string): Generator<Row> {
  const lineAt = lineCounter(text);
  for (const { 0: object, index } of text.matchAll(/\{[^{}]{0,2000}\}/g)) {
    const key = object.search(/"(?:range|block)"/i);
    if (key < 0) continue;
    const line = lineAt(index + key);
    const closes = /^[\s>]*\]/.test(text.slice(index + object.length, index + object.length + 200));
    const members = [...object.toLowerCase().matchAll(/"(\w{1,20})"\s{0,9}:\s{0,9}(?:"([^"]{0,80})"|(\d{1,20}))/g)];
    yield {
      line,
      unclosed: !closes,
      cells: Object.fromEntries(
        members.map(([, name, string, number]) => [name, string?.normalize('NFKC').trim() ?? number]),
      ),
    };
  }
}

export function readRows({ text, lines }: Source): Row[] {
  const rows: Row[] = [];
  for (const row of JSON_ROW.test(text) ? jsonRows(text) : textRows(lines)) {
    requireAtMost(rows.push(row), MOST_ROWS, 'rows or more');
  }
  return rows;
}
