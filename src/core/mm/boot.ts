import { union } from '../base/runs';
import type { Config } from '../kernel/config';
import type { Step } from '../scenario/types';
import { bootBlocks } from './blocks';
import { allocateFlatArray } from './flatmem';
import { freeUnusedMemmap } from './freed-holes';
import { houseAtBoot, sparedBy } from './homes';
import { bootSections, bootSubsections, rootsOf } from './sections';
import type { State } from './state';
import { bootVmemmap } from './vmemmap';
import { bootOwners, bootZones } from './zones';

/** The state at the end of boot. The steps that will follow affect only the example of where struct pages are stored. */
export function boot(config: Config, steps: readonly Step[] = []): State {
  const flatArray = config.model === 'flatmem' ? allocateFlatArray(config) : undefined;
  const sections = flatArray ? [] : bootSections(config);
  const zones = bootZones(config);
  const owners = bootOwners(config);
  const hasVmemmap = config.model === 'vmemmap';
  return {
    ram: config.bootRam,
    resources: union(config.bootRam),
    devices: [],
    zones,
    owners,
    uninitialised: [],
    flatArray,
    freed: config.freesHoles ? freeUnusedMemmap(config, flatArray) : [],
    roots: rootsOf(config, sections),
    ...(flatArray ? { sections } : houseAtBoot(config, sections, sparedBy(config, steps))),
    subsections: hasVmemmap ? bootSubsections(config) : [],
    vmemmap: hasVmemmap ? bootVmemmap(config, sections) : [],
    blocks: config.hotplug ? bootBlocks(config, { zones, owners, sections }) : [],
  };
}
