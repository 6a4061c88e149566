import { expect, test } from 'vitest';
import { capture, captures } from '../../../../e2e/kernel/captures';
import { tracePfn } from '../../analysis/trace';
import { scenarioFromJson } from '../../file/json';
import { configure } from '../../kernel/config';
import { boot } from '../../mm/boot';
import { pageToPfn } from '../../mm/lookup';
import { MODELS } from '../../scenario/types';
import { traceText } from '.';

function machine(name, change = {}) {
  const scenario = scenarioFromJson(capture(name).scenario);
  const config = configure({ ...scenario, kernel: { ...scenario.kernel, ...change } });
  const state = boot(config);
  return {
    config,
    state,
    trace: (pfn) => tracePfn(config, state, pfn),
    said: (pfn) => traceText(config, tracePfn(config, state, pfn)),
  };
}
const stepOf = (trace, id) => trace.steps.find((step) => step.id === id);
const values = (fields) => Object.fromEntries(fields.map(({ name, value }) => [name, value]));
const causes = (trace) => trace.steps.flatMap(({ cause }) => cause ?? []);

test.each(captures)('$name: watched pages trace as the kernel saw them', ({ name, expected }) => {
  const { trace, said, config } = machine(name);
  expect.hasAssertions();
  expect(expected.states[0].pages).toBeDefined();
  for (const page of expected.states[0].pages) {
    const traced = trace(BigInt(page.pfn));
    expect(traced.valid, page.pfn).toBe(page.valid);
    if (page.valid) expect(causes(traced)).toEqual([]);
    if (page.address) expect(stepOf(said(traced.pfn), 'toPage').lines.at(-1)).toBe(`= ${page.address}`);
    if (page.section !== undefined) expect(values(traced.flags).section).toBe(BigInt(page.section));
    if (page.zone) {
      expect(stepOf(said(traced.pfn), 'owner').lines[0]).toContain(
        `node ${page.node} · \`ZONE_${page.zone.toUpperCase()}\``,
      );
      expect(config.zoneNames[values(traced.flags).zone]).toBe(page.zone);
    }
  }
});

test.each(captures)('$name: page_to_pfn undoes pfn_to_page under each model', ({ name }) => {
  for (const model of MODELS) {
    const { trace, said, state, config } = machine(name, { model });
    for (const pfn of state.ram.flatMap(({ start, end }) => [start, (start + end) / 2n, end - 1n])) {
      const traced = trace(pfn);
      expect(pageToPfn(config, state, traced.page)).toBe(pfn);
      const [, bytes, size, offset = 0] = /^= (\w+) \/ (\d+)(?: \+ (\w+))? =/.exec(
        stepOf(said(pfn), 'toPfn').lines.at(-1),
      );
      expect(BigInt(bytes) / BigInt(size) + BigInt(offset)).toBe(pfn);
      const joined = traced.fields.reduce((sum, { value, shift }) => sum + (value << BigInt(shift)), 0n);
      expect(joined).toBe(model === 'flatmem' ? pfn - config.archPfnOffset : pfn);
    }
  }
});

test('splits an x86-64 PFN at bits 23, 15 and 9', () => {
  const { fields } = machine('x86_64-laptop').trace(0x10a3c05n);
  expect(values(fields)).toEqual({ root: 2n, index: 20n, subsection: 30n, page: 5n });
});

test('says where a sparse lookup fails', () => {
  const { trace } = machine('x86_64-laptop');
  expect(causes(trace(0xc0000n))).toEqual(['noMap', 'unmapped']);
  expect(causes(trace(1n << 30n))).toEqual(['nullRoot', 'unmapped']);
  expect(causes(trace(1n << 34n))).toEqual(['beyondSections', 'unmapped']);
  const classic = machine('x86_64-laptop', { model: 'classic' });
  expect(stepOf(classic.trace(1n << 30n), 'toPage')).toMatchObject({ status: 'fails', cause: 'nullRoot' });
});

test('a clear subsection bit matters only in a section that is not early', () => {
  const { config, state } = machine('x86_64-laptop');
  const early = { ...state, subsections: [] };
  const late = { ...early, sections: state.sections.map((run) => ({ ...run, early: false })) };
  expect(tracePfn(config, early, 0x1000n).valid).toBe(true);
  expect(causes(tracePfn(config, late, 0x1000n))).toEqual(['subsectionClear']);
});

test('says where a FLATMEM lookup fails', () => {
  const riscv = machine('riscv64-flat');
  expect(causes(riscv.trace(0n))).toEqual(['belowPfnOffset', 'outsideArray']);
  expect(causes(riscv.trace(1n << 30n))).toEqual(['pastMaxMapnr', 'outsideArray']);
  const arm = machine('arm-flat-banks');
  expect(causes(arm.trace(arm.state.freed[0].start))).toEqual(['emptyPageblock', 'freed']);
});

test('a valid PFN in a hole is reserved, and not RAM', () => {
  const trace = machine('x86_64-laptop').said(0xa0n);
  expect(stepOf(trace, 'valid')).toMatchObject({ status: 'caution', note: expect.stringContaining('not mean RAM') });
  expect(stepOf(trace, 'owner').lines).toEqual(['node 0 · `ZONE_DMA` · `PG_reserved`']);
});

test('counts the reads of memory_model.h', () => {
  const counts = (name) =>
    machine(name)
      .trace(0n)
      .reads.map(({ toPage, toPfn }) => `${toPage.length}/${toPfn.length}`);
  expect(counts('x86_64-laptop')).toEqual(['1/1', '3/4', '1/1']);
  expect(counts('i386-pae')).toEqual(['1/1', '1/2', '0/0']);
  expect(counts('riscv64-flat')).toEqual(['2/2', '3/4', '4/4']);
  // With five levels, the test for four is never reached.
  expect(counts('riscv64-sv57-numa')).toEqual(['2/2', '3/4', '3/3']);
});

test('marks addresses that the kernel leaves to chance', () => {
  const isExample = (name, model) => stepOf(machine(name, { model }).trace(0x1000n), 'toPage').example;
  expect(MODELS.map((model) => isExample('x86_64-laptop', model))).toEqual([true, true, false]);
  expect(isExample('i386-pae', 'vmemmap')).toBe(true);
});
