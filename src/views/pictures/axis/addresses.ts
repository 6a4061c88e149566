import { fromUnits, type Range } from '../../../core/base/runs';
import { type Pfn, type PhysAddr, pow2 } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';

export const addressesOf = (config: Config, pfns: Range<Pfn>): Range<PhysAddr> => fromUnits(pfns, config.pageSize);

export const addressSpace = (config: Config): Range<PhysAddr> => ({ start: 0n, end: pow2(config.maxPhysmemBits) });

export const allPfns = (config: Config): Range<Pfn> => ({
  start: 0n,
  end: pow2(config.maxPhysmemBits - config.pageShift),
});
