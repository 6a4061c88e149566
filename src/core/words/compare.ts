// What differs between the kernels of a comparison, as sentences and the rows of a table.

import { type Comparison, perSide, type Sides } from '../analysis/compare';
import { formatBytes, formatCount, hex, plural } from '../base/format';
import { withoutMarkup } from '../base/prose';
import { abs, type Bytes, type Pfn } from '../base/units';
import { COST_PARTS, type CostPart } from '../mm/bill';
import type { Outcome } from '../steps/outcome';
import { arithmeticOf } from './cost';
import { formatPfn } from './numbers';
import { sideNames } from './options';
import { problemTitle } from './problems';
import { outcomeSentence } from './steps';
import { stepTitle, verdictOf } from './titles';

export interface Cell {
  /** This is in Prose markup, as are labels and sentences. */
  text: string;
  /** Gives the arithmetic, or the reason. */
  hint?: string;
  mark?: 'estimate' | 'example';
}

export interface Row {
  label: string;
  cells: Sides<Cell>;
  /** The row is a share of the cost at boot. */
  part?: true;
}

export interface WordedComparison {
  /** There is at least one. The first matters most: a step that ends differently, or else the cost. */
  sentences: readonly string[];
  /** The first sentence on each topic that has one. */
  about: Partial<Record<'cost' | 'table' | 'lookups' | 'validity', string>>;
  rows: readonly Row[];
}

type Topic = { sentences?: readonly (string | false | undefined)[]; rows: readonly Row[] };

const MOST_STEP_ROWS = 6;

const PART_LABELS: Record<CostPart, string> = {
  ram: 'struct pages for RAM',
  holes: 'struct pages for holes',
  sectionTable: 'section table',
  pageTables: 'page tables',
};

const ALL_OF = new Intl.ListFormat('en-GB');

/** Such as "1 MiB with FLATMEM, 2 MiB with Classic sparse and 3 MiB with vmemmap". Sides that agree are named together. */
const withEach = (names: Sides<string>, phrases: readonly string[], beforeSecondOfTwo = ', and '): string => {
  const namesFor = (phrase: string) => names.filter((_, at) => phrases[at] === phrase).join(' and ');
  const all = [...new Set(phrases)].map((phrase) => `${phrase} with ${namesFor(phrase)}`);
  return all.length === 2 ? all.join(beforeSecondOfTwo) : ALL_OF.format(all);
};

const row = <Item>(label: string, items: Sides<Item> | undefined, cell: (item: Item) => Cell): Row[] =>
  items ? [{ label, cells: perSide(items, cell) }] : [];

/** Writes whole bytes where rounding would hide the difference. */
function bytesRow<Item>(
  label: string,
  items: Sides<Item> | undefined,
  figure: (item: Item) => Omit<Cell, 'text'> & { bytes: Bytes },
): Row[] {
  if (!items) return [];
  const figures = perSide(items, figure);
  const alike = figures.every(({ bytes }) => formatBytes(bytes) === formatBytes(figures[0].bytes));
  return row(label, figures, ({ bytes, ...rest }) => ({
    text: alike ? `${formatCount(bytes)} B` : formatBytes(bytes),
    ...rest,
  }));
}

function ending({ result }: Outcome): string {
  if (result === 'ok' || result === 'crash' || result === 'waits') return verdictOf(result) ?? 'succeeds';
  return `is refused (${result})`;
}

function steps({ steps, position: inView }: Comparison, names: Sides<string>): Topic {
  const told = steps.find(({ position }) => position === inView) ?? steps[0];
  if (!told) return { rows: [] };
  const label = ({ position, step }: typeof told) => `Step ${position}, ${stepTitle(step)}`;
  const unlisted = steps.length > MOST_STEP_ROWS ? `; the table has the first ${MOST_STEP_ROWS}` : '';
  const cell = (outcome: Outcome) => ({
    text: verdictOf(outcome.result) ?? 'succeeds',
    hint: withoutMarkup(outcomeSentence(outcome)),
  });
  return {
    sentences: [
      `${label(told)}, ${withEach(names, told.outcomes.map(ending), ', but ')}.`,
      steps.length > 1 && `In all, ${plural(steps.length, 'step')} end differently${unlisted}.`,
    ],
    rows: steps.slice(0, MOST_STEP_ROWS).flatMap((each) => row(label(each), each.outcomes, cell)),
  };
}

const moreOrLess = (change: Bytes) => `${formatBytes(abs(change))} ${change > 0n ? 'more' : 'less'}`;

function cost({ bootCost, costParts, largestPart }: Comparison, names: Sides<string>): Topic {
  const totalRow = bytesRow('Cost at boot', bootCost, ({ total, parts }) => ({
    bytes: total,
    hint: `${COST_PARTS.map((part) => formatCount(parts[part].bytes)).join(' + ')} = ${formatCount(total)} B`,
  }));
  const partRows = costParts.flatMap(({ part, figures }) =>
    bytesRow(PART_LABELS[part], figures, (figure) => ({
      bytes: figure.bytes,
      hint: arithmeticOf(figure),
      mark: part === 'pageTables' && figure.bytes > 0n ? 'estimate' : undefined,
    })),
  );
  return {
    sentences: [
      bootCost &&
        bootCost.length > 2 &&
        `Boot spends ${withEach(
          names,
          bootCost.map(({ total }) => formatBytes(total)),
        )}.`,
      bootCost?.length === 2 &&
        `With ${names[1]}, boot spends ${formatBytes(bootCost[1].total)} on the memory map: ${moreOrLess(bootCost[1].total - bootCost[0].total)} than with ${names[0]}.`,
      largestPart &&
        (costParts.length > 1
          ? `The largest difference in cost is in the ${PART_LABELS[largestPart.part]}: ${moreOrLess(largestPart.change)} with ${names[1]}.`
          : `All of the difference in cost is in the ${PART_LABELS[largestPart.part]}.`),
    ],
    rows: [...totalRow, ...partRows.map((each): Row => ({ ...each, part: true }))],
  };
}

