import { contains, lengthOf, runAt } from '../../base/runs';
import { alignDown, type Pfn, type VirtAddr } from '../../base/units';
import type { Config } from '../../kernel/config';
import { freeUnusedMemmap } from '../../mm/freed-holes';
import { sectionMapSize } from '../../mm/sections';
import type { State } from '../../mm/state';
import { altmapAddress, ownAddress } from '../../mm/vmemmap';
import { hasExampleAddresses } from './convert';
import type { Backing, StepOf } from './types';

function inVmemmap(config: Config, state: State, page: VirtAddr): Backing {
  const run = runAt(state.vmemmap, page);
  if (!run) {
    const { start, size } = config.vmemmapArea;
    return { kind: 'unmapped', inArea: contains({ start, end: start + size }, page) };
  }
  const start = alignDown(page, run.pageSize);
  const mapping = { start, size: run.pageSize, offset: page - start };
  const physical = altmapAddress(config, run, page);
  if (physical !== undefined) return { kind: run.selfHosted ? 'ownBlock' : 'altmap', mapping, physical };
  const own = ownAddress(run, start);
  if (own !== start && run.tailFrame !== undefined) return { kind: 'ram', mapping, zoneTails: true };
  return { kind: 'ram', mapping, sharedWith: own === start ? undefined : own };
}

function inArray(config: Config, { freed, flatArray }: State, pfn: Pfn): Backing {
  const gap = runAt(freed, pfn);
  if (gap) return { kind: 'freed', bytes: gap.bytes };
  if (!flatArray) return { kind: 'sectionArray', index: pfn % config.pagesPerSection, size: sectionMapSize(config) };
  if (!contains(flatArray, pfn)) return { kind: 'outsideArray' };
  return { kind: 'flatArray', index: pfn - config.archPfnOffset, size: lengthOf(flatArray) * config.structPageSize };
}

const isToBeFreed = (config: Config, state: State, pfn: Pfn): boolean =>
  Boolean(state.memblockOnly && config.freesHoles && runAt(freeUnusedMemmap(config, state.flatArray), pfn));

export function backingStep(config: Config, state: State, pfn: Pfn, page: VirtAddr, valid: boolean): StepOf<'backing'> {
  const backing = config.model === 'vmemmap' ? inVmemmap(config, state, page) : inArray(config, state, pfn);
  const step = { id: 'backing', backing, toBeFreed: !valid && isToBeFreed(config, state, pfn) } as const;
  const { kind } = backing;
  if (kind === 'unmapped' || kind === 'freed' || kind === 'outsideArray')
    return { ...step, status: 'fails', cause: kind };
  return { ...step, status: valid ? 'ok' : 'caution', example: 'mapping' in backing && hasExampleAddresses(config) };
}
