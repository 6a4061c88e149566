// Finds the JSON objects that ndctl, daxctl and cxl print. A terminal session is scanned instead of parsed, because
// prompts and quoting make it invalid JSON.
import { requireAtMost } from '../shared/refusals';

/**
 * The number of objects is limited, because each stays in memory while it is open or a later listing may refer to it.
 */
const MOST_OBJECTS = 65_536;

const TOKEN =
  /[\n{}]|["“] {0,4}(\w{1,40}) {0,4}["”][^\S\n]{0,8}:[^\S\n]{0,8}(?:["“]([^"”\n]{0,200})["”]|(-?\d{1,20}|true|false)\b)?/gi;

export interface Listing {
  /** Both keys and values are in lower case. */
  fields: Map<string, string>;
  lines: number[];
  parent?: Listing;
  /** The object's closing brace is missing. */
  cutShort?: boolean;
  /** A namespace in use shows only its usable size. An earlier listing in raw mode shows its whole size. */
  before?: Listing;
}

/** Yields each object as it ends, with only the fields that are `used`. The first of those holds an object's name. */
export function* objectsIn(text: string, used: readonly string[]): Generator<Listing> {
  let open: Listing = { fields: new Map(), lines: [] };
  let line = 1;
  let objects = 0;
  for (const [token, rawKey, word, number] of text.matchAll(TOKEN)) {
    const key = rawKey?.toLowerCase() ?? '';
    if (token === '\n') line++;
    else if (token === '{') {
      requireAtMost(++objects, MOST_OBJECTS, 'JSON objects or more');
      open = { fields: new Map(), lines: [], parent: open };
    } else if (token === '}' && open.parent) {
      yield open;
      open = open.parent;
    } else if (used.includes(key)) {
      if (key === used[0] && open.fields.has(key)) {
        requireAtMost(++objects, MOST_OBJECTS, 'JSON objects or more');
        yield Object.assign(open, { cutShort: true });
        open = { fields: new Map(), lines: [], parent: open.parent };
      }
      open.fields.set(key, (word ?? number ?? '').toLowerCase().replace(/\s+/g, ' ').trim());
      if (open.lines.at(-1) !== line) open.lines.push(line);
    }
  }
  for (let unclosed: Listing | undefined = open; unclosed; unclosed = unclosed.parent) {
    yield Object.assign(unclosed, { cutShort: true });
  }
}
