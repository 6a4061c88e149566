// Finds what differs between two kernels on one machine, at one place on its timeline.

import { totalLength } from '../base/runs';
import { same } from '../base/same';
import { abs, type Bytes, max, type Pfn, type PhysAddr, type VirtAddr } from '../base/units';
import { sectionSize } from '../kernel/sizes';
import { COST_PARTS, type CostPart, type Figure } from '../mm/bill';
import type { Problem } from '../mm/buildable';
import type { MemmapBytes } from '../mm/memmap-bytes';
import type { Kernel, Step } from '../scenario/types';
import type { Outcome } from '../steps/outcome';
import type { Analysis, Machine } from '.';
import type { ModelCost } from './cost';
import { readsOf } from './trace/reads';

export type Pair<Item> = readonly [Item, Item];

export const both = <From, To>([a, b]: Pair<From>, of: (item: From) => To): Pair<To> => [of(a), of(b)];

export interface PartDifference {
  part: CostPart;
  figures: Pair<Figure>;
  /** The second side's bytes less the first's. */
  change: Bytes;
}

/** Apart from the kernels, what is equal on both sides is left out. */
export interface Comparison {
  kernels: Pair<Kernel>;
  steps: { position: number; step: Step; outcomes: Pair<Outcome> }[];
  bootCost?: Pair<ModelCost>;
  costParts: PartDifference[];
  largestPart?: PartDifference;
  /** It is left out at the end of boot, where the cost says the same. */
  memmap?: Pair<MemmapBytes>;
  sections?: Pair<{ count: bigint; size: Bytes } | undefined>;
  roots?: Pair<{ count: bigint; possible: bigint } | undefined>;
  validPfns?: Pair<bigint>;
  /** The loads that `pfn_to_page` and `page_to_pfn` make, where one side makes more. */
  toPage?: Pair<readonly string[]>;
  toPfn?: Pair<readonly string[]>;
  selection?: {
    address: PhysAddr;
    /** The selection's PFN on the first side. */
    pfn: Pfn;
    pfns?: Pair<Pfn>;
    valid?: Pair<boolean>;
    pages?: Pair<{ address?: VirtAddr; example: boolean }>;
  };
  /** `own` is the first problem that the other side does not have. */
  problems?: Pair<{ all: readonly Problem[]; own?: Problem }>;
}

const ifUnlike = <Item>(pair: Pair<Item>, by: (item: Item) => unknown = (item) => item): Pair<Item> | undefined =>
  same(by(pair[0]), by(pair[1])) ? undefined : pair;

const steps = ([first, second]: Pair<Analysis>): Comparison['steps'] =>
  first.scenario.steps.flatMap((step, index) => {
    const [a, b] = [first.outcomes[index], second.outcomes[index]];
    return a && b && a.result !== b.result ? [{ position: index + 1, step, outcomes: [a, b] as const }] : [];
  });

function costOf({ costs, config }: Machine): ModelCost {
  const cost = costs.models.find(({ model }) => model === config.model);
  if (!cost) throw new Error(`There is no cost for ${config.model}`);
  return cost;
}

function bootCost(machines: Pair<Machine>) {
  const costs = both(machines, costOf);
  const costParts = COST_PARTS.flatMap((part): PartDifference[] => {
    const figures = both(costs, ({ parts }) => parts[part]);
    const change = figures[1].bytes - figures[0].bytes;
    return change ? [{ part, figures, change }] : [];
  });
  const [largestPart] = costParts.toSorted((a, b) => Number(abs(b.change) - abs(a.change)));
  return { bootCost: ifUnlike(costs, ({ total }) => total), costParts, largestPart };
}

function structure(machines: Pair<Machine>) {
  const memmap = both(machines, ({ memmap }) => memmap);
  const sections = both(machines, ({ config, state }) =>
    config.model === 'flatmem' ? undefined : { count: totalLength(state.sections), size: sectionSize(config) },
  );
  const roots = both(machines, ({ config, state }) =>
    config.model !== 'flatmem' && config.extreme
      ? { count: totalLength(state.roots), possible: config.nrSectionRoots }
      : undefined,
  );
  return {
    memmap: machines[0].position === 0 ? undefined : ifUnlike(memmap, (bytes) => bytes.ramBytes + bytes.altmapBytes),
    sections: ifUnlike(sections),
    roots: ifUnlike(roots),
    validPfns: ifUnlike(both(machines, ({ valid }) => totalLength(valid))),
  };
}

function lookups(machines: Pair<Machine>, way: 'toPage' | 'toPfn') {
  const loads = both(
    machines,
    ({ config }) => readsOf(config).find(({ model }) => model === config.model)?.[way] ?? [],
  );
  return ifUnlike(loads, ({ length }) => length);
}

function selection([{ trace: a }, { trace: b }]: Pair<Analysis>): Comparison['selection'] {
  if (!a || !b) return undefined;
  const pages = both([a, b], ({ page, steps }) => ({
    address: page,
    example: steps.some((step) => step.id === 'toPage' && step.example),
  }));
  return {
    address: max(a.address, b.address),
    pfn: a.pfn,
    pfns: ifUnlike([a.pfn, b.pfn]),
    valid: ifUnlike([a.valid, b.valid]),
    pages: ifUnlike(pages, ({ address }) => address),
  };
}

/** Two problems of one kind are the same objection, whatever their figures, unless they rule out different models. */
const objectionOf = (problem: Problem) => (problem.kind === 'modelNotOffered' ? problem.model : problem.kind);

function problems([a, b]: Pair<Machine>): Comparison['problems'] {
  const against = ({ problems: all }: Machine, other: Machine) => ({
    all,
    own: all.find((ours) => other.problems.every((theirs) => objectionOf(theirs) !== objectionOf(ours))),
  });
  return ifUnlike([against(a, b), against(b, a)], ({ all }) => all.map(objectionOf));
}

/** Both analyses are of the same banks and steps, at the same position and physical address. */
export function compare(...sides: Pair<Analysis>): Comparison {
  const machines = both(sides, ({ machine }) => machine);
  return {
    kernels: both(sides, ({ scenario }) => scenario.kernel),
    steps: steps(sides),
    ...bootCost(machines),
    ...structure(machines),
    toPage: lookups(machines, 'toPage'),
    toPfn: lookups(machines, 'toPfn'),
    selection: selection(sides),
    problems: problems(machines),
  };
}
