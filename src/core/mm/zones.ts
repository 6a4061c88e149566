// mm/mm_init.c

import { clip, coalesce, lengthOf, type Range, spanOf } from '../base/runs';
import { alignUp, type Bytes, clamp, max, type Pfn, sum } from '../base/units';
import type { Config } from '../kernel/config';
import { type NodeRun, nodeSpans } from '../kernel/memblock';
import { movableRanges } from './movable';
import type { OwnerRun, State, Zone } from './state';

/** `free_area_init`: each zone starts where the one below it ends. */
export function zoneRanges(config: Config): (Range<Pfn> & Pick<Zone, 'name'>)[] {
  const ram = spanOf(config.bootRam);
  let end = ram.start;
  return config.zoneLimits.map((limit) => {
    const start = end;
    end = clamp(limit.end, start, max(start, ram.end));
    return { name: limit.name, start, end };
  });
}

/** The span of zone Movable on each node that boots with one. */
export const bootMovable = (config: Config): NodeRun[] =>
  movableRanges(config, zoneRanges(config).findLast(({ start, end }) => start < end)?.start ?? 0n);

/** `adjust_zone_range_for_zone_movable`: gives a function that cuts a part of one node at the edges of its zones. */
function zoneCutter(config: Config): (run: NodeRun) => OwnerRun[] {
  const ranges = zoneRanges(config).filter(({ start, end }) => start < end);
  const movable = new Map(bootMovable(config).map(({ node, start }) => [node, start]));
  return ({ start, end, node }) => {
    const edge = clamp(movable.get(node) ?? end, start, end);
    const parts = clip(ranges, { start, end: edge }).map(
      ({ name, ...part }): OwnerRun => ({ ...part, node, zone: name }),
    );
    return edge < end ? [...parts, { start: edge, end, node, zone: 'Movable' }] : parts;
  };
}

const ramByZone = (config: Config): OwnerRun[] => config.bootRam.flatMap(zoneCutter(config));

/** `zone_spanned_pages_in_node`, `zone_absent_pages_in_node` */
export function bootZones(config: Config): Zone[] {
  const present = new Map<string, bigint>();
  for (const run of ramByZone(config)) {
    const key = `${run.node} ${run.zone}`;
    present.set(key, (present.get(key) ?? 0n) + lengthOf(run));
  }
  return nodeSpans(config.bootRam)
    .flatMap(zoneCutter(config))
    .map(({ zone: name, ...span }) => ({ ...span, name, present: present.get(`${span.node} ${name}`) ?? 0n }));
}

/**
 * `memmap_init`: a hole joins the RAM above it, and the last section's tail the RAM below.
 * The runs cover holes that have no struct pages too; `pfn_valid` says which do.
 */
export function bootOwners(config: Config): OwnerRun[] {
  const ram = ramByZone(config);
  return coalesce(
    ram.map((run, index) => {
      const hasTail = index === ram.length - 1 && config.model !== 'flatmem';
      const end = hasTail ? alignUp(run.end, config.pagesPerSection) : run.end;
      return { ...run, start: ram[index - 1]?.end ?? 0n, end };
    }),
  );
}

export const onlineBytes = (config: Config, { zones }: State): Bytes =>
  sum(zones, (zone) => zone.present) * config.pageSize;
