// What a kernel must have been built with, and how far it can reach.

import { formatRange } from '../base/format';
import type { Range } from '../base/runs';
import { min, type PhysAddr, pow2 } from '../base/units';
import type { Config } from '../kernel/config';
import { type Errno, type Refusal, refusal } from './outcome';

export function withoutHotplug(config: Config, where: Range<PhysAddr>): Refusal | undefined {
  if (config.hotplug) return undefined;
  const [why, label] =
    config.model === 'flatmem'
      ? [
          'FLATMEM has no hotplug: `mem_map` is one array, sized at boot, that can neither grow nor move.',
          'FLATMEM cannot grow',
        ]
      : ['This kernel is built without `MEMORY_HOTPLUG`.', 'no MEMORY_HOTPLUG'];
  return { ...refusal('EOPNOTSUPP', '', why, where, label), functions: [] };
}

export function withoutDevices(config: Config, where: Range<PhysAddr>): Refusal | undefined {
  if (config.zoneDevice) return undefined;
  const why = {
    flatmem: '`ZONE_DEVICE` needs hotplug and the vmemmap, and FLATMEM has neither.',
    classic:
      '`ZONE_DEVICE` needs the vmemmap: classic sparse has only whole arrays in RAM, so no subsections and no altmap.',
    vmemmap: 'This kernel is built without `ZONE_DEVICE`, which needs hotplug and hot-remove too.',
  }[config.model];
  return { ...refusal('EOPNOTSUPP', '', why, where, 'no ZONE_DEVICE'), functions: [] };
}

/** `mhp_get_pluggable_range`. Only private device memory needs no place in the linear map. */
export function pluggableRange(config: Config, needsMapping: boolean): Range<PhysAddr> {
  const end = pow2(config.maxPhysmemBits);
  const { linearMap, linearMapSize } = config;
  if (!needsMapping || linearMapSize === undefined) return { start: 0n, end };
  return { start: linearMap.origin, end: min(linearMap.origin + linearMapSize, end) };
}

export function outOfReach(
  config: Config,
  range: Range<PhysAddr>,
  needsMapping: boolean,
  errno: Errno,
): Refusal | undefined {
  const reach = pluggableRange(config, needsMapping);
  if (reach.start <= range.start && range.end <= reach.end) return undefined;
  return refusal(
    errno,
    'mhp_range_allowed',
    `This kernel can take memory only within ${formatRange(reach)}.`,
    range,
    'out of reach',
  );
}
