// mm/mm_init.c

import { clip, coalesce, lengthOf, type Range, spanOf } from '../base/runs';
import { alignUp, type Bytes, clamp, max, type Pfn, sum } from '../base/units';
import type { Config } from '../kernel/config';
import { nodeSpans } from '../kernel/memblock';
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

const ramByZone = (config: Config): OwnerRun[] =>
  zoneRanges(config).flatMap((zone) => clip(config.bootRam, zone).map((run) => ({ ...run, zone: zone.name })));

/** `zone_spanned_pages_in_node`, `zone_absent_pages_in_node` */
export function bootZones(config: Config): Zone[] {
  const present = new Map<string, bigint>();
  for (const run of ramByZone(config)) {
    const key = `${run.node} ${run.zone}`;
    present.set(key, (present.get(key) ?? 0n) + lengthOf(run));
  }
  const ranges = zoneRanges(config).filter(({ start, end }) => start < end);
  return nodeSpans(config.bootRam).flatMap(({ node, ...span }) =>
    clip(ranges, span).map((zone) => ({ ...zone, node, present: present.get(`${node} ${zone.name}`) ?? 0n })),
  );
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
