// Finds the namespaces in a terminal session. It is scanned instead of parsed, because prompts and quoting make it
// invalid JSON.
import { atLine, requireAtMost } from '../shared/refusals';

/**
 * The number of objects is limited, because each stays in memory while it is open or a later listing may refer to it.
 */
const MOST_OBJECTS = 65_536;

const TOKEN =
  /[\n{}]|["“](\w{1,40})["”][^\S\n]{0,8}:[^\S\n]{0,8}(?:["“]([^"”\n]{0,200})["”]|(-?\d{1,20})\b)?|destroy-namespace\b([^\n]{0,200})/gi;

export interface Listing {
  fields: Map<string, string>;
  lines: number[];
  parent?: Listing;
  /** A namespace in use shows only its usable size. An earlier listing in raw mode shows its whole size. */
  before?: Listing;
}

const USED = new Set(['dev', 'mode', 'map', 'size', 'align', 'numa_node', 'state']);
const namespaceOf = ({ fields }: Listing) => /^namespace\d{1,5}\.\d{1,5}$/.exec(fields.get('dev') ?? '')?.[0];

const cutShort = ({ lines }: Listing) =>
  atLine(lines[0], 'this namespace is cut short. Paste all that "ndctl list" prints');

/** Returns the last listing of each namespace. */
export function listNamespaces(text: string): Map<string, Listing> {
  const namespaces = new Map<string, Listing>();
  let open: Listing = { fields: new Map(), lines: [] };
  let line = 1;
  let objects = 0;
  for (const [token, rawKey, word, number, destroyed] of text.matchAll(TOKEN)) {
    const key = rawKey?.toLowerCase() ?? '';
    if (token === '\n') line++;
    else if (token === '{') {
      requireAtMost(++objects, MOST_OBJECTS, 'JSON objects or more');
      open = { fields: new Map(), lines: [], parent: open };
    } else if (token === '}' && open.parent) {
      const { parent } = open;
      const name = namespaceOf(open);
      if (name) namespaces.set(name, { ...open, before: namespaces.get(name) });
      // Device DAX may give its alignment only inside its daxregion.
      const align = !name && namespaceOf(parent) && open.fields.get('align');
      if (align && !parent.fields.has('align')) parent.fields.set('align', align);
      open = parent;
    } else if (destroyed !== undefined) {
      const target = /\b(?:namespace\d+\.\d+|all)\b/.exec(destroyed)?.[0] ?? '';
      if (target === 'all') namespaces.clear();
      namespaces.delete(target);
    } else if (USED.has(key)) {
      if (key === 'dev' && namespaceOf(open)) throw cutShort(open);
      open.fields.set(key, (word ?? number ?? '').toLowerCase());
      if (open.lines.at(-1) !== line) open.lines.push(line);
    }
  }
  for (let unclosed: Listing | undefined = open; unclosed; unclosed = unclosed.parent) {
    if (namespaceOf(unclosed)) throw cutShort(unclosed);
  }
  return namespaces;
}
