// What a kernel must have been built with, and how far it can reach.

import type { Range } from '../base/runs';
import { min, type PhysAddr, pow2 } from '../base/units';
import { hotplugRules, offersHotplug } from '../kernel/arch';
import { type ChangeName, has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import type { Cause } from './causes';
import { type Errno, type Refusal, refusal } from './outcome';

/** No kernel function refuses such a step, because the code for it is not built. */
const notBuilt = (cause: Cause, where: Range<PhysAddr>): Refusal => ({
  ...refusal('EOPNOTSUPP', '', cause, where),
  functions: [],
});

export function withoutHotplug(config: Config, where: Range<PhysAddr>): Refusal | undefined {
  if (config.hotplug) return undefined;
  if (config.model === 'flatmem') return notBuilt({ kind: 'flatmemCannotGrow' }, where);
  return (
    beforeRelease(config, hotplugRules(config).addCameWith, where) ??
    notBuilt({ kind: offersHotplug(config) ? 'noHotplug' : 'hotplugNeedsVmemmap' }, where)
  );
}

/** Refuses a step whose code came only with a later release. */
export function beforeRelease(
  config: Config,
  change: ChangeName | undefined,
  where: Range<PhysAddr>,
): Refusal | undefined {
  return change && !has(config, change)
    ? notBuilt({ kind: 'notInRelease', change, version: config.version }, where)
    : undefined;
}

export const withoutHotRemove = (config: Config, where: Range<PhysAddr>): Refusal | undefined =>
  withoutHotplug(config, where) ?? beforeRelease(config, hotplugRules(config).removeCameWith, where);

export function withoutDevices(config: Config, where: Range<PhysAddr>): Refusal | undefined {
  return config.zoneDevice ? undefined : notBuilt({ kind: 'noZoneDevice', model: config.model }, where);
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
  const cause: Cause = { kind: 'outOfReach', reach };
  const late = hotplugRules(config).checksReachLate && range.end <= pow2(config.maxPhysmemBits);
  return late
    ? refusal('EFAULT', 'arch_create_linear_mapping', cause, range)
    : refusal(errno, 'mhp_range_allowed', cause, range);
}
