// What each memory model allocates by the end of boot, worked out without building the state.

import { lengthOf, type Range, totalLength, toUnits } from '../base/runs';
import { alignUp, type Bytes, divUp, log2, pow2, sum } from '../base/units';
import { architectures } from '../kernel/arch';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { vmemmapPageSize } from '../kernel/sizes';
import { allocateFlatArray } from './flatmem';
import { freeUnusedMemmap } from './freed-holes';
import { sectionMapSize } from './sections';
import { bootVmemmap, mixesAtBoot } from './vmemmap';

export const COST_PARTS = ['ram', 'holes', 'sectionTable', 'pageTables'] as const;
export type CostPart = (typeof COST_PARTS)[number];

/** `NR_PAGEBLOCK_BITS`. Later releases give isolation, which hotplug selects, a bit of its own. */
const pageblockBits = (config: Config) => (config.hotplug && has(config, 'widePageblockFlags') ? 8n : 4n);

/** `mem_section_usage_size`: an `rcu_head`, the subsection bitmap and the pageblock flags. */
function usageSize(config: Config): Bytes {
  const { wordBits, model, pagesPerSection, pagesPerSubsection, pageblockOrder } = config;
  const words = (bits: bigint) => divUp(bits, BigInt(wordBits));
  const subsectionMap = model === 'vmemmap' ? words(pagesPerSection / pagesPerSubsection) : 0n;
  const pageblockFlags = words(divUp(pagesPerSection, pow2(pageblockOrder)) * pageblockBits(config));
  return (2n + subsectionMap + pageblockFlags) * BigInt(wordBits / 8);
}

export type ItemKind = 'pageFrame' | 'rootPointer' | 'root' | 'staticSection' | 'sectionUsage' | 'pageTable';

/** A number of things that have the same size. */
type Item = [count: bigint, kind: ItemKind, size: Bytes];

/** What one model allocates by the end of boot. */
export interface Bill {
  structPages: Bytes;
  freed: Bytes;
  sectionTable: Item[];
  pageTables: Item[];
}

/** Counts the units of a power-of-two size that ascending ranges touch. It builds no list, since the cost curve calls it often. */
function unitsTouched(ranges: readonly Range[], unit: bigint): bigint {
  const shift = BigInt(log2(unit));
  let count = 0n;
  let counted = -1n;
  // Ranges that end below `covered` add nothing, which one comparison shows.
  let covered = -1n;
  for (const { start, end } of ranges) {
    if (end <= covered) continue;
    const last = (end - 1n) >> shift;
    count += start < covered ? last - counted : last - (start >> shift) + 1n;
    counted = last;
    covered = (last + 1n) << shift;
  }
  return count;
}

/** The PFNs of `presentSections`, found by masks: the curve asks for them once for each section size. */
function presentPfns({ bootRam, pagesPerSection }: Config): Range[] {
  const [low, high] = [pagesPerSection - 1n, -pagesPerSection];
  const runs: { start: bigint; end: bigint }[] = [];
  for (const ram of bootRam) {
    const last = runs.at(-1);
    if (last && ram.end <= last.end) continue;
    const [start, end] = [ram.start & high, (ram.end + low) & high];
    if (last && start <= last.end) last.end = end;
    else runs.push({ start, end });
  }
  return runs;
}

export function billOf(config: Config): Bill {
  const { model, pageSize, memSectionSize } = config;
  const array = model === 'flatmem' ? allocateFlatArray(config) : undefined;
  const freed = config.freesHoles ? sum(freeUnusedMemmap(config, array), (run) => run.bytes) : 0n;
  if (array) {
    const structPages = alignUp(lengthOf(array) * config.structPageSize, pageSize);
    return { structPages, freed, sectionTable: [], pageTables: [] };
  }
  const pfns = presentPfns(config);
  const present = totalLength(pfns) / config.pagesPerSection;
  const table: Item[] = config.extreme
    ? [
        [config.nrSectionRoots, 'rootPointer', BigInt(config.wordBits / 8)],
        [
          unitsTouched(pfns, config.sectionsPerRoot * config.pagesPerSection),
          'root',
          config.sectionsPerRoot * memSectionSize,
        ],
      ]
    : [[config.nrMemSections, 'staticSection', memSectionSize]];
  const sectionTable: Item[] = [...table, [present, 'sectionUsage', usageSize(config)]];
  if (model === 'classic')
    return { structPages: present * sectionMapSize(config), freed, sectionTable, pageTables: [] };
  const tableSize = architectures[config.arch].tableSize ?? pageSize;
  if (mixesAtBoot(config)) {
    const runs = bootVmemmap(
      config,
      pfns.map((run) => toUnits(run, config.pagesPerSection)),
    );
    const tables = sum(config.tableSpans, (span) =>
      unitsTouched(
        runs.filter((run) => run.pageSize < span),
        span,
      ),
    );
    return { structPages: totalLength(runs), freed, sectionTable, pageTables: [[tables, 'pageTable', tableSize]] };
  }
  const mapSize = vmemmapPageSize(config);
  const spans = config.tableSpans.filter((span) => span > mapSize);
  // Only the offset into the largest table matters, and numbers that fit a word are much faster.
  const base = config.vmemmap & ((spans.at(-1) ?? mapSize) - 1n);
  const mapped = pfns.map(({ start, end }) => ({
    start: base + start * config.structPageSize,
    end: base + end * config.structPageSize,
  }));
  const tables = sum(spans, (span) => unitsTouched(mapped, span));
  return {
    structPages: unitsTouched(mapped, mapSize) * mapSize,
    freed,
    sectionTable,
    pageTables: config.mmu === 'hash' ? [] : [[tables, 'pageTable', tableSize]],
  };
}

const bytesOf = (items: Item[]) => sum(items, ([count, , size]) => count * size);

export const totalOf = (bill: Bill): Bytes =>
  bill.structPages - bill.freed + bytesOf(bill.sectionTable) + bytesOf(bill.pageTables);

/** A part of the cost, with the numbers behind it. It is a sum of items or, for the holes, what the RAM leaves over. */
export type Figure = { bytes: Bytes } & ({ items: Item[] } | { allocated: Bytes; freed: Bytes; forRam: Bytes });

const figureOf = (items: Item[]): Figure => ({ bytes: bytesOf(items), items });

export function partsOf(config: Config, bill: Bill): Record<CostPart, Figure> {
  const ram = figureOf([[totalLength(config.bootRam), 'pageFrame', config.structPageSize]]);
  const { structPages: allocated, freed } = bill;
  return {
    ram,
    holes: { bytes: allocated - freed - ram.bytes, allocated, freed, forRam: ram.bytes },
    sectionTable: figureOf(bill.sectionTable),
    pageTables: figureOf(bill.pageTables),
  };
}
