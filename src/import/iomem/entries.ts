import { InputError } from '../../core/base/errors';
import { byStart, type Range } from '../../core/base/runs';
import { compare } from '../../core/base/units';
import { inclusiveRange } from '../shared/numbers';
import { CutShort, requireAtMost } from '../shared/refusals';
import type { Line } from '../shared/types';

const GOOD_IOMEM = 'Paste all that "sudo cat /proc/iomem" prints';

/** The largest servers list only a few thousand entries. */
const MOST_ENTRIES = 65_536;

export interface Entry extends Range {
  line: number;
  name: string;
  /** The smallest entry that holds this one. */
  parent?: Entry;
}

const ENTRY = /\b(?:0x)?([\da-f]{8,16}) ?[-–] ?(?:0x)?([\da-f]{8,16}) ?: ?(.*)/i;

export const RAM = /^System RAM\b/i;
export const RESERVED = /^reserved\b/i;
export const KERNEL_CODE = /^Kernel code/i;
export const PMEM = /^Persistent Memory\b/i;
export const NAMESPACE = /^(?:namespace|pfn)\d+\.\d+/i;
export const DAX = /^dax\d+\.\d+/i;

export const nameIn = ({ text }: Line): string | undefined => ENTRY.exec(text)?.[3];

export const refuse = (reason: string) => new InputError(`${reason}. ${GOOD_IOMEM}`);

/** Only known names are matched, so that prose below a listing is never taken for the rest of a wrapped name. */
const WHOLE_NAME =
  /^(?:System RAM(?: \(\w+\))?|Persistent Memory|Kernel code|Reserved|(?:namespace|pfn|dax)\d+\.\d+)$/i;

/** Mail may wrap a row after its colon, or between the words of its name. */
function rejoined(line: Line, next: Line | undefined): string {
  if (next?.number !== line.number + 1 || next.text.length > 30) return line.text;
  const text = `${line.text} ${next.text}`;
  return WHOLE_NAME.test(nameIn({ ...line, text }) ?? '') ? text : line.text;
}

function parse(lines: readonly Line[]): Entry[] {
  const entries: Entry[] = [];
  const diff = lines.some(({ text }) => text.startsWith('@@ '));
  for (const [at, line] of lines.entries()) {
    const [number, text] = [line.number, rejoined(line, lines[at + 1])];
    const [, first, last, name] = ENTRY.exec(text) ?? [];
    if (name === undefined) {
      if (/[\da-fx.…]{4} : System RAM/i.test(text)) throw refuse(`Line ${number} has a damaged range`);
      if (entries.at(-1)?.line === number - 1 && /^[\da-f]{8,16}(?:-[\da-f]{0,16})?$/i.test(text)) {
        throw new CutShort(number, GOOD_IOMEM);
      }
      continue;
    }
    if (ENTRY.test(name)) throw refuse(`Line ${number} holds several entries: the line breaks were lost`);
    if (/^S(?:y(?:s(?:t(?:e(?:m(?: RA?)?)?)?)?)?)?$|^System RAM \([^)]*$/i.test(name)) {
      throw new CutShort(number, GOOD_IOMEM);
    }
    if (diff && /^[-+] ?[\da-f]/i.test(text)) {
      throw refuse('This is a diff of two /proc/iomem listings');
    }
    const entry = { ...inclusiveRange(first, last), name, line: number };
    if (entry.end <= entry.start && RAM.test(name)) throw refuse(`The range in line ${number} ends before it starts`);
    requireAtMost(entries.push(entry), MOST_ENTRIES, 'entries or more');
  }
  const last = entries.at(-1);
  if (last?.name === '') throw new CutShort(last.line, GOOD_IOMEM);
  return entries;
}

const keyOf = ({ start, end, name }: Entry) =>
  `${start} ${end} ${name.toLowerCase().match(/^system ram(?: \(\w+\))?|.*/)}`;

/** A listing may be repeated or quoted in part, but two listings that differ are refused. */
function requireOneListing(entries: readonly Entry[]): void {
  const two = (a: Entry, b: Entry) => refuse(`This holds two different listings (see lines ${a.line} and ${b.line})`);
  for (const kind of [RAM, NAMESPACE]) {
    const copies = new Map<string, Entry[]>();
    for (const entry of entries.filter(({ name }) => kind.test(name))) {
      const same = copies.get(keyOf(entry));
      if (same) same.push(entry);
      else copies.set(keyOf(entry), [entry]);
    }
    const groups = [...copies.values()];
    const [repeated, alsoRepeated] = groups.filter((group) => group.length > 1);
    const single = groups.find((group) => group.length === 1);
    if (repeated && alsoRepeated && single) throw two(repeated[1] as Entry, single[0] as Entry);
    const sorted = groups.map(([entry]) => entry as Entry).sort(byStart);
    for (const [at, entry] of sorted.entries()) {
      const below = sorted[at - 1];
      if (below && below.end > entry.start) throw two(below, entry);
    }
  }
}

/**
 * Returns the entries sorted by address. Nesting is worked out from the addresses, because pasting can lose indents.
 */
export function readEntries(lines: readonly Line[]): Entry[] {
  const listed = parse(lines).filter(({ start, end }) => start > 0n || end > 1n);
  if (listed.length === 0) {
    throw refuse('Every address in this /proc/iomem is zero, because it was read without root');
  }
  requireOneListing(listed);
  const seen = new Set<string>();
  const entries = listed.filter((entry) => !seen.has(keyOf(entry)) && seen.add(keyOf(entry)));
  const open: Entry[] = [];
  for (const entry of entries.sort((a, b) => byStart(a, b) || compare(b.end, a.end))) {
    while ((open.at(-1)?.end ?? entry.end) < entry.end) open.pop();
    entry.parent = open.at(-1);
    // The kernel indents no deeper than five levels. Limiting the depth keeps each walk up to the root short.
    if (open.length < 16) open.push(entry);
  }
  return entries;
}

export function ancestor(entry: Entry, name: RegExp): Entry | undefined {
  for (let at = entry.parent; at; at = at.parent) if (name.test(at.name)) return at;
  return undefined;
}
