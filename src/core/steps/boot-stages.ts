// What each stage of boot did, in the form of a step's outcome.

import { intersect, totalLength } from '../base/runs';
import type { Config } from '../kernel/config';
import { memmapBytes } from '../mm/memmap-bytes';
import { deferredPfns, stageAt } from '../mm/stages';
import type { State } from '../mm/state';
import { type Outcome, success } from './outcome';

export function stageOutcome(config: Config, booted: State, position: number): Outcome {
  const flat = config.model === 'flatmem';
  const { ramBytes, freedBytes } = memmapBytes(config, booted);
  const allocated = ramBytes + freedBytes;
  const deferredBytes = totalLength(intersect(booted.ram, deferredPfns(config, booted))) * config.pageSize;
  switch (stageAt(position)) {
    case 'memblock':
      return success(
        { kind: 'ramReported', ramBytes: totalLength(booted.ram) * config.pageSize, ranges: booted.ram.length },
        ['setup_arch', 'memblock_add'],
      );
    case 'sparse_init':
      if (flat) return success({ kind: 'noSections' }, ['sparse_init']);
      return success({ kind: 'sectionsPresent', sections: totalLength(booted.sections), memmapBytes: allocated }, [
        'sparse_init',
        'memblocks_present',
        config.model === 'vmemmap' ? 'vmemmap_populate' : '__populate_section_memmap',
      ]);
    case 'free_area_init':
      return success({ kind: 'zonesInitialised', arrayBytes: flat ? allocated : undefined, deferredBytes }, [
        'free_area_init',
        ...(flat ? ['alloc_node_mem_map'] : []),
        'memmap_init',
      ]);
    case 'memblock_free_all':
      return success({ kind: 'pagesReleased', freedBytes, someDeferred: deferredBytes > 0n }, [
        'memblock_free_all',
        ...(freedBytes ? ['free_unused_memmap'] : []),
        'free_low_memory_core_early',
      ]);
    default:
      return deferredBytes
        ? success({ kind: 'deferredInitialised', deferredBytes }, ['page_alloc_init_late', 'deferred_init_memmap'])
        : success({ kind: 'nothingDeferred', deferredInit: config.deferredInit }, ['page_alloc_init_late']);
  }
}
