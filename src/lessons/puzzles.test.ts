// Each figure is the one given where the question was asked or answered.
import { expect, test } from 'vitest';
import { analyse } from '../core/analysis';
import { explain } from '../core/analysis/explain';
import { GiB, MiB } from '../core/base/units';
import { validated } from '../core/file/validate';
import { withRemedy } from '../core/scenario/steps';
import { explanationInWords } from '../core/words/explain';
import { PUZZLES } from './puzzles';

const machine = (id) => PUZZLES.find((puzzle) => puzzle.id === id).scenario;
const said = (scenario) =>
  explanationInWords(explain(scenario)).findings.map(({ title, detail }) => `${title}. ${detail}`);

function tried(id, label) {
  const [{ position, whatIfs }] = explanationInWords(explain(machine(id))).findings;
  const whatIf = whatIfs.find((each) => label.test(each.label));
  return analyse(validated(withRemedy(machine(id), position - 1, whatIf)));
}

test('there are twelve', () => expect(PUZZLES).toHaveLength(12));

test.each([
  ['dimm', /next good start is 0x108000000/],
  ['small-guest', /240 MiB of struct pages come out of the old RAM/],
  ['cxl', /blocks of 2 GiB.*768 MiB in front and 1,280 MiB behind leaves 126 GiB/],
  ['namespace', /1,500 GiB namespace offers 1,476\.56 GiB/],
  ['alignment', /2 GiB namespace offers 1 GiB\./],
  ['collision', /share a section, and both work/],
  ['dax-off', /DAX is off.*without `ZONE_DEVICE`/],
  ['gpu', /64 GiB of private GPU memory takes 1 GiB of RAM/],
  ['bar', /64 KiB.*refused with EINVAL.*multiples of 2 MiB/],
  ['tiny-arm', /needs 14,712,832 B at 32 B a page.*will not boot/],
  ['valid-pfn', /0xcc900 is valid.*4 MiB.*to 0xccbff/],
])('the first finding answers %s', (id, answer) => expect(said(machine(id))[0]).toMatch(answer));

test('of the missing 0.8 GiB, the memory map is 128 MiB and the rest is not explained', () => {
  const parts = explain(machine('missing-ram')).ram.parts.map(({ source, bytes }) => [source, bytes / MiB]);
  expect(parts).toEqual([
    ['computed', 128n],
    ['unexplained', 8192n - 7373n - 128n],
    ['available', 7373n],
  ]);
});

test.each([
  [756n * GiB, 'offers 744.19 GiB'],
  [256n * MiB, 'offers 250 MiB'],
  [249n * GiB, '263,182,090,240 B'],
])('a namespace of %i bytes: %s', (size, answer) => {
  const scenario = machine('namespace');
  expect(said({ ...scenario, steps: [{ ...scenario.steps[0], size }] })[0]).toContain(answer);
});

test('1 GiB with 1 GiB alignment fails', () =>
  expect(said(machine('alignment'))[1]).toMatch(/no room for data.*ENXIO/));

test('each of two 64 MiB namespaces offers 62 MiB', () => {
  expect(said(machine('collision')).filter((text) => text.includes('offers 62 MiB'))).toHaveLength(2);
});

test('0xccbff is valid and 0xccc00 is not', () => {
  expect([0xccbffn, 0xccc00n].map((selection) => analyse(machine('valid-pfn'), { selection }).trace.valid)).toEqual([
    true,
    false,
  ]);
});

test('the warning starts at half of the RAM that is online', () => {
  const scenario = machine('small-guest');
  const kinds = (size) =>
    explain({ ...scenario, steps: [{ ...scenario.steps[0], size }] }).findings.map(({ kind }) => kind);
  expect(kinds(8n * GiB)).toContain('addTooLarge');
  expect(kinds(8n * GiB - 128n * MiB)).not.toContain('addTooLarge');
});

test.each([
  ['dimm', /Move/],
  ['cxl', /Trim/],
  ['small-guest', /in steps/],
  ['small-guest', /memmap_on_memory/],
  ['dax-off', /./],
  ['bar', /./],
])('a what-if for %s (%s) makes the finding go', (id, label) => {
  const { scenario, outcomes } = tried(id, label);
  expect(outcomes.filter(({ result }) => result !== 'ok')).toEqual([]);
  expect(explain(scenario).findings.map(({ kind }) => kind)).not.toContain(explain(machine(id)).findings[0].kind);
});

test('with 4 MiB sections the ARM board needs two arrays of 1,024 struct pages', () => {
  expect(tried('tiny-arm', /Classic sparse with 4 MiB/).machine.memmap.ramBytes).toBe(2n * 1024n * 32n);
});

test.each(PUZZLES)('every finding of $id has a what-if that can be tried', ({ scenario }) => {
  for (const finding of explain(validated(scenario)).findings) {
    expect(finding.whatIfs).not.toEqual([]);
    for (const whatIf of finding.whatIfs)
      expect(validated(withRemedy(scenario, finding.position - 1, whatIf))).not.toEqual(scenario);
  }
});
