// What differs between two kernels, as sentences and the rows of a table.

import { both, type Comparison, type Pair } from '../analysis/compare';
import { formatBytes, formatCount, hex, plural } from '../base/format';
import { withoutMarkup } from '../base/prose';
import { abs, type Bytes } from '../base/units';
import { COST_PARTS, type CostPart } from '../mm/bill';
import type { Outcome } from '../steps/outcome';
import { arithmeticOf } from './cost';
import { kernelPhrase } from './options';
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
  cells: Pair<Cell>;
  /** The row is a share of the cost at boot. */
  part?: true;
}

export interface WordedComparison {
  /** There is at least one. The first matters most: a step that ends differently, or else the cost. */
  sentences: readonly string[];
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

const row = <Item>(label: string, pair: Pair<Item> | undefined, cell: (item: Item) => Cell): Row[] =>
  pair ? [{ label, cells: both(pair, cell) }] : [];

/** Writes whole bytes where rounding would hide the difference. */
function bytesRow<Item>(
  label: string,
  pair: Pair<Item> | undefined,
  figure: (item: Item) => Omit<Cell, 'text'> & { bytes: Bytes },
): Row[] {
  if (!pair) return [];
  const figures = both(pair, figure);
  const alike = formatBytes(figures[0].bytes) === formatBytes(figures[1].bytes);
  return row(label, figures, ({ bytes, ...rest }) => ({
    text: alike ? `${formatCount(bytes)} B` : formatBytes(bytes),
    ...rest,
  }));
}

function ending({ result }: Outcome): string {
  if (result === 'ok' || result === 'crash' || result === 'waits') return verdictOf(result) ?? 'succeeds';
  return `is refused (${result})`;
}

function steps({ steps }: Comparison, names: Pair<string>): Topic {
  const [earliest] = steps;
  if (!earliest) return { rows: [] };
  const label = ({ position, step }: typeof earliest) => `Step ${position}, ${stepTitle(step)}`;
  const [a, b] = both(earliest.outcomes, ending);
  const unlisted = steps.length > MOST_STEP_ROWS ? `; the table has the first ${MOST_STEP_ROWS}` : '';
  const cell = (outcome: Outcome) => ({
    text: verdictOf(outcome.result) ?? 'succeeds',
    hint: withoutMarkup(outcomeSentence(outcome)),
  });
  return {
    sentences: [
      `${label(earliest)}, ${a} with ${names[0]}, but ${b} with ${names[1]}.`,
      steps.length > 1 && `In all, ${plural(steps.length, 'step')} end differently${unlisted}.`,
    ],
    rows: steps.slice(0, MOST_STEP_ROWS).flatMap((each) => row(label(each), each.outcomes, cell)),
  };
}

const moreOrLess = (change: Bytes) => `${formatBytes(abs(change))} ${change > 0n ? 'more' : 'less'}`;

function cost({ bootCost, costParts, largestPart }: Comparison, names: Pair<string>): Topic {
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

function lookups({ toPage, toPfn }: Comparison, names: Pair<string>): Topic {
  const reads = (loads: readonly string[]) => plural(loads.length, 'read');
  const cell = (loads: readonly string[]) => ({
    text: reads(loads),
    hint: loads.length ? `Reads ${loads.join(', then ')}.` : 'Arithmetic alone.',
  });
  return {
    sentences: [
      toPage &&
        `Finding a \`struct page\` takes ${reads(toPage[0])} of memory with ${names[0]}, and ${reads(toPage[1])} with ${names[1]}.`,
    ],
    rows: [...row('`pfn_to_page`', toPage, cell), ...row('`page_to_pfn`', toPfn, cell)],
  };
}

function selection({ selection }: Comparison, names: Pair<string>): Topic {
  if (!selection) return { rows: [] };
  const { address, pfn, pfns, valid, pages } = selection;
  const [yes, no] = valid?.[0] ? names : names.toReversed();
  return {
    sentences: [
      pfns &&
        `Address ${hex(address)} is in PFN ${hex(pfns[0])} with ${names[0]}, and in PFN ${hex(pfns[1])} with ${names[1]}.`,
      valid && `${pfns ? 'The selected frame' : `PFN ${hex(pfn)}`} is valid with ${yes}, but not with ${no}.`,
    ],
    rows: [
      ...row('Selected PFN', pfns, (own) => ({ text: hex(own) })),
      ...row('`pfn_valid` of the selection', valid, (own) => ({ text: own ? 'yes' : 'no' })),
      ...row('The selection’s `struct page`', pages, (page) =>
        page.address === undefined
          ? { text: 'none' }
          : { text: hex(page.address), mark: page.example ? 'example' : undefined },
      ),
    ],
  };
}

const objections = ({ problems }: Comparison, names: Pair<string>): Topic => ({
  sentences: problems?.map(
    ({ own }, side) => own && `Linux would not ${own.atBoot ? 'boot' : 'build'} this machine with ${names[side]}.`,
  ),
  rows: row('Linux’s objections', problems, ({ all }) => ({ text: all.map(problemTitle).join('; ') || 'none' })),
});

export function comparisonInWords(comparison: Comparison): WordedComparison {
  const [a, b] = comparison.kernels;
  const names = [kernelPhrase(a, b, 'A'), kernelPhrase(b, a, 'B')] as const;
  const topics = [steps, cost, structure, lookups, selection, objections].map((topic) => topic(comparison, names));
  const rows = topics.flatMap((topic) => topic.rows);
  const sentences = topics.flatMap((topic) => topic.sentences ?? []).filter((each) => typeof each === 'string');
  const otherwise = rows.length ? 'Boot spends the same on both sides.' : 'None of the figures compared here differs.';
  return { sentences: sentences.length ? sentences : [otherwise], rows };
}
