// Where the struct pages are stored, for every model and every moment.

import { byStart, clip, fromUnits, lengthOf, type Range, subtract, union } from '../base/runs';
import { alignDown, alignUp, type Bytes, divUp, type Pfn, type PhysAddr, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { blockMapSize, selfHostedAddress } from './altmap';
import { placeFlatArray } from './flatmem';
import { arraySize, arrayStride, physicalRangeOf } from './homes';
import { sectionPfns } from './sections';
import type { FlatArray, State, VmemmapRun } from './state';
import { isInAltmap, vmemmapPfns } from './vmemmap';

export interface StoredRun {
  /** The frames that these struct pages describe, holes included. */
  pfns: Range<Pfn>;
  /** Where the kernel sees them. */
  virtual: Range<VirtAddr>;
  /** The bytes that hold them. This is shorter than `virtual` where compound tails share a page. */
  physical: Range<PhysAddr>;
  /** A place in RAM is an example. The other two are exact. */
  place: 'ram' | 'altmap' | 'ownBlock';
  /** For `ownBlock` only: `physical` spans many blocks, and the first `size` bytes of every `stride` hold struct pages. */
  repeat?: { size: Bytes; stride: Bytes };
}

export interface Storage {
  /** Sorted by `pfns`. */
  runs: readonly StoredRun[];
  /** The frames for whose struct pages nothing fits. */
  homeless: readonly Range<Pfn>[];
}

const shifted = ({ start, end }: Range, by: bigint): Range => ({ start: start + by, end: end + by });

/** One contiguous array, less the pages of it that `free_unused_memmap` gave back. */
function runsOfArray(config: Config, array: FlatArray, physical: PhysAddr, freed: State['freed']): StoredRun[] {
  const { structPageSize: size, pageSize } = config;
  const gaps = clip(freed, array).map(({ start, bytes }) => {
    const origin = config.model === 'flatmem' ? array.start : alignDown(start, config.pagesPerSection);
    const from = (origin - array.start) * size + alignUp((start - origin) * size, pageSize);
    return { start: from, end: from + bytes };
  });
  return subtract([{ start: 0n, end: lengthOf(array) * size }], gaps).map((bytes) => ({
    pfns: { start: array.start + divUp(bytes.start, size), end: array.start + divUp(bytes.end, size) },
    virtual: shifted(bytes, array.address),
    physical: shifted(bytes, physical),
    place: 'ram',
  }));
}

function flatStorage(config: Config, state: State, array: FlatArray): Storage {
  const physical = placeFlatArray(config, array);
  if (physical === undefined) return { runs: [], homeless: [{ start: array.start, end: array.end }] };
  return { runs: runsOfArray(config, array, physical, state.freed), homeless: [] };
}

function classicStorage(config: Config, state: State): Storage {
  const homes = state.placement?.homes ?? [];
  const stride = arrayStride(config);
  const sectionsOf = ({ start, end }: Range) => ({ start: start / stride, end: end / stride });
  const runs = homes.flatMap((home) => {
    // Sections that differ only in their flags still have one array after another.
    const arrays: { start: bigint; end: bigint; memMap: VirtAddr; early: boolean }[] = [];
    for (const { start, end, memMap, early } of clip(state.sections, sectionsOf(home))) {
      const last = arrays.at(-1);
      if (last?.end === start && last.memMap === memMap && last.early === early) last.end = end;
      else arrays.push({ start, end, memMap, early });
    }
    return arrays.flatMap((run) => {
      const array = { ...sectionPfns(config, run), address: run.memMap + run.start * arraySize(config) };
      return runsOfArray(config, array, home.offset + run.start * stride, run.early ? state.freed : []);
    });
  });
  const homeless = subtract(union(state.sections), homes.map(sectionsOf));
  return { runs, homeless: homeless.map((run) => fromUnits(run, config.pagesPerSection)) };
}

function exactRun(config: Config, run: VmemmapRun): StoredRun {
  const virtual = { start: run.start, end: run.end };
  const pfns = vmemmapPfns(config, virtual);
  if (!run.selfHosted) return { pfns, virtual, physical: shifted(virtual, run.altmapOffset ?? 0n), place: 'altmap' };
  const physical = { start: selfHostedAddress(config, run.start), end: selfHostedAddress(config, run.end - 1n) + 1n };
  const repeat = { size: blockMapSize(config), stride: blockSize(config) };
  return { pfns, virtual, physical, place: 'ownBlock', repeat };
}

function vmemmapStorage(config: Config, state: State): Storage {
  // Before `sparse_init` nothing is mapped, although the state already knows where it will go.
  const homes = state.vmemmap.length > 0 ? (state.placement?.homes ?? []) : [];
  const inRam = homes.map((home): StoredRun => {
    const virtual = { start: home.start, end: home.end };
    return { pfns: vmemmapPfns(config, virtual), virtual, physical: physicalRangeOf(home), place: 'ram' };
  });
  const exact = state.vmemmap.filter(isInAltmap).map((run) => exactRun(config, run));
  const homeless = subtract(
    state.vmemmap.filter((run) => !isInAltmap(run)),
    homes,
  );
  return {
    runs: [...inRam, ...exact].sort((a, b) => byStart(a.virtual, b.virtual)),
    homeless: union(homeless.map((run) => vmemmapPfns(config, run))),
  };
}

export function storageOf(config: Config, state: State): Storage {
  if (state.flatArray) return flatStorage(config, state, state.flatArray);
  return config.model === 'vmemmap' ? vmemmapStorage(config, state) : classicStorage(config, state);
}
