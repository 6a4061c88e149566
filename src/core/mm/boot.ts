import { fromUnits, subtract, totalLength, union } from '../base/runs';
import type { Config } from '../kernel/config';
import type { Step } from '../scenario/types';
import { bootBlocks } from './blocks';
import { allocateFlatArray } from './flatmem';
import { freeUnusedMemmap } from './freed-holes';
import { houseAtBoot, sparedBy } from './homes';
import { placeHugePages, withTrimmedMaps } from './huge-pages';
import { bootSections, bootSubsections, rootsOf } from './sections';
import type { State } from './state';
import { bootVmemmap } from './vmemmap';
import { bootOwners, bootZones } from './zones';

/** memblock may put struct pages in zone Movable, but the page allocator never does. */
function withoutMovableRoom({ pageSize }: Config, state: State): State {
  const { placement, owners } = state;
  const movable = owners.filter(({ zone }) => zone === 'Movable').map((run) => fromUnits(run, pageSize));
  if (!placement || movable.length === 0) return state;
  return { ...state, placement: { ...placement, room: subtract(placement.room, movable) } };
}

/** The state at the end of boot. The steps that will follow affect only the example of where struct pages are stored. */
export function boot(config: Config, steps: readonly Step[] = []): State {
  const flatArray = config.model === 'flatmem' ? allocateFlatArray(config) : undefined;
  const sections = flatArray ? [] : bootSections(config);
  const zones = bootZones(config);
  const owners = bootOwners(config);
  const hasVmemmap = config.model === 'vmemmap';
  const vmemmap = hasVmemmap ? bootVmemmap(config, sections) : [];
  const spared = sparedBy(config, steps);
  const hugePages = placeHugePages(config, totalLength(vmemmap), spared);
  const housed = flatArray
    ? { sections }
    : houseAtBoot(config, sections, union([...spared, ...config.hotpluggable, ...hugePages]));
  const state: State = {
    ram: config.bootRam,
    resources: union(config.bootRam),
    devices: [],
    zones,
    owners,
    uninitialised: [],
    flatArray,
    freed: config.freesHoles ? freeUnusedMemmap(config, flatArray) : [],
    roots: rootsOf(config, sections),
    ...housed,
    subsections: hasVmemmap ? bootSubsections(config) : [],
    vmemmap,
    blocks: config.hotplug ? bootBlocks(config, { zones, owners, sections }) : [],
  };
  return withTrimmedMaps(config, withoutMovableRoom(config, state), hugePages);
}
