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

/** Returns the lines that are not blank, and joins a `[mem …]` that mail wrapped. */
export function linesOf(text: string): Line[] {
  requireFewLines(text);
  const lines: Line[] = [];
  for (const [index, raw] of text.split('\n').entries()) {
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
