// Boot in five stages. Each is the end of boot with what has not happened yet taken away.

import { formatBytes, plural } from '../base/format';
import { clip, intersect, type Range, totalLength, union } from '../base/runs';
import { alignUp, type Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import type { Scenario } from '../scenario/types';
import type { Outcome } from '../steps/outcome';
import { describedPfns } from './lookup';
import { memmapBytes } from './memmap-bytes';
import type { State } from './state';

export const STAGES = ['memblock', 'sparse_init', 'free_area_init', 'memblock_free_all', 'deferred init'] as const;

/** The last stage is position 0 of the timeline, the end of boot; the others lie below it. */
export const FIRST_POSITION = 1 - STAGES.length;

export const positionOfStage = (stage: (typeof STAGES)[number]): number => FIRST_POSITION + STAGES.indexOf(stage);

/** The nearest position that the timeline has; without one, its end. */
export const positionIn = ({ steps }: Scenario, wanted = Infinity): number =>
  Math.min(Math.max(wanted, FIRST_POSITION), steps.length);

export const stageAt = (position: number) => STAGES[position - FIRST_POSITION];

/** `defer_init`: all of a node's highest zone but its first section or so. */
function deferredPfns(config: Config, { zones, ram }: State): Range<Pfn>[] {
  if (!config.deferredInit) return [];
  const highest = zones.filter((zone, index) => zones[index + 1]?.node !== zone.node);
  return union(
    highest.flatMap(({ node, ...zone }) => {
      const own = clip(ram, zone).filter((run) => run.node === node);
      return clip(own, {
        start: alignUp((own[0]?.start ?? 0n) + config.pagesPerSection, config.pagesPerSection),
        end: zone.end,
      });
    }),
  );
}

export function stateAtStage(config: Config, booted: State, position: number): State {
  const stage = stageAt(position);
  if (position >= 0) return booted;
  const freed: State = { ...booted, blocks: [], uninitialised: deferredPfns(config, booted) };
  if (stage === 'memblock_free_all') return freed;
  const initialised: State = { ...freed, freed: [], memblockOnly: true };
  if (stage === 'free_area_init') return initialised;
  const sparse = { ...initialised, zones: [], owners: [], flatArray: undefined };
  if (stage === 'sparse_init') return { ...sparse, uninitialised: describedPfns(config, sparse) };
  return { ...sparse, uninitialised: [], roots: [], sections: [], subsections: [], vmemmap: [] };
}

export function stageOutcome(config: Config, booted: State, position: number): Outcome {
  const flat = config.model === 'flatmem';
  const { ramBytes, freedBytes } = memmapBytes(config, booted);
  const allocated = formatBytes(ramBytes + freedBytes);
  const inBytes = (pfns: readonly Range[]) => formatBytes(totalLength(pfns) * config.pageSize);
  const deferred = intersect(booted.ram, deferredPfns(config, booted));
  const said = (sentence: string, ...functions: string[]): Outcome => ({ result: 'ok', sentence, functions });
  switch (stageAt(position)) {
    case 'memblock':
      return said(
        `Firmware reports ${inBytes(booted.ram)} of RAM, which [[memblock]] keeps as ${plural(booted.ram.length, 'range')}. There is no struct page yet.`,
        'setup_arch',
        'memblock_add',
      );
    case 'sparse_init':
      if (flat)
        return said(
          'FLATMEM has no sections, so `sparse_init` does nothing. There is still no struct page.',
          'sparse_init',
        );
      return said(
        `RAM makes ${plural(totalLength(booted.sections), 'section')} present, and ${allocated} of struct pages are allocated for them. None is initialised yet.`,
        'sparse_init',
        'memblocks_present',
        config.model === 'vmemmap' ? 'vmemmap_populate' : '__populate_section_memmap',
      );
    case 'free_area_init': {
      const but = deferred.length ? `, but for those of ${inBytes(deferred)} that are deferred` : '';
      const array = flat ? ` the ${allocated} \`mem_map\` is allocated,` : '';
      return said(
        `Zones are sized,${array} and the struct pages are initialised${but}. No page can be allocated yet.`,
        'free_area_init',
        ...(flat ? ['alloc_node_mem_map'] : []),
        'memmap_init',
      );
    }
    case 'memblock_free_all': {
      const holes = freedBytes ? `${formatBytes(freedBytes)} of struct pages for holes are given back, and ` : '';
      const pages = `${holes ? 'the' : 'The'} free pages${deferred.length ? ' that are initialised' : ''}`;
      return said(
        `${holes}${pages} go from memblock to the [[buddy allocator]]: the memory map is now usable.`,
        'memblock_free_all',
        ...(freedBytes ? ['free_unused_memmap'] : []),
        'free_low_memory_core_early',
      );
    }
    default:
      if (deferred.length === 0)
        return said(
          `Nothing was deferred${config.deferredInit ? '' : ' in this build'}, so boot is complete.`,
          'page_alloc_init_late',
        );
      return said(
        `A thread on each node initialises the struct pages of the remaining ${inBytes(deferred)} and frees those pages. Boot is complete.`,
        'page_alloc_init_late',
        'deferred_init_memmap',
      );
  }
}
