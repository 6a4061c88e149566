import { clip, lengthOf, type Range, roundOut, totalLength, toUnits } from '../base/runs';
import { alignUp, type Bytes, type Pfn, sum } from '../base/units';
import type { Config } from '../kernel/config';
import { sectionMapSize } from './sections';
import type { State, VmemmapRun } from './state';
import { isInAltmap, sharedBytesOf, vmemmapRange } from './vmemmap';

/** Bytes of struct pages, in whole pages, each counted once. */
export interface MemmapBytes {
  ramBytes: Bytes;
  altmapBytes: Bytes;
  /** These are mapped to memory that other struct pages use too, so they cost nothing. */
  sharedBytes: Bytes;
  freedBytes: Bytes;
}

export function vmemmapBytes(runs: readonly VmemmapRun[]): MemmapBytes {
  const altmapBytes = totalLength(runs.filter(isInAltmap));
  const sharedBytes = sum(runs, sharedBytesOf);
  return { ramBytes: totalLength(runs) - altmapBytes - sharedBytes, altmapBytes, sharedBytes, freedBytes: 0n };
}

export function memmapBytes(config: Config, state: State): MemmapBytes {
  if (config.model === 'vmemmap') return vmemmapBytes(state.vmemmap);
  const allocated = state.flatArray
    ? alignUp(lengthOf(state.flatArray) * config.structPageSize, config.pageSize)
    : totalLength(state.sections) * sectionMapSize(config);
  const freedBytes = sum(state.freed, (run) => run.bytes);
  return { ramBytes: allocated - freedBytes, altmapBytes: 0n, sharedBytes: 0n, freedBytes };
}

/** How much more the struct pages around some PFNs take up in one state than in an earlier one. */
export function memmapBytesAdded(config: Config, before: State, after: State, pfns: Range<Pfn>): Bytes {
  const sections = toUnits(pfns, config.pagesPerSection);
  const pages = roundOut(vmemmapRange(config, roundOut(pfns, config.pagesPerSection)), config.pmdSize);
  const taken = (state: State) => {
    if (config.model === 'classic') return totalLength(clip(state.sections, sections)) * sectionMapSize(config);
    const { ramBytes, altmapBytes } = vmemmapBytes(clip(state.vmemmap, pages));
    return ramBytes + altmapBytes;
  };
  return taken(after) - taken(before);
}
