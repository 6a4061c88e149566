// struct vmem_altmap: struct pages stored in the memory that they describe.

import type { Range } from '../base/runs';
import { alignUp, type Bytes, isAligned, type PhysAddr, type VirtAddr } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { blockSize, pageblockSize } from '../kernel/sizes';

/** `altmap_alloc_block_buf`: each allocation is aligned to its own size, and what that skips is lost. */
export function allocateFromAltmap(free: Range<PhysAddr>, bytes: Bytes, pageSize: Bytes): Range<PhysAddr> {
  const start = alignUp(free.start, pageSize);
  return { start, end: start + bytes };
}

export const blockMapSize = (config: Config): Bytes => config.pagesPerBlock * config.structPageSize;

/** `mhp_supports_memmap_on_memory` */
export const supportsMemmapOnMemory = (config: Config): boolean =>
  has(config, 'memmapOnMemory') &&
  config.model === 'vmemmap' &&
  !hotplugRules(config).noMemmapOnMemory &&
  isAligned(blockMapSize(config), config.pmdSize) &&
  isAligned(blockMapSize(config), pageblockSize(config));

/** With `memmap_on_memory`, a block's struct pages fill its own start. */
export function selfHostedAddress(config: Config, page: VirtAddr): PhysAddr {
  const offset = page - config.vmemmap;
  return (offset / blockMapSize(config)) * blockSize(config) + (offset % blockMapSize(config));
}
