// How zones grow and shrink: mm/memory_hotplug.c

import { indexAfter, overlaps, type Range } from '../base/runs';
import { alignDown, alignUp, max, min, type Pfn } from '../base/units';
import type { ZoneName } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import { onlinePfns } from '../mm/lookup';
import { type State, stateWithin, type Zone } from '../mm/state';

export const findZone = (state: State, node: number, name: ZoneName | null): Zone | undefined =>
  state.zones.find((zone) => zone.node === node && zone.name === name);

/** `zone_for_pfn_range`, under the default online policy. */
export function zoneFor(
  config: Config,
  state: State,
  node: number,
  pfns: Range<Pfn>,
  wish: 'auto' | 'kernel' | 'movable',
): ZoneName {
  const meets = (name: ZoneName) => {
    const zone = findZone(state, node, name);
    return zone !== undefined && overlaps(zone, pfns);
  };
  const kernelZone = config.zoneNames.slice(0, config.zoneNames.indexOf('Normal')).find(meets) ?? 'Normal';
  // default_zone_for_pfn: a block in exactly one of the two zones joins it, and otherwise `movable_node` decides.
  const likesMovable = meets('Movable') === meets(kernelZone) ? config.movableNode : meets('Movable');
  return wish === 'movable' || (wish === 'auto' && likesMovable) ? 'Movable' : kernelZone;
}

/** `resize_zone_range`, `adjust_present_page_count` */
export function grownZones(config: Config, state: State, added: Zone): Zone[] {
  const old = findZone(state, added.node, added.name);
  const zone = old
    ? { ...old, start: min(old.start, added.start), end: max(old.end, added.end), present: old.present + added.present }
    : added;
  const order = ({ name }: Zone) => config.zoneNames.indexOf(name);
  return [...state.zones.filter((each) => each !== old), zone].sort((a, b) => a.node - b.node || order(a) - order(b));
}

/**
 * `find_smallest_section_pfn` and `find_biggest_section_pfn`: the zone's nearest online subsection in one direction.
 * They look at one page of each subsection only, its first going up and its last going down.
 */
function nearestEdge(config: Config, state: State, zone: Zone, search: Range<Pfn>, direction: 1 | -1): Pfn | undefined {
  const first = indexAfter(state.owners, direction === 1 ? search.start : search.end);
  for (let index = Math.min(first, state.owners.length - 1); state.owners[index]; index += direction) {
    const owner = state.owners[index];
    if (owner?.node !== zone.node || owner.zone !== zone.name) continue;
    const within = { start: max(owner.start, search.start), end: min(owner.end, search.end) };
    const edges = onlinePfns(config, stateWithin(config, state, within)).flatMap((run) => {
      const [start, end] = [max(run.start, within.start), min(run.end, within.end)];
      if (direction === 1)
        return alignUp(start, config.pagesPerSubsection) < end ? [alignUp(start, config.pagesPerSubsection)] : [];
      return alignDown(end, config.pagesPerSubsection) > start ? [alignDown(end, config.pagesPerSubsection)] : [];
    });
    if (edges.length > 0) return edges.at(direction === 1 ? 0 : -1);
  }
  return undefined;
}

/** `shrink_zone_span`, in a state where the pages are offline already. A span shrinks only at its ends. */
export function shrunkZones(config: Config, state: State, old: Zone, gone: Range<Pfn>): Zone[] {
  let { start, end } = old;
  if (start === gone.start) start = nearestEdge(config, state, old, { start: gone.end, end }, 1) ?? end;
  else if (end === gone.end) end = nearestEdge(config, state, old, { start, end: gone.start }, -1) ?? start;
  const zone = { ...old, start, end, present: old.present - (gone.end - gone.start) };
  return state.zones.flatMap((each) => (each !== old ? [each] : start < end ? [zone] : []));
}
