// /sys/firmware/memmap is a folder of small files, so what is pasted depends on the command that printed them.
import type { Range } from '../../core/base/runs';
import { compare } from '../../core/base/units';
import { fromHex, inclusiveRange } from '../shared/numbers';
import { atLine, requireAtMost } from '../shared/refusals';
import type { Line } from '../shared/types';

const MOST_ENTRIES = 16_384;

/** These are the names that `e820_type_to_string` gives. */
const TYPE = String.raw`(system ram|(?:soft |device )?reserved|acpi tables|acpi non-volatile storage|unusable memory|persistent memory(?: \(legacy\))?|unknown e820 type)`;
const HEX = String.raw`0x([\da-f]{1,16})`;
/** `grep` puts a file's name before its value, and `head` and `tail` put it on the line above. */
const FILE = /(?:^|[/ ])(\d{1,5})\/(start|end|type)(?: ?: ?| <==$| |$)(.*)/;
const ROW = new RegExp(`^(?:\\S{0,30}\\d:? )?${HEX} ?[-– ] ?${HEX} \\(?${TYPE}\\)?$`);
/** The script in the kernel's ABI documentation prints the byte after the end. */
const SCRIPT_ROW = new RegExp(String.raw`^([\da-f]{16})-([\da-f]{16}) \(${TYPE}\)$`);
const [ONLY_HEX, ONLY_TYPE] = [new RegExp(`^${HEX}$`), new RegExp(`^${TYPE}$`)];

export interface Entry extends Range {
  /** The type is in lower case. */
  type: string;
  line: number;
}

type Files = Partial<Record<string, Line>>;

function namedFiles(lines: readonly Line[]): Map<number, Files> {
  const folders = new Map<number, Files>();
  for (const [at, { number, text }] of lines.entries()) {
    const [, index, name = '', rest] = FILE.exec(text) ?? [];
    const value = rest || lines[at + 1]?.text || '';
    if (!index || !(name === 'type' ? ONLY_TYPE : ONLY_HEX).test(value)) continue;
    const files = folders.get(Number(index)) ?? {};
    const before = files[name];
    if (before && before.text !== value) {
      throw atLine(number, `this differs from line ${before.number}, so there are two listings. Keep only one`);
    }
    folders.set(Number(index), { ...files, [name]: { number, text: value } });
    requireAtMost(folders.size, MOST_ENTRIES, 'entries or more');
  }
  return folders;
}

function rowAt(lines: readonly Line[], at: number): Entry[] {
  const { number: line, text } = lines[at] as Line;
  const [, first, last, type] = ROW.exec(text) ?? [];
  if (type) return [{ ...inclusiveRange(first, last), type, line }];
  const [, start, end, named] = SCRIPT_ROW.exec(text) ?? [];
  if (named) return [{ start: fromHex(start), end: fromHex(end), type: named, line }];
  if (!ONLY_TYPE.test(text)) return [];
  // `cat` prints the three values alone, and the end first if the shell sorted their names.
  const bounds = [at - 2, at - 1].flatMap((each) => ONLY_HEX.exec(lines[each]?.text ?? '')?.[1] ?? []);
  const [low, high] = bounds.map(fromHex).sort(compare);
  return low !== undefined && high !== undefined ? [{ start: low, end: high + 1n, type: text, line }] : [];
}

/** `missing` is the number of the first entry that is absent or incomplete. */
export function readEntries(given: readonly Line[]): { entries: Entry[]; missing?: number } {
  const lines = given.map(({ number, text }) => ({ number, text: text.toLowerCase() }));
  const folders = namedFiles(lines);
  if (folders.size === 0) {
    const entries = lines.flatMap((_, at) => rowAt(lines, at));
    requireAtMost(entries.length, MOST_ENTRIES, 'entries');
    return { entries };
  }
  const whole = new Map<number, Entry>();
  for (const [index, { start, end, type }] of folders) {
    if (!start || !end || !type) continue;
    whole.set(index, {
      ...inclusiveRange(start.text.slice(2), end.text.slice(2)),
      type: type.text,
      line: start.number,
    });
  }
  let missing = 0;
  while (whole.has(missing)) missing++;
  return { entries: [...whole.values()], missing: missing < folders.size ? missing : undefined };
}
