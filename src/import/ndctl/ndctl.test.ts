import { expect, test } from 'vitest';
import { GiB, MiB } from '../../core/base/units';
import { runTimeline } from '../../core/steps/timeline';
import { importInput } from '..';

const listing = (fields) =>
  JSON.stringify({ dev: 'namespace0.0', mode: 'fsdax', map: 'dev', align: 2097152, ...fields }, null, 2);
const stepsOf = (...input) => importInput(...input).scenario.steps;

// The sizes come from public bug reports: pmem-csi 933, and ndctl 76, 79, 200 and 243.
test.each([
  [{ size: 263_182_090_240 }, 249n * GiB],
  [{ size: '1476.56 GiB (1585.44 GB)' }, 1500n * GiB],
  [{ size: '744.19 GiB (799.06 GB)' }, 756n * GiB],
  [{ size: '250.00 MiB (262.14 MB)' }, 256n * MiB],
  [{ size: 62 * 2 ** 20, map: 'mem' }, 64n * MiB],
  [{ size: 2 ** 30, align: undefined, mode: 'devdax', daxregion: { size: 1, align: 2 ** 30 } }, 2n * GiB],
])('%o was made of %d bytes', (fields, size) => {
  const { scenario } = importInput(listing(fields));
  expect(scenario.steps).toMatchObject([{ op: 'mapDevice', size }]);
  expect(runTimeline(scenario).outcomes[0].result).toBe('ok');
});

test('of a session, the last listing counts', () => {
  const raw = listing({ mode: 'raw', size: 2 ** 32 });
  const session = `$ ndctl list\n[${raw}]\n$ ndctl list\n[${listing({ map: 'mem', size: 2 ** 32 - 2 ** 21 })}]\n$`;
  expect(stepsOf(session.replace(/^/gm, '> '))).toMatchObject([{ size: 4n * GiB, map: 'mem' }]);
  expect(stepsOf(raw)).toEqual([]);
  expect(() => stepsOf(`${session} ndctl destroy-namespace -f namespace0.0`)).toThrow(/no namespace/);
});

test('nested namespaces take their region’s node, and a start that can be corrected', () => {
  const namespaces = ['1.0', '1.1'].map((id) => JSON.parse(listing({ dev: `namespace${id}`, size: 250 * 2 ** 20 })));
  const bus = JSON.stringify({ dev: 'ndbus0', regions: [{ dev: 'region1', size: 1, numa_node: 1, namespaces }] });
  expect(importInput(bus).assumptions.map(({ field }) => field)).toContain('pmemStart');
  expect(stepsOf(bus, { pmemStart: 64n * GiB })).toMatchObject([
    { start: 64n * GiB, node: 1 },
    { start: 64n * GiB + 256n * MiB, node: 1 },
  ]);
});

test('a namespace that the machine has is not added again', () => {
  const text = listing({ size: 250 * 2 ** 20 });
  const { scenario } = importInput(text, { pmemStart: 64n * GiB });
  expect(stepsOf(text, {}, scenario)).toEqual(scenario.steps);
});

test('an assumed machine has RAM for the struct pages', () => {
  const { memory } = importInput(listing({ map: 'mem', size: 2 ** 40 - 2 ** 21 })).scenario;
  expect(memory.at(-1).end - memory.at(-1).start).toBeGreaterThan(16n * GiB);
});

test.each([
  [listing({ size: 1 }).slice(0, -1), /line 2: this namespace is cut short/],
  [listing({ size: 'big' }), /"size" is "big"/],
  [listing({ size: 2 ** 30, align: 3 }), /not a power of two/],
])('a bad listing %# is refused', (text, message) => expect(() => importInput(text)).toThrow(message));
