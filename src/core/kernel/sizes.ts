// The sizes of a kernel's sections, blocks and other units, in bytes.

import { totalLength } from '../base/runs';
import { type Bytes, pow2 } from '../base/units';
import type { Config } from './config';

export const subsectionSize = (config: Config): Bytes => config.pagesPerSubsection * config.pageSize;

export const sectionSize = (config: Config): Bytes => config.pagesPerSection * config.pageSize;

/** `memory_block_size_bytes` */
export const blockSize = (config: Config): Bytes => config.pagesPerBlock * config.pageSize;

export const pageblockSize = (config: Config): Bytes => pow2(config.pageblockOrder) * config.pageSize;

/** The page that maps a whole section's part of the vmemmap. */
export const vmemmapPageSize = (config: Config): Bytes => (config.hugeVmemmap ? config.pmdSize : config.pageSize);

export const bootRamBytes = (config: Config): Bytes => totalLength(config.bootRam) * config.pageSize;
