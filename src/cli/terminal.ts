import { withoutMarkup } from '../core/base/prose';

/** Control characters can drive a terminal or forge a line, and the bidirectional ones reorder what it shows. */
export const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export const printable = (line: string): string => line.replace(UNSAFE, (found) => (/\s/.test(found) ? ' ' : ''));

/** Lays out rows as indented, aligned columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths?.[column] ?? 0)).join('  ')}`.trimEnd());
}

export const part = (heading: string, lines: readonly string[]): string[] =>
  lines.length ? ['', heading, ...lines] : [];

export const DEFAULT_COLUMNS = 80;

/** Wraps prose to `columns`. The first line begins with `lead`, and the others are indented by its length. */
export function wrap(prose: string, columns: number, lead = ''): string[] {
  const lines: string[] = [];
  // A line never breaks between a number and its unit.
  for (const word of withoutMarkup(prose).split(/ (?!(?:[KMGTPE]i)?B\b)/)) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(lead + word);
    else if (last.length + 1 + word.length > columns) lines.push(' '.repeat(lead.length) + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
