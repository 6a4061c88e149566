// What differs between two kernels on one machine, at one place on its timeline. What is equal is left out.

import { formatBytes, formatCount, hex, plural } from '../base/format';
import { withoutMarkup } from '../base/prose';
import { totalLength } from '../base/runs';
import { type Bytes, max } from '../base/units';
import { sectionSize } from '../kernel/sizes';
import { COST_PARTS, type CostPart } from '../mm/bill';
import { arithmeticOf } from '../words/cost';
import { problemTitle } from '../words/problems';
import { outcomeSentence } from '../words/steps';
import { stepTitle, verdictOf } from '../words/titles';
import type { Analysis } from '.';
import { nameOf } from './compare-options';
import { readsOf } from './trace/reads';

type Pair<Item> = readonly [Item, Item];

export interface Cell {
  /** In Prose markup, as are labels and sentences. */
  text: string;
  /** The arithmetic, or the reason. */
  hint?: string;
  mark?: 'estimate' | 'example';
}

export interface Difference {
  label: string;
  cells: Pair<Cell>;
  /** It is a share of the cost at boot. */
  part?: true;
}

export interface Comparison {
  /** Never empty. The first matters most: a step that ends differently, or else the cost. */
  sentences: readonly string[];
  rows: readonly Difference[];
}

type Side = Analysis & { name: string };
type Finding = { sentences?: readonly (string | false)[]; rows: readonly Difference[] };

const MOST_STEP_ROWS = 6;

const PART_LABELS: Record<CostPart, string> = {
  ram: 'struct pages for RAM',
  holes: 'struct pages for holes',
  sectionTable: 'section table',
  pageTables: 'page tables',
};

const both = <From, To>([a, b]: Pair<From>, of: (item: From) => To): Pair<To> => [of(a), of(b)];

const row = (label: string, cells: Pair<Cell>): Difference[] =>
  cells[0].text === cells[1].text ? [] : [{ label, cells }];

/** In whole bytes where rounding would hide the difference. */
function bytesRow(label: string, figures: Pair<Omit<Cell, 'text'> & { bytes: Bytes }>): Difference[] {
  const alike = formatBytes(figures[0].bytes) === formatBytes(figures[1].bytes);
  const format = (bytes: Bytes) => (alike ? `${formatCount(bytes)} B` : formatBytes(bytes));
  return row(
    label,
    both(figures, ({ bytes, ...rest }) => ({ text: format(bytes), ...rest })),
  );
}

const size = (bytes: Bytes) => (bytes < 0n ? -bytes : bytes);
const moreOrLess = (change: Bytes) => `${formatBytes(size(change))} ${change > 0n ? 'more' : 'less'}`;

function costOf({ machine: { costs, config } }: Side) {
  const cost = costs.models.find(({ model }) => model === config.model);
  if (!cost) throw new Error(`There is no cost for ${config.model}`);
  return cost;
}

function bootCost(sides: Pair<Side>): Finding {
  const costs = both(sides, costOf);
  const [a, b] = costs;
  const changeIn = (part: CostPart) => b.parts[part].bytes - a.parts[part].bytes;
  const changed = COST_PARTS.filter((part) => changeIn(part) !== 0n);
  const change = b.total - a.total;
  const [largest, ...others] = changed.toSorted((x, y) => Number(size(changeIn(y)) - size(changeIn(x))));
  const totals = both(costs, ({ total, parts }) => ({
    bytes: total,
    hint: `${COST_PARTS.map((part) => formatCount(parts[part].bytes)).join(' + ')} = ${formatCount(total)} B`,
  }));
  const partRow = (part: CostPart) =>
    bytesRow(
      PART_LABELS[part],
      both(costs, ({ parts: { [part]: figure } }) => ({
        bytes: figure.bytes,
        hint: arithmeticOf(figure),
        mark: part === 'pageTables' && figure.bytes > 0n ? ('estimate' as const) : undefined,
      })),
    );
  return {
    sentences: [
      change !== 0n &&
        `With ${sides[1].name}, boot spends ${formatBytes(b.total)} on the memory map: ${moreOrLess(change)} than with ${sides[0].name}.`,
      largest !== undefined &&
        (others.length > 0
          ? `The largest difference in cost is in the ${PART_LABELS[largest]}: ${moreOrLess(changeIn(largest))} with ${sides[1].name}.`
          : `All of the difference in cost is in the ${PART_LABELS[largest]}.`),
    ],
    rows: [
      ...bytesRow('Cost at boot', totals),
      ...changed.flatMap(partRow).map((part) => ({ ...part, part: true as const })),
    ],
  };
}

function structure(sides: Pair<Side>): Finding {
  const machines = both(sides, ({ machine }) => machine);
  const sections = both(machines, ({ config, state }) => ({
    text:
      config.model === 'flatmem'
        ? 'none'
        : `${formatCount(totalLength(state.sections))} × ${formatBytes(sectionSize(config))}`,
  }));
  const roots = both(machines, ({ config, state }) => ({
    text:
      config.model !== 'flatmem' && config.extreme
        ? `${formatCount(totalLength(state.roots))} out of ${formatCount(config.nrSectionRoots)}`
        : 'none',
  }));
  const now = both(machines, ({ memmap: { ramBytes, altmapBytes } }) => ({
    bytes: ramBytes + altmapBytes,
    hint: `${formatCount(ramBytes)} B in RAM + ${formatCount(altmapBytes)} B in the memory they describe`,
  }));
  const valid = both(machines, ({ valid }) => ({ text: formatCount(totalLength(valid)) }));
  return {
    rows: [
      ...(machines[0].position === 0 ? [] : bytesRow('Struct pages at this step', now)),
      ...row('Present sections', sections),
      ...row('Allocated roots', roots),
      ...row('Valid PFNs', valid),
    ],
  };
}

