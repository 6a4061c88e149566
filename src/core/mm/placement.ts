import { clip, fromUnits, lengthOf, spanOf } from '../base/runs';
import { alignUp, type Bytes, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';

/** RAM that the kernel keeps mapped: all but HighMem. */
export function lowRam({ bootRam, zoneLimits }: Config) {
  const end = zoneLimits.find(({ name }) => name === 'Normal')?.end ?? 0n;
  return clip(bootRam, { start: 0n, end });
}

/**
 * Where an early allocation could land. The real place depends on every allocation before it, so this is only an
 * example: the top of the highest bank with room, as memblock allocates downwards.
 */
export function exampleAllocation(config: Config, size: Bytes): VirtAddr {
  const rounded = alignUp(size, config.pageSize);
  const bank = lowRam(config)
    .map((run) => fromUnits(run, config.pageSize))
    .findLast((range) => lengthOf(range) >= rounded);
  const address = bank ? bank.end - rounded : spanOf(config.bootRam).start * config.pageSize;
  return config.linearMap.start + address - config.linearMap.origin;
}
