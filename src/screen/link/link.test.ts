import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scenarioFromJson, scenarioToJson } from '../../core/file/json';
import { defaultKernel } from '../../core/kernel/arch';
import { LIMITS } from '../../core/scenario/limits';
import { MODELS } from '../../core/scenario/types';
import { LAPTOP } from '../presets';
import { decodeLink, encodeLink } from '.';
import { checksum, pack, unpack } from './pack';

const SEEDED = { seed: 612, numRuns: 100 };
const { id, scenario: preset, view: presetView } = LAPTOP;
const edited = { scenario: { ...preset, title: 'Edited' }, view: { selection: 0x1234n, unfolded: true } };
const address = fc.bigInt(0n, 2n ** 46n);

const machine = (memory, more = {}) => ({ kernel: defaultKernel('x86_64'), memory, steps: [], watch: [], ...more });

/** The banks lie in the first 64 TiB, and can start and end at any byte. */
const banks = (count) =>
  fc.array(fc.noBias(fc.bigInt(2n ** 13n, 2n ** 41n)), { minLength: 2 * count, maxLength: 2 * count }).map((gaps) => {
    let at = 0n;
    const next = (index) => {
      at += gaps[index];
      return at;
    };
    return Array.from({ length: count }, (_, i) => ({ start: next(2 * i), end: next(2 * i + 1), node: i % 4 }));
  });

test('a preset is named, with only what differs from it', () => {
  const flat = { ...preset, kernel: { ...preset.kernel, model: 'flatmem' } };
  const cases = [
    [`v=1&p=${id}`, { scenario: preset, view: presetView }],
    [`v=1&p=${id}&m=flatmem`, { scenario: flat, view: presetView }],
    [`v=1&p=${id}&pfn=0&unfold=1`, { scenario: preset, view: { ...presetView, selection: 0n, unfolded: true } }],
    [`v=1&p=${id}&pfn=none`, { scenario: preset, view: { ...presetView, selection: undefined } }],
  ];
  for (const [link, screen] of cases) {
    expect(encodeLink(screen)).toBe(link);
    expect(decodeLink(link)).toEqual(screen);
  }
  expect(encodeLink({ scenario: scenarioFromJson(scenarioToJson(preset)), view: presetView })).toBe(`v=1&p=${id}`);
});

test('any screen comes back from its link', () => {
  const extent = { start: address, size: fc.bigInt(1n, 2n ** 40n) };
  const step = fc.oneof(
    fc.record({ op: fc.constant('add'), ...extent, node: fc.nat(3), memmapOnMemory: fc.boolean() }),
    fc.record({ op: fc.constant('offline'), ...extent }),
  );
  const scenario = fc.record({
    title: fc.string({ unit: 'binary', maxLength: 60 }),
    kernel: fc.constantFrom(...MODELS).map((model) => ({ ...defaultKernel('x86_64'), model, freeHoles: true })),
    memory: fc.integer({ min: 1, max: 16 }).chain(banks),
    steps: fc.array(step),
    watch: fc.array(address),
  });
  const viewport = fc.record(extent).map(({ start, size }) => ({ start, end: start + size }));
  const view = fc.record({ selection: address, viewport, unfolded: fc.constant(true) }, { requiredKeys: [] });
  fc.assert(
    fc.property(fc.record({ scenario, view }), (screen) => {
      expect(decodeLink(encodeLink(screen))).toEqual(screen);
    }),
    SEEDED,
  );
});

test('fields that no scenario has yet survive packing', () => {
  const json = { later: [{ a: [{ b: 1 }, { b: null }] }, { a: [] }], mixed: [{ a: 1 }, { b: '節' }], empty: [{}] };
  expect(unpack(pack(json))).toEqual(json);
});

test('ten ragged banks, a title and a view fit in 500 characters', () => {
  const view = { selection: 0x3_1234_5678n, viewport: { start: 0x1234_5678_9abcn, end: 0x2345_6789_abcdn } };
  fc.assert(
    fc.property(banks(10), (memory) => {
      const link = encodeLink({ scenario: machine(memory, { title: 'Ten ragged banks' }), view });
      expect(`https://www.example.edu/courses/os/pageframe/#${link}`.length).toBeLessThan(500);
    }),
    SEEDED,
  );
});

test('the largest scenario fits the limit on inflation', () => {
  const far = (index) => 2n ** 45n + BigInt(index) * 0x1234_5000n;
  const list = (length, item) => Array.from({ length }, (_, index) => item(index));
  const scenario = machine(
    list(LIMITS.ranges, (i) => ({ start: far(i), end: far(i) + 0x5000n, node: i % 64 })),
    {
      steps: list(LIMITS.steps, (i) => ({ op: 'offline', start: far(i), size: far(i) })),
      watch: list(LIMITS.watchedPfns, far),
    },
  );
  expect(decodeLink(encodeLink({ scenario, view: {} })).scenario).toEqual(scenario);
});

test('a cut anywhere, or any changed character of the scenario, is noticed', () => {
  const link = encodeLink(edited);
  for (let at = 0; at < link.length; at++) expect(() => decodeLink(link.slice(0, at))).toThrow(/cut short/);
  for (let at = link.indexOf('&s=') + 3; at < link.length; at++) {
    const changed = link.slice(0, at) + (link[at] === 'a' ? 'b' : 'a') + link.slice(at + 1);
    expect(() => decodeLink(changed)).toThrow(/damaged/);
  }
});

test('what chat programs do to a link is harmless, and so are unknown parameters', () => {
  const link = encodeLink(edited);
  const escaped = encodeURIComponent(link);
  const mangled = [escaped, encodeURIComponent(escaped), link.replaceAll('&', '&amp;'), `#${link}).`, `${link}&x=%`];
  for (const text of mangled) expect(decodeLink(text)).toEqual(edited);
});

test.each([
  ['v=2&anything', /version 2, from a newer Pageframe/],
  ['v=1&p=mainframe', /no preset "mainframe"/],
  [`v=1&p=${id}&m=discontig`, /^m: "discontig"/],
  [`v=1&p=${id}&zoom=20-10`, /^zoom: "20-10"/],
  [`v=1&p=${id}&pfn=-1`, /^pfn: "-1"/],
  [`v=1&s=${pack({ version: 99 })}`, /99 is from a newer Pageframe/],
  [`v=1&s=${pack(scenarioToJson(machine([{ start: 2n, end: 1n, node: 0 }])))}`, /^memory\[0\]\.end/],
])('%s is refused by name', (link, message) => {
  expect(() => decodeLink(link)).toThrow(message);
});

test('a link that inflates beyond the limit is refused', () => {
  const body = deflateRawSync(Buffer.alloc(8 * LIMITS.inflatedLinkBytes, ' ')).toString('base64url');
  expect(() => decodeLink(`v=1&s=${body}${checksum(body)}`)).toThrow(/more than 1 MiB/);
});

test('the checksum gives the published FNV-1a values', () => {
  expect(['', 'a', 'foobar'].map(checksum)).toEqual(['811c9dc5', 'e40c292c', 'bf9cf968']);
});