function lookups(sides: Pair<Side>): Finding {
  const reads = both(sides, ({ machine: { config } }) => readsOf(config).find(({ model }) => model === config.model));
  const count = (way: 'toPage' | 'toPfn') =>
    both(reads, (own) => {
      const loads = own?.[way] ?? [];
      const hint = loads.length ? `Reads ${loads.join(', then ')}.` : 'Arithmetic alone.';
      return { text: plural(loads.length, 'read'), hint };
    });
  const [a, b] = count('toPage');
  return {
    sentences: [
      a.text !== b.text &&
        `Finding a \`struct page\` takes ${a.text} of memory with ${sides[0].name}, and ${b.text} with ${sides[1].name}.`,
    ],
    rows: [...row('`pfn_to_page`', [a, b]), ...row('`page_to_pfn`', count('toPfn'))],
  };
}

function selection([first, second]: Pair<Side>): Finding {
  if (!first.trace || !second.trace) return { rows: [] };
  const traces = [first.trace, second.trace] as const;
  const [a, b] = traces;
  const [yes, no] = a.valid ? [first, second] : [second, first];
  const subject = a.pfn === b.pfn ? `PFN ${hex(a.pfn)}` : 'The selected frame';
  const pages = both(traces, ({ page, steps }): Cell => {
    const example = steps.some((step) => step.id === 'toPage' && step.example);
    return page === undefined ? { text: 'none' } : { text: hex(page), mark: example ? 'example' : undefined };
  });
  return {
    sentences: [
      a.pfn !== b.pfn &&
        `Address ${hex(max(a.address, b.address))} is in PFN ${hex(a.pfn)} with ${first.name}, and in PFN ${hex(b.pfn)} with ${second.name}.`,
      a.valid !== b.valid && `${subject} is valid with ${yes.name}, but not with ${no.name}.`,
    ],
    rows: [
      ...row(
        'Selected PFN',
        both(traces, ({ pfn }) => ({ text: hex(pfn) })),
      ),
      ...row(
        '`pfn_valid` of the selection',
        both(traces, ({ valid }) => ({ text: valid ? 'yes' : 'no' })),
      ),
      ...row('The selection’s `struct page`', pages),
    ],
  };
}

function steps([first, second]: Pair<Side>): Finding {
  const rows = first.scenario.steps.flatMap((step, at) =>
    row(
      `Step ${at + 1}, ${stepTitle(step)}`,
      both([first, second], ({ outcomes: { [at]: outcome } }) => ({
        text: (outcome && verdictOf(outcome.result)) ?? 'succeeds',
        hint: outcome && withoutMarkup(outcomeSentence(outcome)),
      })),
    ),
  );
  const [earliest] = rows;
  if (!earliest) return { rows };
  const [a, b] = both(earliest.cells, ({ text }) => text.replace(/^refused: (\w+)/, 'is refused ($1)'));
  const unlisted = rows.length > MOST_STEP_ROWS ? `; the table has the first ${MOST_STEP_ROWS}` : '';
  return {
    sentences: [
      `${earliest.label}, ${a} with ${first.name}, but ${b} with ${second.name}.`,
      rows.length > 1 && `In all, ${plural(rows.length, 'step')} end differently${unlisted}.`,
    ],
    rows: rows.slice(0, MOST_STEP_ROWS),
  };
}

function buildable(sides: Pair<Side>): Finding {
  const cells = both(sides, ({ machine: { problems } }) => ({
    text: problems.map(problemTitle).join('; ') || 'none',
  }));
  const ownProblem = ({ machine, name }: Side, other: Side) => {
    const own = machine.problems.find((ours) =>
      other.machine.problems.every((theirs) => problemTitle(theirs) !== problemTitle(ours)),
    );
    return own !== undefined && `Linux would not ${own.atBoot ? 'boot' : 'build'} this machine with ${name}.`;
  };
  return {
    sentences: [ownProblem(sides[0], sides[1]), ownProblem(sides[1], sides[0])],
    rows: row('Linux’s objections', cells),
  };
}

/** Both analyses are of the same banks and steps, at the same position and physical address. */
export function compare(first: Analysis, second: Analysis): Comparison {
  const sides = [
    { ...first, name: nameOf(first.scenario.kernel, second.scenario.kernel, 'A').short },
    { ...second, name: nameOf(second.scenario.kernel, first.scenario.kernel, 'B').short },
  ] as const;
  const findings = [steps, bootCost, structure, lookups, selection, buildable].map((find) => find(sides));
  const rows = findings.flatMap((finding) => finding.rows);
  const sentences = findings.flatMap((finding) => finding.sentences ?? []).filter((sentence) => sentence !== false);
  const otherwise = rows.length ? 'Boot spends the same on both sides.' : 'None of the figures compared here differs.';
  return { sentences: sentences.length ? sentences : [otherwise], rows };
}
