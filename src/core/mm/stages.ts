import { clip, lengthOf, type Range, union } from '../base/runs';
import { alignUp, max, type Pfn } from '../base/units';
import { has } from '../kernel/arch/releases';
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

const ZONES_FIRST = STAGES.with(1, 'free_area_init').with(2, 'sparse_init');

export const stageAt = (position: number, kernel: { version?: string }) =>
  (has(kernel, 'zonesBeforeSections') ? ZONES_FIRST : STAGES)[position - FIRST_POSITION];

/**
 * `defer_init` counts the RAM of each node's highest zone, and once it has seen a section's worth, puts off all from the
 * next section boundary that is RAM. All nodes share one count, which starts again whenever the zone changes.
 */
export function deferredPfns(config: Config, { zones, ram }: State): Range<Pfn>[] {
  if (!config.deferredInit) return [];
  const section = config.pagesPerSection;
  const highest = new Map(zones.filter(({ present }) => present > 0n).map((zone) => [zone.node, zone]));
  const deferring = new Set<number>();
  const deferred: Range<Pfn>[] = [];
  let counted = { node: -1, pages: 0n };
  for (const { node, ...run } of ram) {
    const zone = highest.get(node);
    const [part] = zone ? clip([run], zone) : [];
    if (!part) continue;
    if (deferring.has(node)) {
      deferred.push(part);
      continue;
    }
    const before = counted.node === node ? counted.pages : 0n;
    counted = { node, pages: before + lengthOf(part) };
    const start = alignUp(part.start + max(section - before, 0n), section);
    if (start >= part.end) continue;
    deferring.add(node);
    deferred.push({ start, end: part.end });
  }
  return union(deferred);
}

export function stateAtStage(config: Config, booted: State, position: number): State {
  if (position >= 0) return booted;
  const stage = stageAt(position, config);
  const freed: State = { ...booted, ...booted.untrimmed, blocks: [], uninitialised: deferredPfns(config, booted) };
  if (stage === 'memblock_free_all') return freed;
  const initialised: State = { ...freed, freed: [], memblockOnly: true };
  // Whichever of `sparse_init` and `free_area_init` comes second ends with `memmap_init`.
  if (position === FIRST_POSITION + 2) return initialised;
  const allocated: State = {
    ...initialised,
    owners: [],
    ...(stage !== 'free_area_init' && { zones: [], flatArray: undefined }),
    ...(stage !== 'sparse_init' && { roots: [], sections: [], subsections: [], vmemmap: [] }),
  };
  return { ...allocated, uninitialised: describedPfns(config, allocated) };
}
