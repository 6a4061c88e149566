// What each stage of boot did, in the form of a step's outcome.

import { intersect, lengthOf, totalLength } from '../base/runs';
import { sum } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { memmapBytes } from '../mm/memmap-bytes';
import { deferredPfns, stageAt } from '../mm/stages';
import type { State } from '../mm/state';
import type { Effect } from './effects';
import { followedBy, type Outcome, success } from './outcome';

function stageAlone(config: Config, booted: State, position: number): Outcome {
  const flat = config.model === 'flatmem';
  const { ramBytes, freedBytes } = memmapBytes(config, { ...booted, ...booted.untrimmed });
  const zonesFirst = has(config, 'zonesBeforeSections');
  const allocated = ramBytes + freedBytes;
  const deferredBytes = totalLength(intersect(booted.ram, deferredPfns(config, booted))) * config.pageSize;
  switch (stageAt(position, config)) {
    case 'memblock':
      return success(
        { kind: 'ramReported', ramBytes: totalLength(booted.ram) * config.pageSize, ranges: booted.ram.length },
        ['setup_arch', 'memblock_add'],
      );
    case 'sparse_init': {
      const initialised = success({ kind: 'mapInitialised', deferredBytes }, ['memmap_init']);
      if (flat) return zonesFirst ? initialised : success({ kind: 'noSections' }, ['sparse_init']);
      const present = success(
        { kind: 'sectionsPresent', sections: totalLength(booted.sections), memmapBytes: allocated },
        [
          'sparse_init',
          'memblocks_present',
          config.model === 'vmemmap' ? 'vmemmap_populate' : '__populate_section_memmap',
        ],
      );
      return zonesFirst ? followedBy(present, initialised) : present;
    }
    case 'free_area_init':
      if (zonesFirst)
        return success({ kind: 'zonesSized', arrayBytes: flat ? allocated : undefined }, [
          'free_area_init',
          ...(flat ? ['alloc_node_mem_map'] : []),
        ]);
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

export function stageOutcome(config: Config, booted: State, position: number): Outcome {
  const outcome = stageAlone(config, booted, position);
  if (position < 0 || config.optimisedPools.length === 0) return outcome;
  const trimmed: Effect = {
    kind: 'hugePagesTrimmed',
    count: sum(booted.vmemmap, (run) => (run.compoundStride ? lengthOf(run) / run.compoundStride : 0n)),
    wanted: sum(config.optimisedPools, ({ count }) => count),
    savedBytes: memmapBytes(config, booted).sharedBytes,
  };
  const functions = ['hugetlb_init', 'hugetlb_vmemmap_optimize_folios'];
  return followedBy(outcome, success(trimmed, functions, { warnings: [{ kind: 'exampleHugePages' }] }));
}
