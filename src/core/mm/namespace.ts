// drivers/nvdimm/pfn_devs.c: how a pmem namespace is divided.

import type { Range } from '../base/runs';
import { alignDown, alignUp, type Bytes, KiB, max, min, type PhysAddr, pow2 } from '../base/units';
import { hotplugRules } from '../kernel/arch';
import type { Config } from '../kernel/config';
import { subsectionSize } from '../kernel/sizes';
import type { StepOf } from '../scenario/types';

type MapDevice = StepOf<'mapDevice'>;

/** The driver sets this much aside for each page, whatever `sizeof(struct page)` is. */
export const MAX_STRUCT_PAGE_SIZE = 64n;

export interface Namespace extends Range<PhysAddr> {
  readonly map: 'dev' | 'mem';
  readonly align: Bytes;
  /** The end of the info block. From here to the data is the altmap, or with `map=mem` padding. */
  readonly infoEnd: PhysAddr;
  /** What the namespace offers. It is empty or backwards if the alignment leaves nothing. */
  readonly data: Range<PhysAddr>;
}

export const isNamespace = ({ type }: Pick<MapDevice, 'type'>): boolean => type === 'fsdax' || type === 'devdax';

/** `nd_pfn_supported_alignments`, with transparent huge pages. No driver runs on the toy, so it takes any power of two. */
export function supportedAlignments(config: Config): Bytes[] {
  const { arch, mmu, pageSize, pmdSize, tableSpans } = config;
  if (arch === 'toy') return Array.from({ length: 64 }, (_, bits) => pow2(bits));
  // hash__has_transparent_hugepage
  if (mmu === 'hash' && pageSize < 64n * KiB) return [pageSize];
  return [pageSize, pmdSize, ...(hotplugRules(config).hugePuds ? tableSpans.slice(1, 2) : [])];
}

/** `nd_pfn_default_alignment` is a PMD, if that is offered. The toy's PMD spans all of its addresses, so there it is a subsection. */
export const defaultAlignment = (config: Config): Bytes =>
  config.arch === 'toy' ? subsectionSize(config) : (supportedAlignments(config)[1] ?? config.pageSize);

/** `memremap_compat_align`: a namespace and its data start on a multiple of this, whatever alignment is asked for. */
export const namespaceUnit = (config: Config): Bytes => hotplugRules(config).namespaceUnit ?? subsectionSize(config);

/** The largest alignment that wastes no more than the smallest does. */
export const finestAlignment = (config: Config): Bytes =>
  supportedAlignments(config).findLast((size) => size <= namespaceUnit(config)) ?? config.pageSize;

/** `nd_pfn_init` */
export function layOutNamespace(config: Config, step: Pick<MapDevice, 'start' | 'size' | 'map' | 'align'>): Namespace {
  const { start, size, map = 'mem' } = step;
  const align = max(step.align ?? defaultAlignment(config), namespaceUnit(config));
  // The info block takes 8 KiB on every real machine. The toy's is smaller, or it would fill half the address space.
  const infoSize = min(8n * KiB, 2n * config.pageSize);
  const mapSize = map === 'dev' ? (MAX_STRUCT_PAGE_SIZE * max(size - infoSize, 0n)) / config.pageSize : 0n;
  return {
    start,
    end: start + size,
    map,
    align,
    infoEnd: start + alignUp(infoSize, config.pageSize),
    data: {
      start: alignUp(start + infoSize + alignDown(mapSize, MAX_STRUCT_PAGE_SIZE), align),
      end: alignDown(start + size, align),
    },
  };
}
