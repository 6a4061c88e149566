import { fromUnits, lengthOf, type Range, spanOf, subtract, totalLength } from '../../../base/runs';
import { compare, GiB, pow2 } from '../../../base/units';
import { type Config, configure } from '../../../kernel/config';
import { pageblockSize } from '../../../kernel/sizes';
import { billOf, totalOf } from '../../../mm/bill';
import { compileProblems } from '../../../mm/buildable';
import { describedPfns, validPfns } from '../../../mm/lookup';
import { memmapBytes } from '../../../mm/memmap-bytes';
import { lowRam } from '../../../mm/placement';
import type { Scenario } from '../../../scenario/types';
import type { AtBoot, Draft, WhatIf } from './types';

const largest = (runs: readonly Range[]) =>
  runs.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a), { start: 0n, end: 0n });

/** Counts the struct pages of holes too, because they are allocated before they are freed. */
function peakCost(config: Config): bigint {
  const bill = billOf(config);
  return totalOf(bill) + bill.freed;
}

/** Proposes a sparse model with this kernel's section size, or with smaller sections if they more than halve the cost. */
function cheaperBuild({ kernel, memory }: Scenario, config: Config): WhatIf[] {
  const model = config.wordBits === 64 ? 'vmemmap' : 'classic';
  const builds = Array.from({ length: config.sectionSizeBits - config.pageShift + 1 }, (_, fewer) => {
    const change = fewer ? ({ model, sectionSizeBits: config.sectionSizeBits - fewer } as const) : ({ model } as const);
    const other = configure({ memory, kernel: { ...kernel, ...change } });
    const whatIf: WhatIf = {
      kind: 'model',
      model,
      sectionSize: fewer ? pow2(other.sectionSizeBits) : undefined,
      kernel: change,
    };
    return {
      whatIf,
      cost: peakCost(other),
      compiles: compileProblems(other).length === 0,
    };
  });
  const [usual] = builds;
  const [least] = builds.filter(({ compiles }) => compiles).sort((a, b) => compare(a.cost, b.cost));
  const best = usual && least && least.cost * 2n < usual.cost ? least : usual;
  return best && best.cost < peakCost(config) ? [best.whatIf] : [];
}

/** `VMSPLIT_2G` gives a 32-bit kernel 1 GiB more of the address space. */
const moreLowMemory = (config: Config): WhatIf => ({
  kind: 'moreLowMemory',
  kernel: { lowmemEnd: spanOf(lowRam(config)).end * config.pageSize + GiB },
});

function fewerHoles({ model, freesHoles, sectionSizeBits, pageShift }: Config): WhatIf {
  if (model === 'flatmem') {
    return freesHoles
      ? { kind: 'model', model: 'classic', kernel: { model: 'classic' } }
      : { kind: 'freeHoles', kernel: { freeHoles: true } };
  }
  const bits = Math.max(sectionSizeBits - 2, pageShift);
  // Smaller sections save nothing while a huge page of the vmemmap covers the holes anyway.
  const pages = model === 'vmemmap' ? ({ vmemmapPages: 'base' } as const) : {};
  return { kind: 'sections', sectionSize: pow2(bits), kernel: { sectionSizeBits: bits, ...pages } };
}

/** The whole map must be allocated before any of it can be freed, and on 32 bits from low memory. */
function mapTooLarge({ scenario, config, state }: AtBoot): Draft | undefined {
  const { ramBytes, freedBytes } = memmapBytes(config, state);
  const needed = ramBytes + freedBytes;
  const all = totalLength(state.ram) * config.pageSize;
  const room = needed > all ? all : totalLength(lowRam(config)) * config.pageSize;
  if (needed * 2n < room) return undefined;
  const lowMemoryOnly = room < all;
  return {
    kind: 'mapTooLarge',
    model: config.model,
    structPageSize: config.structPageSize,
    room,
    lowMemoryOnly,
    bytes: needed,
    evidence: { ...fromUnits(spanOf(describedPfns(config, state)), config.pageSize), lane: 'map' },
    whatIfs: () => [...cheaperBuild(scenario, config), ...(lowMemoryOnly ? [moreLowMemory(config)] : [])],
  };
}

/** Holes are reported once they take a twentieth of the map. */
const HOLES_SHARE = 20n;

function holesPaidFor({ scenario, config, state }: AtBoot): Draft | undefined {
  const { ramBytes } = memmapBytes(config, state);
  const holes = subtract(subtract(describedPfns(config, state), state.freed), state.ram);
  const bytes = totalLength(holes) * config.structPageSize;
  if (bytes * HOLES_SHARE < ramBytes) return undefined;
  return {
    kind: 'holes',
    model: config.model,
    mapBytes: ramBytes,
    bytes,
    evidence: { ...fromUnits(largest(holes), config.pageSize), lane: 'map' },
    whatIfs: () => [...cheaperBuild(scenario, config), fewerHoles(config)],
  };
}

function validButNotRam({ config, state }: AtBoot): Draft | undefined {
  const extra = largest(subtract(validPfns(config, state), state.ram));
  if (!config.archPfnValid || lengthOf(extra) === 0n) return undefined;
  return {
    kind: 'validNotRam',
    pfns: extra,
    pageblockSize: pageblockSize(config),
    bytes: lengthOf(extra) * config.structPageSize,
    evidence: { ...fromUnits(extra, config.pageSize), lane: 'map' },
    whatIfs: () => [{ kind: 'genericPfnValid', kernel: { freeHoles: false } }],
  };
}

export const BOOT_RULES = [mapTooLarge, holesPaidFor, validButNotRam];
