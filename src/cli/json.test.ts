import { expect, test } from 'vitest';
import { jsonPieces } from './json';

test('JSON in pieces is the same JSON', () => {
  const whole = { a: { b: ['é😀\n'] }, states: [{ c: [1] }, {}], none: [], d: null };
  const pieces = jsonPieces({ ...whole, states: whole.states.values(), none: [].values() });
  expect([...pieces].join('')).toBe(`${JSON.stringify(whole, null, 2)}\n`);
});
