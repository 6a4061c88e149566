// People type scenarios by hand. Names and choices are put into the schema's spelling before they are checked.

import { InputError } from '../base/errors';

/** The parts of a Valibot schema that say how things are spelt. */
interface Shape {
  type: string;
  wrapped?: Shape;
  pipe?: readonly Shape[];
  item?: Shape;
  entries?: Record<string, Shape>;
  options?: readonly unknown[];
  key?: string;
  literal?: unknown;
}

const folded = (text: unknown) =>
  String(text)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

const spelling = (value: unknown, known: readonly unknown[]) =>
  (typeof value === 'string' && !known.includes(value) && known.find((each) => folded(each) === folded(value))) ||
  value;

const FLAGS = new Map(
  Object.entries({ true: true, yes: true, y: true, 1: true, false: false, no: false, n: false, 0: false }),
);

function respeltRecord(entries: Record<string, Shape>, record: object): object {
  const names = Object.keys(entries);
  const fields = new Map<string, unknown>();
  for (const [given, value] of Object.entries(record)) {
    const name = spelling(given, names) as string;
    if (fields.has(name)) throw new InputError('is given twice, in two spellings', name);
    fields.set(name, names.includes(name) ? respelt(entries[name] as Shape, value) : value);
  }
  return Object.fromEntries(fields);
}

/** Whatever it does not recognise is left as it is, for the schema to refuse. */
export function respelt(shape: Shape, value: unknown): unknown {
  const { type, wrapped, pipe, entries, options = [], key = '' } = shape;
  if (wrapped) return respelt(wrapped, value);
  if (Array.isArray(value)) {
    const item = pipe?.find((each) => each.item)?.item;
    return item ? value.map((each) => respelt(item, each)) : value;
  }
  if (typeof value === 'object') {
    if (value === null) return value;
    if (type !== 'variant') return entries ? respeltRecord(entries, value) : value;
    const [, given] = Object.entries(value).find(([name]) => folded(name) === key) ?? [];
    const kind = (options as Shape[]).find((option) => folded(option.entries?.[key]?.literal) === folded(given));
    return kind ? respelt(kind, value) : value;
  }
  if (type === 'boolean') return FLAGS.get(String(value).trim().toLowerCase()) ?? value;
  if (typeof value !== 'string') return value;
  if (type === 'number') return /^\s*\d+(?:\.0+)?\s*$/.test(value) ? Number(value) : value;
  // Text that must match a pattern is trimmed. A title is kept as it was typed.
  if (type === 'string') return pipe ? value.trim() : value;
  return type === 'picklist' || type === 'literal' ? spelling(value, [...options, shape.literal ?? '']) : value;
}
