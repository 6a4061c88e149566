// include/asm-generic/memory_model.h

import { alignDown, type Pfn, type VirtAddr } from '../../base/units';
import { architectures } from '../../kernel/arch';
import type { Config } from '../../kernel/config';
import { memMapPointer, statedFlatArray } from '../../mm/flatmem';
import { sectionOf } from '../../mm/lookup';
import type { Nature } from '../../mm/nature';
import { isUnplaced } from '../../mm/placement';
import { sectionMemMap } from '../../mm/sections';
import type { State } from '../../mm/state';
import type { Base, StepOf } from './types';
import { missingSection } from './valid';

/**
 * The place of an array depends on earlier allocations, and no 32-bit kernel has a vmemmap, so both are examples.
 * So is a vmemmap that is placed at boot by the machine's properties. The toy's vmemmap is not marked, because the toy defines its own addresses.
 */
export function hasExampleAddresses(config: Config): boolean {
  const { model, wordBits, arch, bases } = config;
  if (model === 'flatmem') return statedFlatArray(config) === undefined;
  if (model === 'classic' || (wordBits === 32 && arch !== 'toy')) return true;
  return isUnplaced(config, 'vmemmap') || (architectures[arch].exampleVmemmap === true && !bases.vmemmap);
}

function baseOf(config: Config, state: State, pfn: Pfn): Base {
  if (state.flatArray) {
    return { name: 'mem_map', address: memMapPointer(config, state.flatArray), index: pfn - config.archPfnOffset };
  }
  const section = config.model === 'classic' && sectionOf(config, state, pfn);
  if (!section) return { name: 'vmemmap', address: config.vmemmap, index: pfn };
  const firstPfn = alignDown(pfn, config.pagesPerSection);
  return {
    name: 'section_mem_map',
    address: section.memMap,
    index: pfn,
    encoded: sectionMemMap(config, section),
    array: section.memMap + firstPfn * config.structPageSize,
    firstPfn,
  };
}

export function toPageStep(
  config: Config,
  state: State,
  pfn: Pfn,
  page: VirtAddr | undefined,
  valid: boolean,
): StepOf<'toPage'> {
  if (page === undefined) return { id: 'toPage', status: 'fails', cause: missingSection(config, state, pfn) };
  const base = baseOf(config, state, pfn);
  return { id: 'toPage', base, page, status: valid ? 'ok' : 'caution', example: hasExampleAddresses(config) };
}

export function toPfnStep(config: Config, state: State, pfn: Pfn, page: VirtAddr, nature: Nature): StepOf<'toPfn'> {
  if (!nature.owner && config.flags.section.width > 0) return { id: 'toPfn', page, status: 'caution' };
  return { id: 'toPfn', base: baseOf(config, state, pfn), page, status: 'ok' };
}
