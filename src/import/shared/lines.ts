import { InputError } from '../../core/base/errors';
import { formatCount } from '../../core/base/format';
import type { Line } from './types';

/** The kernel's own lines have at most 1,024 characters. Cutting longer ones bounds the work of every pattern. */
const LONGEST_LINE = 1200;

/**
 * A real log of 16 MiB has about a quarter of this many lines. Each line costs time and memory, however short it is.
 */
const MOST_LINES = 1_000_000;

/** The prefixes are listed in the order in which they can appear on one line. */
const PREFIXES = [
  /^[> ]{1,40}/, // mail quoting
  /^.{0,100}?\bkernel(?:\[\d{1,7}\])?: ?/i, // journal, syslog
  /^\d{1,4},\d{1,12},\d{1,20},[^;]{1,40};/, // /dev/kmsg
  /^(?:kern|user|daemon|syslog) ?: ?[a-z]{3,6} ?: /i, // dmesg -x
  /^<\d{1,3}>/, // dmesg -r
  /^\d{4}-\d\d-\d\d[T ][\d:.,+Z-]{5,30} (?:(?:debug|info|notice|warning|error): )?/i, // ISO time, a logger's level
  /^\d\d:\d\d:\d\d(?:[.,]\d{1,9})? (?:-> )?/, // a serial terminal's time
  /^(?:(?:<\d{1,3}>)?\[(?!mem|f{4}[\da-f]{12}-)[^\]]{1,40}\] ?){1,4}/i, // timestamps, the caller's id
];

function clean(raw: string): string {
  const spaced = raw
    .slice(0, LONGEST_LINE)
    .replace(/[\u200b\ufeff\0]/g, '')
    .replace(/\s{2,}|[^\S ]/g, ' ');
  return PREFIXES.reduce((text, prefix) => text.replace(prefix, ''), spaced).trim();
}

function requireFewLines(text: string): void {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  if (count > MOST_LINES) throw new InputError(`This has more than the limit of ${formatCount(MOST_LINES)} lines`);
}

const ELLIPSIS = /^[[(<]? ?(?:\.{3,}|…|(?:\. ){2,}\.|-*snip+(?:ed)?-*) ?[\])>]?$/i;

/** Finds the lines that stand for others left out. It needs the raw text, because `[...]` is taken for a timestamp. */
export const ellipsesIn = (text: string): number[] =>
  text
    .split('\n')
    .flatMap((line, at) => (line.length < 80 && ELLIPSIS.test(line.replace(/^[>\s]+/, '').trim()) ? [at + 1] : []));

const STAMPED = /^[> ]{0,40}(?:<\d{1,3}>)?\[[ \w:.+]{3,30}\]|^.{0,100}?\bkernel: /;
const NARROWEST_TERMINAL = 40;

/**
 * A terminal breaks every long line at the same column, even inside a word. Each such line is made whole, and what
 * continued it is left blank, so that the others keep their numbers.
 */
function unwrapped(rows: string[]): string[] {
  const width = rows.reduce((widest, row) => (STAMPED.test(row) ? Math.max(widest, row.length) : widest), 0);
  if (width < NARROWEST_TERMINAL || width > LONGEST_LINE) return rows;
  const continues = (at: number) => !!rows[at] && !STAMPED.test(rows[at]);
  const broken = rows.flatMap((row, at) => (continues(at + 1) && STAMPED.test(row) ? [row] : []));
  // Mail breaks lines between words, so few of its lines fill the width. Quoted-printable ends them with "=".
  const full = broken.filter((row) => row.length === width && !row.endsWith('=')).length;
  if (full < 2 || full < 0.7 * broken.length) return rows;
  const whole = [...rows];
  for (let first = 0, at = 0; at < rows.length; first = ++at) {
    if (!STAMPED.test(rows[at] as string)) continue;
    for (; rows[at]?.length === width && continues(at + 1) && (at - first) * width < LONGEST_LINE; at++) {
      whole[first] += (rows[at + 1] as string).replace(/^(?:> ?){1,20}/, '');
      whole[at + 1] = '';
    }
  }
  return whole;
}

/** Returns the lines that are not blank, and joins a `[mem …]` that mail wrapped. */
export function linesOf(text: string): Line[] {
  requireFewLines(text);
  const lines: Line[] = [];
  for (const [index, raw] of unwrapped(text.split('\n')).entries()) {
    const cleaned = raw && clean(raw);
    if (!cleaned) continue;
    const last = lines.at(-1);
    if (
      last &&
      cleaned.startsWith('0x') &&
      /\[mem(?: 0x[\da-f]{1,16}-)?$/.test(last.text.slice(-30)) &&
      last.text.length < LONGEST_LINE
    ) {
      last.text += last.text.endsWith('-') ? cleaned : ` ${cleaned}`;
    } else lines.push({ number: index + 1, text: cleaned });
  }
  return lines;
}

export function find(lines: readonly Line[], pattern: RegExp): { line: number; groups: string[] } | undefined {
  for (const { number, text } of lines) {
    const match = pattern.exec(text);
    if (match) return { line: number, groups: match.slice(1) };
  }
  return undefined;
}

/**
 * Returns a function that gives the line of an offset in the text. It must be called with offsets that never decrease.
 */
export function lineCounter(text: string): (offset: number) => number {
  let [line, counted] = [1, 0];
  return (offset) => {
    for (; counted < offset; counted++) if (text[counted] === '\n') line++;
    return line;
  };
}

export const linesIn = (items: readonly { line?: number }[]) => [...new Set(items.flatMap(({ line }) => line ?? []))];
