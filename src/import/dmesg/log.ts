// Holds a boot log as one lower-case text, so that a pattern finds a message in any case and wherever mail wrapped it.
import { formatCount } from '../../core/base/format';
import { atLine } from '../shared/refusals';
import type { Line } from '../shared/types';

export const GOOD_LOG = 'For a whole boot log, run: sudo journalctl -k -b > boot.txt (or: sudo dmesg > boot.txt)';

export const refusal = (reason: string, line: number | undefined) => atLine(line, `${reason}. ${GOOD_LOG}`);

/** The hits for one pattern are limited, because each costs several times its own length in memory. */
const MOST_HITS = 131_072;

export interface Hit {
  line: number;
  /** These are offsets in the whole log. */
  at: number;
  end: number;
  groups: string[];
}

/** A space in a pattern also matches a line break. */
export interface Log {
  all(pattern: RegExp): Hit[];
  first(pattern: RegExp): Hit | undefined;
  /** Returns the part of the log between two offsets. */
  between(from: number | undefined, to?: number): Log;
  length: number;
  lastLine: number;
}

/**
 * Xen's early console marks each piece of a line with "(early)", and quoted-printable mail writes a final space as
 * "=20".
 */
const NOISE = /\(early\) | ?=20$/g;
const OPEN_RANGE = /\[(?:m|me|mem|mem [\dxa-f-]{1,37})?$/;
const WHOLE_RANGE = /^\[mem 0x[\da-f]{1,16}-0x[\da-f]{1,16}\]/;

/** Joins two lines if a terminal or quoted-printable mail broke them inside a word. */
function rejoined(last: string, next: string): string | undefined {
  if (last.length > 400) return undefined;
  if (last.length > 25 && last.endsWith('=') && !last.endsWith('_pfn =')) return last.slice(0, -1) + next;
  if (/^\d{0,15}k [a-z]/.test(next) && /[ (/]\d{1,15}$/.test(last.slice(-16))) return last + next;
  const open = OPEN_RANGE.exec(last.slice(-44))?.[0];
  return open && WHOLE_RANGE.test(open + next) ? last + next : undefined;
}

function indexed(lines: readonly Line[]): Log {
  const texts: string[] = [];
  const numbers: number[] = [];
  for (const { number, text } of lines) {
    const lower = text.toLowerCase().replaceAll('=3d', '=').replace(NOISE, '');
    const whole = rejoined(texts.at(-1) ?? '', lower);
    if (whole) texts[texts.length - 1] = whole;
    else {
      texts.push(lower);
      numbers.push(number);
    }
  }
  const starts = new Uint32Array(texts.length);
  for (let index = 1; index < texts.length; index++) {
    starts[index] = (starts[index - 1] ?? 0) + (texts[index - 1]?.length ?? 0) + 1;
  }
  function lineAt(offset: number): number {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return numbers[low] ?? 1;
  }

  const whole = texts.join('\n');
  const compiled = new Map<string, RegExp>();
  function part(from: number, to: number): Log {
    const text = whole.slice(from, to);
    function search({ source }: RegExp, most: number): Hit[] {
      const pattern = compiled.get(source) ?? new RegExp(source.replaceAll(' ', '\\s'), 'gm');
      compiled.set(source, pattern);
      pattern.lastIndex = 0;
      const hits: Hit[] = [];
      while (hits.length < most) {
        const match = pattern.exec(text);
        if (!match) break;
        const at = from + match.index;
        if (hits.length === MOST_HITS) {
          throw refusal(`there are more than ${formatCount(MOST_HITS)} messages like this one, the limit`, lineAt(at));
        }
        hits.push({ line: lineAt(at), at, end: at + match[0].length, groups: match.slice(1) });
      }
      return hits;
    }
    return {
      all: (pattern) => search(pattern, Number.POSITIVE_INFINITY),
      first: (pattern) => search(pattern, 1)[0],
      between: (start = from, end = to) => part(Math.max(start, from), Math.min(end, to)),
      length: text.length,
      lastLine: lineAt(to - 2),
    };
  }
  return part(0, whole.length);
}

const logs = new WeakMap<readonly Line[], Log>();

/** The result is cached, because both recognising an input and reading it need the log. */
export function logOf(lines: readonly Line[]): Log {
  const log = logs.get(lines) ?? indexed(lines);
  logs.set(lines, log);
  return log;
}
