import { formatBytes, formatCount, formatPercent, hex } from '../../../base/format';
import { fromUnits, lengthOf, type Range, spanOf, subtract, totalLength } from '../../../base/runs';
import { compare, GiB, pow2 } from '../../../base/units';
import { type Config, configure } from '../../../kernel/config';
import { pageblockSize } from '../../../kernel/sizes';
import { billOf, totalOf } from '../../../mm/bill';
import { compileProblems } from '../../../mm/buildable';
import { describedPfns, validPfns } from '../../../mm/lookup';
import { memmapBytes } from '../../../mm/memmap-bytes';
import { lowRam } from '../../../mm/placement';
import { MODEL_LABELS, type Scenario } from '../../../scenario/types';
import type { AtBoot, Draft, WhatIf } from './types';

const largest = (runs: readonly Range[]) =>
  runs.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a), { start: 0n, end: 0n });

/** Before anything is freed. */
function peakCost(config: Config): bigint {
  const bill = billOf(config);
  return totalOf(bill) + bill.freed;
}

/** The sparse build that costs least: this architecture's own, unless smaller sections at least halve that. */
function cheaperBuild({ kernel, memory }: Scenario, config: Config): WhatIf[] {
  const model = config.wordBits === 64 ? 'vmemmap' : 'classic';
  const builds = Array.from({ length: config.sectionSizeBits - config.pageShift + 1 }, (_, fewer) => {
    const change = fewer ? ({ model, sectionSizeBits: config.sectionSizeBits - fewer } as const) : ({ model } as const);
    const other = configure({ memory, kernel: { ...kernel, ...change } });
    const sections = fewer ? ` with ${formatBytes(pow2(other.sectionSizeBits))} sections` : '';
    return {
      label: `Try ${MODEL_LABELS[model]}${sections}`,
      kernel: change,
      cost: peakCost(other),
      compiles: compileProblems(other).length === 0,
    };
  });
  const [usual] = builds;
  const [least] = builds.filter(({ compiles }) => compiles).sort((a, b) => compare(a.cost, b.cost));
  const best = usual && least && least.cost * 2n < usual.cost ? least : usual;
  return best && best.cost < peakCost(config) ? [{ label: best.label, kernel: best.kernel }] : [];
}

/** `VMSPLIT_2G` gives a 32-bit kernel 1 GiB more of the address space. */
const moreLowMemory = (config: Config): WhatIf => ({
  label: 'Try 1 GiB more of low memory',
  kernel: { lowmemEnd: spanOf(lowRam(config)).end * config.pageSize + GiB },
});

function fewerHoles({ model, freesHoles, sectionSizeBits, pageShift }: Config): WhatIf {
  if (model === 'flatmem') {
    return freesHoles
      ? { label: 'Try Classic sparse', kernel: { model: 'classic' } }
      : { label: 'Free them, as ARM does', kernel: { freeHoles: true } };
  }
  // A huge page of the vmemmap would cover the holes all the same.
  const bits = Math.max(sectionSizeBits - 2, pageShift);
  const pages = model === 'vmemmap' ? ({ vmemmapPages: 'base' } as const) : {};
  return { label: `Try ${formatBytes(pow2(bits))} sections`, kernel: { sectionSizeBits: bits, ...pages } };
}

/** The whole map must be allocated before any of it can be freed, and on 32 bits from low memory. */
function mapTooLarge({ scenario, config, state }: AtBoot): Draft | undefined {
  const { ramBytes, freedBytes } = memmapBytes(config, state);
  const needed = ramBytes + freedBytes;
  const all = totalLength(state.ram) * config.pageSize;
  const room = needed > all ? all : totalLength(lowRam(config)) * config.pageSize;
  if (needed * 2n < room) return undefined;
  const holder = room < all ? 'low memory' : 'RAM';
  return {
    kind: 'mapTooLarge',
    title:
      needed > room
        ? `The memory map is larger than the ${holder}`
        : `The memory map takes ${formatPercent(needed, room)} of the ${holder}`,
    detail: `${MODEL_LABELS[config.model]} needs ${formatCount(needed)} B at ${config.structPageSize} B a page, out of ${formatBytes(room)} of ${holder}.${needed > room ? ' It will not boot.' : ''}`,
    bytes: needed,
    evidence: {
      ...fromUnits(spanOf(describedPfns(config, state)), config.pageSize),
      lane: 'map',
      text: formatBytes(needed),
    },
    whatIfs: () => [...cheaperBuild(scenario, config), ...(room < all ? [moreLowMemory(config)] : [])],
  };
}

/** Holes are worth a mention from a twentieth of the map. */
const HOLES_SHARE = 20n;

function holesPaidFor({ scenario, config, state }: AtBoot): Draft | undefined {
  const { ramBytes } = memmapBytes(config, state);
  const holes = subtract(subtract(describedPfns(config, state), state.freed), state.ram);
  const bytes = totalLength(holes) * config.structPageSize;
  if (bytes * HOLES_SHARE < ramBytes) return undefined;
  const why =
    config.model === 'flatmem'
      ? '`mem_map` runs from the first frame to the last'
      : 'A section with any RAM gets a whole map';
  return {
    kind: 'holes',
    title: `${MODEL_LABELS[config.model]} spends ${formatBytes(bytes)} on holes`,
    detail: `${why}, so ${formatPercent(bytes, ramBytes)} of the struct pages describe no RAM.`,
    bytes,
    evidence: { ...fromUnits(largest(holes), config.pageSize), lane: 'map', text: 'struct pages for a hole' },
    whatIfs: () => [...cheaperBuild(scenario, config), fewerHoles(config)],
  };
}

function validButNotRam({ config, state }: AtBoot): Draft | undefined {
  const extra = largest(subtract(validPfns(config, state), state.ram));
  if (!config.archPfnValid || lengthOf(extra) === 0n) return undefined;
  const pageblock = formatBytes(pageblockSize(config));
  return {
    kind: 'validNotRam',
    title: `PFN ${hex(extra.start)} is valid, but is not RAM`,
    detail: `Valid means "has a struct page". This \`pfn_valid\` answers by [[pageblock]] of ${pageblock}, so it holds from ${hex(extra.start)} to ${hex(extra.end - 1n)}, where there is no RAM.`,
    bytes: lengthOf(extra) * config.structPageSize,
    evidence: { ...fromUnits(extra, config.pageSize), lane: 'map', text: 'valid, but not RAM' },
    whatIfs: () => [{ label: 'Try the generic pfn_valid', kernel: { freeHoles: false } }],
  };
}

export const BOOT_RULES = [mapTooLarge, holesPaidFor, validButNotRam];
