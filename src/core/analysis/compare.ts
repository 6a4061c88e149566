// Finds what differs between two or three kernels on one machine, at one place on its timeline.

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

/** One for each side of a comparison. */
export type Sides<Item> = readonly [Item, Item, ...Item[]];

export const perSide = <From, To>([a, b, ...more]: Sides<From>, of: (item: From, at: number) => To): Sides<To> => [
  of(a, 0),
  of(b, 1),
  ...more.map((item, at) => of(item, at + 2)),
];

export interface PartDifference {
  part: CostPart;
  figures: Sides<Figure>;
  /** The second side's bytes less the first's. */
  change: Bytes;
}

/** Apart from the kernels, what is equal on all sides is left out. */
export interface Comparison {
  kernels: Sides<Kernel>;
  /** The place on the timeline that is in view. */
  position: number;
  steps: { position: number; step: Step; outcomes: Sides<Outcome> }[];
  bootCost?: Sides<ModelCost>;
  costParts: PartDifference[];
  /** It is given only for two sides. */
  largestPart?: PartDifference;
  /** It is left out at the end of boot, where the cost says the same, unless HugeTLB has given some back. */
  memmap?: Sides<MemmapBytes>;
  sections?: Sides<{ count: bigint; size: Bytes } | undefined>;
  roots?: Sides<{ count: bigint; possible: bigint } | undefined>;
  validPfns?: Sides<bigint>;
  /** The loads that `pfn_to_page` and `page_to_pfn` make, where one side makes more. */
  toPage?: Sides<readonly string[]>;
  toPfn?: Sides<readonly string[]>;
  selection?: {
    address: PhysAddr;
    /** The selection's PFN on the first side. */
    pfn: Pfn;
    pfns?: Sides<Pfn>;
    valid?: Sides<boolean>;
    pages?: Sides<{ address?: VirtAddr; example: boolean }>;
  };
  /** `own` is the first problem that another side does not have. */
  problems?: Sides<{ all: readonly Problem[]; own?: Problem }>;
}

const ifUnlike = <Item>(items: Sides<Item>, by: (item: Item) => unknown = (item) => item): Sides<Item> | undefined =>
  items.every((item) => same(by(item), by(items[0]))) ? undefined : items;

const allGiven = <Item>(items: Sides<Item | undefined>): items is Sides<Item> => !items.includes(undefined);

const steps = (sides: Sides<Analysis>): Comparison['steps'] =>
  sides[0].scenario.steps.flatMap((step, index) => {
    const outcomes = perSide(sides, (side) => side.outcomes[index]);
    return allGiven(outcomes) && ifUnlike(outcomes, ({ result }) => result)
      ? [{ position: index + 1, step, outcomes }]
      : [];
  });

/** What the machine's own model spends at boot. */
export function costOf({ costs, config }: Machine): ModelCost {
  const cost = costs.models.find(({ model }) => model === config.model);
  if (!cost) throw new Error(`There is no cost for ${config.model}`);
  return cost;
}

function bootCost(machines: Sides<Machine>) {
  const costs = perSide(machines, costOf);
  const costParts = COST_PARTS.flatMap((part): PartDifference[] => {
    const figures = perSide(costs, ({ parts }) => parts[part]);
    const change = figures[1].bytes - figures[0].bytes;
    return ifUnlike(figures, ({ bytes }) => bytes) ? [{ part, figures, change }] : [];
  });
  const [largestPart] = costParts.toSorted((a, b) => Number(abs(b.change) - abs(a.change)));
  return {
    bootCost: ifUnlike(costs, ({ total }) => total),
    costParts,
    largestPart: machines.length === 2 ? largestPart : undefined,
  };
}

function structure(machines: Sides<Machine>) {
  const memmap = perSide(machines, ({ memmap }) => memmap);
  const sections = perSide(machines, ({ config, state }) =>
    config.model === 'flatmem' ? undefined : { count: totalLength(state.sections), size: sectionSize(config) },
  );
  const roots = perSide(machines, ({ config, state }) =>
    config.model !== 'flatmem' && config.extreme
      ? { count: totalLength(state.roots), possible: config.nrSectionRoots }
      : undefined,
  );
  return {
    memmap:
      machines[0].position === 0 && memmap.every(({ sharedBytes }) => sharedBytes === 0n)
        ? undefined
        : ifUnlike(memmap, (bytes) => bytes.ramBytes + bytes.altmapBytes),
    sections: ifUnlike(sections),
    roots: ifUnlike(roots),
    validPfns: ifUnlike(perSide(machines, ({ valid }) => totalLength(valid))),
  };
}

function lookups(machines: Sides<Machine>, way: 'toPage' | 'toPfn') {
  const loads = perSide(
    machines,
    ({ config }) => readsOf(config).find(({ model }) => model === config.model)?.[way] ?? [],
  );
  return ifUnlike(loads, ({ length }) => length);
}

function selection(sides: Sides<Analysis>): Comparison['selection'] {
  const traces = perSide(sides, ({ trace }) => trace);
  if (!allGiven(traces)) return undefined;
  const pages = perSide(traces, ({ page, steps }) => ({
    address: page,
    example: steps.some((step) => step.id === 'toPage' && step.example),
  }));
  return {
    address: traces.map(({ address }) => address).reduce(max),
    pfn: traces[0].pfn,
    pfns: ifUnlike(perSide(traces, ({ pfn }) => pfn)),
    valid: ifUnlike(perSide(traces, ({ valid }) => valid)),
    pages: ifUnlike(pages, ({ address }) => address),
  };
}

/** Two problems of one kind are the same objection, whatever their figures, unless they rule out different models. */
const objectionOf = (problem: Problem) => (problem.kind === 'modelNotOffered' ? problem.model : problem.kind);

function problems(machines: Sides<Machine>): Comparison['problems'] {
  const isShared = (ours: Problem) =>
    machines.every((other) => other.problems.some((theirs) => objectionOf(theirs) === objectionOf(ours)));
  const found = perSide(machines, ({ problems: all }) => ({ all, own: all.find((problem) => !isShared(problem)) }));
  return ifUnlike(found, ({ all }) => all.map(objectionOf));
}

/** The analyses are of the same banks and steps, at the same position and physical address. */
export function compare(...sides: Sides<Analysis>): Comparison {
  const machines = perSide(sides, ({ machine }) => machine);
  return {
    kernels: perSide(sides, ({ scenario }) => scenario.kernel),
    position: machines[0].position,
    steps: steps(sides),
    ...bootCost(machines),
    ...structure(machines),
    toPage: lookups(machines, 'toPage'),
    toPfn: lookups(machines, 'toPfn'),
    selection: selection(sides),
    problems: problems(machines),
  };
}
