import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors';
import { scenarioFromJson } from '../../core/file/json';
import { decodeLink, encodeLink } from '.';
import { pack } from './pack';

test('the longest scenario fits a link', () => {
  const many = (length, make) => Array.from({ length }, (_, at) => make(2n ** 59n + BigInt(at) * 2n ** 40n));
  const range = (start) => ({ start: `${start}`, end: `${start + 2n ** 39n}` });
  const most = `${2n ** 64n - 1n}`;
  const device = { op: 'mapDevice', type: 'coherent', start: most, size: most, node: 1023, align: `${2n ** 63n}` };
  const scenario = scenarioFromJson({
    version: 1,
    title: '\u0001'.repeat(200),
    kernel: { arch: 'x86_64', maxPhysmemBits: 60, nodesShift: 10 },
    memory: many(4096, (start) => ({ ...range(start), node: 1023 })),
    // The steps differ in their keys, so that they cannot be stored by column.
    steps: [device, ...many(1023, () => ({ ...device, map: 'dev' }))],
    watch: many(4096, () => most),
    logged: { vmemmap: many(4096, () => ({ start: most, end: most })) },
  });
  expect(decodeLink(encodeLink({ scenario, view: {} })).scenario).toEqual(scenario);
});

test("a tour's version may be anything, and is refused by name", () => {
  expect(() => decodeLink(`v=1&t=${pack({ version: { toString: 1, valueOf: 1 } })}`)).toThrow(InputError);
});
