import { clip, type Range, union } from '../base/runs';
import { alignUp, type Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import type { Scenario } from '../scenario/types';
import { describedPfns } from './lookup';
import type { State } from './state';

export const STAGES = ['memblock', 'sparse_init', 'free_area_init', 'memblock_free_all', 'deferred init'] as const;

/** The last stage is position 0 of the timeline, the end of boot; the others lie below it. */
export const FIRST_POSITION = 1 - STAGES.length;

export const positionOfStage = (stage: (typeof STAGES)[number]): number => FIRST_POSITION + STAGES.indexOf(stage);

/** Clamps a position to the timeline. If none is wanted, it gives the timeline's end. */
export const positionIn = ({ steps }: Scenario, wanted = Infinity): number =>
  Math.min(Math.max(wanted, FIRST_POSITION), steps.length);

export const stageAt = (position: number) => STAGES[position - FIRST_POSITION];

/** `defer_init` puts off each node's highest zone, apart from about one section at its start. */
export function deferredPfns(config: Config, { zones, ram }: State): Range<Pfn>[] {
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
