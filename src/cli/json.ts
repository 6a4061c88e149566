// Writes JSON that is safe to show on a terminal, in pieces so that it need not fit in memory.
import { UNSAFE } from './terminal';

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * `JSON.stringify` escapes only the C0 control characters. Others can also drive a terminal, so they are escaped too.
 */
const printableJson = (value: unknown, indent: string): string =>
  JSON.stringify(value, null, 2)
    .replace(/[^\n -~]/g, (found) => found.replace(UNSAFE, escaped))
    .replaceAll('\n', `\n${indent}`);

/** Yields an object's JSON in pieces. An iterator is written as a list, with only one item in memory at a time. */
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
