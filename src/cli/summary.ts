// What `pageframe report` prints for a person.

import { type Machine, machineAt, type Simulation, simulate } from '../core/analysis';
import { explain } from '../core/analysis/explain';
import type { Dispute } from '../core/analysis/explain/disputes';
import { formatBytes, formatCount, formatRange, hex, plural } from '../core/base/format';
import { fromUnits, lengthOf, type Range, totalLength } from '../core/base/runs';
import { sectionSize } from '../core/kernel/sizes';
import { COST_PARTS, type CostPart } from '../core/mm/bill';
import { DEVICE_LABELS, MODEL_LABELS } from '../core/scenario/types';
import { explanationInWords } from '../core/words/explain';
import { headlineOf } from '../core/words/headline';
import { problemReason, problemTitle } from '../core/words/problems';
import { wordOutcome } from '../core/words/steps';
import { unlessInDoubt } from '../core/words/titles';
import type { Imported } from '../import';
import { explanationLines } from './explanation';
import { DEFAULT_COLUMNS, part, printable, table, wrap } from './terminal';

const firstToLast = ({ start, end }: Range) => (end - start === 1n ? `${start}` : `${start}-${end - 1n}`);

function zoneLines({ state }: Machine): string[] {
  const rows = state.zones.map((zone) => [
    `${zone.node}`,
    zone.name,
    hex(zone.start),
    formatCount(lengthOf(zone)),
    formatCount(zone.present),
  ]);
  return table([['Node', 'Zone', 'First PFN', 'Spanned pages', 'Present pages'], ...rows]);
}

function sectionLines({ config, state }: Machine): string[] {
  if (state.sections.length === 0) return [];
  const size = formatBytes(sectionSize(config));
  const rows = state.sections.map((run) => [firstToLast(run), plural(lengthOf(run), 'section')]);
  const present = formatCount(totalLength(state.sections));
  return [`  ${present} present of ${formatCount(config.nrMemSections)}, ${size} each`, ...table(rows)];
}

function mapLines({ config, memmap, valid }: Machine): string[] {
  return table([
    ['One struct page', formatBytes(config.structPageSize)],
    ['Valid PFNs', formatCount(totalLength(valid))],
    ['Struct pages in RAM', formatBytes(memmap.ramBytes)],
    ...(memmap.altmapBytes > 0n ? [['Struct pages in altmaps', formatBytes(memmap.altmapBytes)]] : []),
    ...(memmap.sharedBytes > 0n ? [['Saved by shared tails', formatBytes(memmap.sharedBytes)]] : []),
    ...(memmap.freedBytes > 0n ? [['Freed for holes', formatBytes(memmap.freedBytes)]] : []),
    ...(config.model === 'vmemmap' ? [['vmemmap', hex(BigInt.asUintN(config.wordBits, config.vmemmap))]] : []),
  ]);
}

const COST_LABELS: Record<CostPart, string> = {
  ram: 'Struct pages for RAM',
  holes: 'Struct pages for holes',
  sectionTable: 'Section table',
  pageTables: 'Page tables',
};

function costLines({ costs: { models } }: Machine): string[] {
  return table([
    ['', ...models.map(({ model, whatIf }) => MODEL_LABELS[model] + (whatIf ? ' (what-if)' : ''))],
    ...COST_PARTS.map((name) => [COST_LABELS[name], ...models.map(({ parts }) => formatBytes(parts[name].bytes))]),
    ['Total', ...models.map(({ total }) => formatBytes(total))],
  ]);
}

function stepLines({ scenario, timeline }: Simulation, columns: number): string[] {
  return timeline.outcomes
    .map(wordOutcome)
    .flatMap(({ result, sentence, caveat }, index) => [
      `  ${index + 1}. ${scenario.steps[index]?.op}: ${result}`,
      ...[sentence, caveat].flatMap((prose) => (prose ? wrap(prose, columns, '     ') : [])),
    ]);
}

function blockLines({ state }: Machine): string[] {
  const rows = state.blocks.map((run) => [
    `memory${firstToLast(run)}`,
    `${run.node}`,
    run.online ? 'online' : 'offline',
    run.zone ?? 'none',
    run.memmapOnMemory ? 'in the block' : 'in RAM',
  ]);
  return rows.length ? table([['Blocks', 'Node', 'State', 'Zone', 'Struct pages'], ...rows]) : [];
}

function deviceLines({ config, state }: Machine): string[] {
  const rows = state.devices.map((device) => [
    `${device.node}`,
    formatRange(fromUnits(device, config.pageSize)),
    formatBytes(lengthOf(device) * config.pageSize),
    DEVICE_LABELS[device.type],
    device.namespace?.map === 'dev' ? 'on the device' : 'in RAM',
  ]);
  return rows.length ? table([['Node', 'Addresses (end excluded)', 'Size', 'Type', 'Struct pages'], ...rows]) : [];
}

export function summarize({ scenario, assumptions }: Imported, columns = DEFAULT_COLUMNS): string {
  const simulation = simulate(scenario);
  const machine = machineAt(simulation);
  const hasSteps = scenario.steps.length > 0;
  const { arch, model, pageSize, version } = scenario.kernel;
  const banks = scenario.memory.map((bank) => [`${bank.node}`, formatRange(bank), formatBytes(lengthOf(bank))]);
  const problems = machine.problems.flatMap((problem) =>
    wrap(`${problemTitle(problem)}: ${problemReason(problem)}`, columns, '  '),
  );
  const assumed = assumptions.flatMap(({ field, text, warning }) =>
    warning ? [] : wrap(`${field}: ${text}`, columns, '  - '),
  );
  const explanation = explanationInWords(explain(scenario, simulation.timeline));
  const warned = assumptions.flatMap(({ text, warning }) => (warning ? text : []));
  const listed = (texts: string[]) => texts.flatMap((text) => wrap(text, columns, '  - '));
  const doubted = (title: string, ...on: Dispute[]) =>
    [...on, 'ram' as const].some((each) => explanation.disputes.includes(each)) ? `${title} (in doubt)` : title;
  const lines = [
    ...(scenario.title ? [scenario.title] : []),
    `${arch}, ${MODEL_LABELS[model]}, ${formatBytes(BigInt(pageSize))} pages${version ? `, Linux ${version}` : ''}`,
    ...part('Warning', listed(warned.length === 0 && explanation.excerpt ? [explanation.excerpt] : warned)),
    ...part('The log contradicts the model', listed(explanation.contradictions)),
    '',
    ...wrap(unlessInDoubt(headlineOf(machine), machine), columns),
    ...part('What-if: Linux would not build this', problems),
    ...explanationLines(explanation, columns),
    ...part('Assumed', assumed),
    ...part('Banks', table([['Node', 'Addresses (end excluded)', 'Size'], ...banks])),
    ...part(doubted('Steps', 'blocks'), stepLines(simulation, columns)),
    ...(hasSteps ? ['', 'After the last step:'] : []),
    ...part(doubted('Memory blocks', 'blocks'), hasSteps ? blockLines(machine) : []),
    ...part('Devices', deviceLines(machine)),
    ...part(doubted('Zones', 'zones'), zoneLines(machine)),
    ...part(doubted('Sections', 'memoryMap'), sectionLines(machine)),
    ...part(doubted('Memory map', 'memoryMap'), mapLines(machine)),
    ...part(doubted(`Cost of each model${hasSteps ? ', at boot' : ''}`, 'memoryMap'), costLines(machine)),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
