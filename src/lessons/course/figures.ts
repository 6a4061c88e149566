// The numbers that lessons quote, read from the core's analysis.
import { type Analysis, describeMachine } from '../../core/analysis';
import { formatBytes, formatCount, formatPercent } from '../../core/base/format';
import { type Range, subtract, totalLength, toUnits, union } from '../../core/base/runs';
import { pow2 } from '../../core/base/units';
import { architectures, defaultKernel } from '../../core/kernel/arch';
import { describedPfns, pfnToPage } from '../../core/mm/lookup';
import { referencesOf } from '../../core/mm/references';
import { physicalAddressOf } from '../../core/mm/stored-at';
import type { Model } from '../../core/scenario/types';

export const ramPages = ({ machine }: Analysis): bigint => totalLength(machine.state.ram);
export const structPages = ({ machine }: Analysis): bigint => totalLength(describedPfns(machine.config, machine.state));
export const holePages = (analysis: Analysis): bigint => structPages(analysis) - ramPages(analysis);

const ramBytes = (analysis: Analysis): bigint => ramPages(analysis) * analysis.machine.config.pageSize;

export const ramSize = (analysis: Analysis): string => formatBytes(ramBytes(analysis));
export const mapSize = ({ machine }: Analysis): string => formatBytes(machine.memmap.ramBytes);
export const mapShare = (analysis: Analysis): string =>
  formatPercent(analysis.machine.memmap.ramBytes, ramBytes(analysis));
export const pageSize = ({ machine }: Analysis): string => formatBytes(machine.config.pageSize);
export const structPageSize = ({ machine }: Analysis): string => `${machine.config.structPageSize} bytes`;
export const sectionSize = ({ machine: { config } }: Analysis): string =>
  formatBytes(config.pagesPerSection * config.pageSize);
export const sectionCount = ({ machine }: Analysis): string => formatCount(totalLength(machine.state.sections));

export const totalCost = ({ machine }: Analysis, model: Model): bigint =>
  machine.costs.models.find((each) => each.model === model)?.total ?? 0n;

/** The RAM that struct pages have taken since boot. */
export const mapGrowth = ({ scenario, machine }: Analysis): string =>
  formatBytes(machine.memmap.ramBytes - describeMachine({ ...scenario, steps: [] }).memmap.ramBytes);

export const selected = ({ trace }: Analysis): bigint => trace?.pfn ?? 0n;

export const references = (analysis: Analysis) =>
  referencesOf(analysis.machine.config, analysis.machine.state, selected(analysis));
export const pageCount = (analysis: Analysis): string => formatCount(references(analysis)?.count ?? 0);

/** How many frames of RAM hold struct pages. */
export const mapFrames = ({ machine }: Analysis): bigint => machine.memmap.ramBytes / machine.config.pageSize;

/** The frame that holds the struct page of a PFN. */
export function storedIn({ machine: { config, state, storage } }: Analysis, pfn: bigint): bigint {
  const address = physicalAddressOf(config, state, storage, pfnToPage(config, state, pfn) ?? 0n);
  if (address === undefined) throw new Error(`The struct page of PFN ${pfn} is stored nowhere`);
  return address / config.pageSize;
}

export const storageFrames = ({ machine: { config, storage } }: Analysis): readonly Range[] =>
  union(storage.runs.map(({ physical }) => toUnits(physical, config.pageSize)));

/** The frames that have a struct page but no memory. */
export const validHoles = ({ machine: { valid, state } }: Analysis): readonly Range[] =>
  subtract(valid, union([...state.ram, ...state.devices]));

/** Three kinds of processor, and the bytes in a section on each. */
export const PROCESSORS = (
  [
    ['POWER', defaultKernel('ppc64')],
    ['x86-64', defaultKernel('x86_64')],
    ['arm64, 64 KiB pages', { ...defaultKernel('arm64'), pageSize: 65536 }],
  ] as const
).map(([name, kernel]) => ({ name, section: pow2(architectures[kernel.arch].sparsemem(kernel).sectionSizeBits) }));

/** Whether every device would fill whole sections of this size. */
export const fitsSections = ({ machine: { config, state } }: Analysis, size: bigint): boolean =>
  state.devices.every(({ start, end }) => [start, end].every((pfn) => (pfn * config.pageSize) % size === 0n));

/** Some runs of frames, as things of one name. */
export const runsAs = (name: string, runs: readonly Range[]): string[] =>
  runs.map(({ start, end }) => `${name} ${start}-${end - 1n}`);

/** The two choices of a question that the core answers with yes or no. */
export const either = (holds: boolean, yes: string, no: string) =>
  holds ? { right: yes, wrong: [no] } : { right: no, wrong: [yes] };
