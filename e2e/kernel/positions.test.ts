// The trace, the inspector and the costs, at every place on every captured timeline.
import { expect, test } from 'vitest';
import { machineAt, simulate } from '../../src/core/analysis';
import { inspectPage } from '../../src/core/analysis/inspect';
import { tracePfn } from '../../src/core/analysis/trace';
import { totalLength, toUnits, union } from '../../src/core/base/runs';
import { sum } from '../../src/core/base/units';
import { scenarioFromJson } from '../../src/core/file/json';
import { billOf } from '../../src/core/mm/bill';
import { FIRST_POSITION } from '../../src/core/mm/stages';
import { MODELS } from '../../src/core/scenario/types';
import { contentText } from '../../src/core/words/inspect';
import { traceText } from '../../src/core/words/trace';
import { drawRows } from '../../src/views/pictures/table/rows';
import { captures } from './captures';

/** The page tables that the mappings hang from, a list of table numbers for each level from the lowest. */
const vmemmapTables = (config, runs) =>
  config.tableSpans.map((span) => union(runs.filter((run) => run.pageSize < span).map((run) => toUnits(run, span))));

const stepOf = (trace, id) => trace.steps.find((step) => step.id === id);

test.each(captures)('$name: pages and costs are the kernel’s at every step', ({ scenario, expected }) => {
  const simulation = simulate(scenarioFromJson(scenario));
  expected.states.forEach(({ pages, memmap, onlinePfns, vmemmap = [] }, position) => {
    const { config, state, spent } = machineAt(simulation, position);
    for (const [key, bytes] of Object.entries(memmap))
      expect(sum(Object.values(spent), (row) => row[key])).toBe(BigInt(bytes));
    for (const page of pages) {
      const pfn = BigInt(page.pfn);
      const trace = tracePfn(config, state, pfn);
      const inspected = inspectPage(config, state, pfn);
      expect([trace.valid, inspected !== undefined]).toEqual([page.valid, page.valid]);
      if (!page.valid) continue;
      expect(inspected.online).toBe(onlinePfns.some(([start, end]) => BigInt(start) <= pfn && pfn < BigInt(end)));
      const { lines } = stepOf(traceText(config, trace), 'owner');
      if (page.zone) expect(lines[0]).toContain(`${page.node} · \`ZONE_${page.zone.toUpperCase()}\``);
      if (page.refcount !== undefined) {
        expect(lines[1]).toContain(`at ${page.refcount}`);
        expect(Number.parseInt(contentText(inspected.words.at(-1).content), 10)).toBe(page.refcount);
      }
      if (!page.address) continue;
      const address = BigInt(page.address);
      expect(trace.page).toBe(address);
      const run = vmemmap.find(({ start, end }) => BigInt(start) <= address && address < BigInt(end));
      const { physical } = stepOf(trace, 'backing').backing;
      expect(physical).toBe(run.phys && BigInt(run.phys) + address - BigInt(run.start));
    }
  });
});

test.each(captures)('$name: every position has an answer under every model', ({ scenario: json }) => {
  const scenario = scenarioFromJson(json);
  for (const model of MODELS) {
    const simulation = simulate({ ...scenario, kernel: { ...scenario.kernel, model } });
    for (let position = FIRST_POSITION; position <= scenario.steps.length; position++) {
      const machine = machineAt(simulation, position);
      const { config, state } = machine;
      const area = { left: 0, right: 600, top: 0, bottom: 300 };
      if (model !== 'flatmem' && position >= 0) expect(drawRows(machine, area, 0n).cell.width).toBeGreaterThan(0);
      const traces = scenario.watch.map((pfn) => tracePfn(config, state, pfn));
      expect(traces.map(({ valid }) => valid)).toEqual(scenario.watch.map((pfn) => !!inspectPage(config, state, pfn)));
      if (model !== 'vmemmap' || position !== 0) continue;
      expect(billOf(config).pageTables[0][0]).toBe(sum(vmemmapTables(config, state.vmemmap), totalLength));
    }
  }
});
