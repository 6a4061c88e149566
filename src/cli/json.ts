// JSON that is safe on a terminal, and need not fit in memory.
import { UNSAFE } from './terminal';

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** `JSON.stringify` escapes only the C0 controls. Escaping the rest keeps the value and spares the terminal. */
const printableJson = (value: unknown, indent: string): string =>
  JSON.stringify(value, null, 2)
    .replace(/[^\n -~]/g, (found) => found.replace(UNSAFE, escaped))
    .replaceAll('\n', `\n${indent}`);

/** An object's JSON, piece by piece. A value that is an iterator is a list, of which one item is held at a time. */
export function* jsonPieces(object: object): Generator<string> {
  for (const [index, [key, value]] of Object.entries(object).entries()) {
    yield `${index ? ',' : '{'}\n  "${key}": `;
    if (typeof value?.next !== 'function') {
      yield printableJson(value, '  ');
      continue;
    }
    let count = 0;
    for (const item of value) yield `${count++ ? ',' : '['}\n    ${printableJson(item, '    ')}`;
    yield count ? '\n  ]' : '[]';
  }
  yield '\n}\n';
}
