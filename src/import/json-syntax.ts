// Engines word their JSON errors differently, and some give no position, so the syntax is checked here.
import { quote } from '../core/base/errors';
import { formatCount } from '../core/base/format';
import { lineCounter } from './shared/lines';
import { atLine } from './shared/refusals';

const DEEPEST = 32;
/**
 * This is ten times what the largest scenario has. The limit is needed because each `{}` takes about twenty times its
 * length in memory.
 */
const MOST_VALUES = 500_000;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Accepts no-break spaces between values, which text copied from a web page can have. Refuses a key that is given
 * twice.
 */
export function parseJson(text: string): unknown {
  let at = 0;
  let values = 0;
  function fail(cause: string): never {
    throw atLine(lineCounter(text)(at), cause);
  }
  function peek() {
    while (/\s/.test(text.charAt(at))) at++;
    return text.charAt(at);
  }
  function expected(what: string): never {
    if (!peek()) fail(`the JSON is cut short; expected ${what}`);
    if (peek() === '/') fail('JSON has no comments');
    fail(`expected ${what} in the JSON, but found ${quote(text.slice(at, at + 20).split('\n')[0] ?? '')}`);
  }
  function take(pattern: RegExp) {
    pattern.lastIndex = at;
    const token = pattern.exec(text)?.[0];
    at += token?.length ?? 0;
    return token;
  }
  function string(): string {
    const start = at++;
    while (text[at] !== '"') {
      if (text.charAt(at) < ' ') fail('a JSON string is not closed on its line');
      if (text[at] !== '\\') at++;
      else if (!take(ESCAPE)) fail('a backslash in a JSON string must be doubled');
    }
    return JSON.parse(text.slice(start, ++at));
  }
  function items(close: string, item: () => void) {
    at++;
    while (peek() !== close) {
      item();
      if (peek() === close) break;
      if (peek() !== ',') expected(`a comma or ${close}`);
      at++;
      if (peek() === close) fail(`JSON allows no comma before ${close}`);
    }
    at++;
  }
  function value(depth: number): unknown {
    if (depth > DEEPEST) fail(`the JSON is nested more than ${DEEPEST} deep`);
    if (++values > MOST_VALUES) fail(`the JSON has more than the limit of ${formatCount(MOST_VALUES)} values`);
    if (peek() === '"') return string();
    if (peek() === '[') {
      const list: unknown[] = [];
      items(']', () => list.push(value(depth + 1)));
      return list;
    }
    if (peek() === '{') {
      const entries = new Map<string, unknown>();
      items('}', () => {
        if (peek() !== '"') expected('a name in straight double quotes');
        const key = string();
        if (entries.has(key)) fail(`${quote(key)} is given twice`);
        if (peek() !== ':') expected('a colon');
        at++;
        entries.set(key, value(depth + 1));
      });
      return Object.fromEntries(entries);
    }
    if (text.startsWith('0x', at)) fail('JSON has no hex numbers; put this one in double quotes');
    return JSON.parse(take(SCALAR) ?? expected('a value'));
  }
  const json = value(0);
  if (peek()) expected('nothing more');
  return json;
}