const structure = ({ memmap, sections, roots, validPfns }: Comparison): Topic => ({
  rows: [
    ...bytesRow('Struct pages at this step', memmap, ({ ramBytes, altmapBytes }) => ({
      bytes: ramBytes + altmapBytes,
      hint: `${formatCount(ramBytes)} B in RAM + ${formatCount(altmapBytes)} B in the memory they describe`,
    })),
    ...row('Present sections', sections, (own) => ({
      text: own ? `${formatCount(own.count)} × ${formatBytes(own.size)}` : 'none',
    })),
    ...row('Allocated roots', roots, (own) => ({
      text: own ? `${formatCount(own.count)} out of ${formatCount(own.possible)}` : 'none',
    })),
    ...row('Valid PFNs', validPfns, (count) => ({ text: formatCount(count) })),
  ],
});

function lookups({ toPage, toPfn }: Comparison, names: Sides<string>): Topic {
  const reads = (loads: readonly string[]) => plural(loads.length, 'read');
  const cell = (loads: readonly string[]) => ({
    text: reads(loads),
    hint: loads.length ? `Reads ${loads.join(', then ')}.` : 'Arithmetic alone.',
  });
  return {
    sentences: [
      toPage &&
        `Finding a \`struct page\` takes ${withEach(
          names,
          toPage.map((loads) => `${reads(loads)}${loads.length === toPage[0].length ? ' of memory' : ''}`),
        )}.`,
    ],
    rows: [...row('`pfn_to_page`', toPage, cell), ...row('`page_to_pfn`', toPfn, cell)],
  };
}

function validity({ selection, kernels }: Comparison, names: Sides<string>): string | undefined {
  if (!selection?.valid) return undefined;
  const { pfn, pfns, valid } = selection;
  const [yes, no] = [true, false].map((wanted) => names.filter((_, at) => valid[at] === wanted));
  const frame = pfns ? 'The selected frame' : `PFN ${formatPfn(kernels[0], pfn)}`;
  return `${frame} is valid with ${yes?.join(' and ')}, but not with ${no?.join(' or ')}.`;
}

function selection(comparison: Comparison, names: Sides<string>): Topic {
  const { selection, kernels } = comparison;
  if (!selection) return { rows: [] };
  const { address, pfns, valid, pages } = selection;
  const number = (pfn: Pfn) => formatPfn(kernels[0], pfn);
  return {
    sentences: [
      pfns &&
        `Address ${hex(address)} is ${withEach(
          names,
          pfns.map((pfn) => `in PFN ${number(pfn)}`),
        )}.`,
      validity(comparison, names),
    ],
    rows: [
      ...row('Selected PFN', pfns, (own) => ({ text: number(own) })),
      ...row('`pfn_valid` of the selection', valid, (own) => ({ text: own ? 'yes' : 'no' })),
      ...row('The selection’s `struct page`', pages, (page) =>
        page.address === undefined
          ? { text: 'none' }
          : { text: hex(page.address), mark: page.example ? 'example' : undefined },
      ),
    ],
  };
}

const objections = ({ problems }: Comparison, names: Sides<string>): Topic => ({
  sentences: problems?.map(
    ({ own }, side) => own && `Linux would not ${own.atBoot ? 'boot' : 'build'} this machine with ${names[side]}.`,
  ),
  rows: row('Linux’s objections', problems, ({ all }) => ({ text: all.map(problemTitle).join('; ') || 'none' })),
});

export function comparisonInWords(comparison: Comparison): WordedComparison {
  const names = perSide(sideNames(comparison.kernels), ({ phrase }) => phrase);
  const topics = [steps, cost, structure, lookups, selection, objections].map((topic) => topic(comparison, names));
  const rows = topics.flatMap((topic) => topic.rows);
  const sentences = topics.flatMap((topic) => topic.sentences ?? []).filter((each) => typeof each === 'string');
  const otherwise = rows.length ? 'Boot spends the same on both sides.' : 'None of the figures compared here differs.';
  const [, onCost, , onLookups] = topics.map((topic) => topic.sentences?.find((each) => typeof each === 'string'));
  const tables = comparison.costParts.find(({ part }) => part === 'sectionTable')?.figures;
  const sizes = tables?.map(({ bytes }) => (bytes > 0n ? formatBytes(bytes) : 'nothing'));
  const about = {
    cost: onCost,
    table: sizes && `With each section’s \`mem_section_usage\`, the table takes ${withEach(names, sizes)}.`,
    lookups: onLookups,
    validity: validity(comparison, names),
  };
  return { sentences: sentences.length ? sentences : [otherwise], about, rows };
}
