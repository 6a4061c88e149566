// Who holds a page, and who holds its device. Read from the source of mm/gup.c and mm/memremap.c.

import { runAt, touching } from '../base/runs';
import { divUp, type Pfn, sum } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { blockMapSize } from './altmap';
import { compoundHead, initialRefcount } from './device-pages';
import { isOnline } from './lookup';
import { isNamespace } from './namespace';
import type { Device, State, UsedPage } from './state';

/** What one `FOLL_PIN` adds to the count of a page that is not compound. */
export const GUP_PIN_COUNTING_BIAS = 1024;

export type HolderKind =
  | 'pagemapItself'
  | 'mappedPages'
  | 'mappedCompoundPages'
  | 'pagesHandedOut'
  | 'pageTableEntry'
  | 'pageItself'
  | 'plainPins';

/** One term of a count. A compound page counts each pin once, and any other page adds the bias for each. */
export type Holder<Count> = { count: Count } & ({ kind: HolderKind } | { kind: 'pins'; pins: number; biased: boolean });

export interface PagemapReferences {
  count: bigint;
  parts: Holder<bigint>[];
  /** `memunmap_pages` is waiting for the count to reach 0. */
  dying: boolean;
}

export interface References {
  /** The page that keeps the count: a compound page's head, otherwise the page itself. */
  head: Pfn;
  /** The head's `_refcount`. A tail's own is always 0. */
  count: number;
  parts: Holder<number>[];
  pins: number;
  /** No step has used this RAM page, so its count is the baseline: an anonymous page that one process maps. */
  assumed: boolean;
  /** The page is free, and what it held is now there. */
  movedTo?: Pfn;
  pagemap?: PagemapReferences;
}

export const usedPage = (state: State, pfn: Pfn): UsedPage | undefined => runAt(state.used ?? [], pfn);

/** The driver hands these pages out one by one, and gets each back through `page_free`. */
export const isGpuMemory = ({ type }: Device): boolean => type === 'private' || type === 'coherent';

export const pagesInUse = (state: State, device: Device): UsedPage[] =>
  touching(state.used ?? [], device).filter((page) => page.movedTo === undefined);

/** Online RAM that the page allocator could have given to a process. */
export function isProcessRam(config: Config, state: State, pfn: Pfn): boolean {
  if (!runAt(state.ram, pfn) || !isOnline(config, state, pfn)) return false;
  return pfn >= firstAfterMemmap(config, state, pfn);
}

/** With `memmap_on_memory` a block starts with its own struct pages. */
export function firstAfterMemmap(config: Config, state: State, pfn: Pfn): Pfn {
  if (state.blocks.length === 0 || !runAt(state.blocks, pfn / config.pagesPerBlock)?.memmapOnMemory) return pfn;
  const first = pfn - (pfn % config.pagesPerBlock) + divUp(blockMapSize(config), config.pageSize);
  return pfn < first ? first : pfn;
}

/** `pgmap->ref` */
export function pagemapReferences(state: State, device: Device): PagemapReferences {
  const dying = device.dying === true;
  // pagemap_range takes pfn_len references at once, and memunmap_pages drops them at once, whoever uses the pages.
  const bulk = dying || isGpuMemory(device) ? 0n : (device.end - device.firstPfn) / device.compoundPages;
  // zone_device_page_init, p2pmem_alloc_mmap
  const handedOut = isNamespace(device) ? 0n : BigInt(pagesInUse(state, device).length);
  const holders: Holder<bigint>[] = [
    { count: dying ? 0n : 1n, kind: 'pagemapItself' },
    { count: bulk, kind: device.compoundPages > 1n ? 'mappedCompoundPages' : 'mappedPages' },
    { count: handedOut, kind: 'pagesHandedOut' },
  ];
  const parts = holders.filter(({ count }) => count > 0n);
  return { count: sum(parts, ({ count }) => count), parts, dying };
}

function baseline(config: Config, device: Device | undefined, used: UsedPage | undefined): Holder<number>[] {
  const mapped: Holder<number>[] = [{ count: 1, kind: 'pageTableEntry' }];
  if (!device) return used?.movedTo === undefined ? mapped : [];
  const idle: Holder<number>[] = initialRefcount(config, device, device.firstPfn)
    ? [{ count: 1, kind: 'pageItself' }]
    : [];
  if (!used || used.movedTo !== undefined) return idle;
  if (isGpuMemory(device)) return mapped;
  // pci_p2pdma_unmap_mappings runs before memunmap_pages.
  if (device.type === 'p2pdma') return device.dying ? [] : mapped;
  // Older releases map a DAX page with insert_pfn, which takes no reference.
  return has(config, 'daxPagesCounted') ? [...idle, ...mapped] : idle;
}

/** Undefined where no process could map the page: a hole, offline memory, or the memory map itself. */
export function referencesOf(config: Config, state: State, pfn: Pfn): References | undefined {
  const device = runAt(state.devices, pfn);
  if (device ? pfn < device.firstPfn : !isProcessRam(config, state, pfn)) return undefined;
  const head = device ? compoundHead(device, pfn) : pfn;
  const used = usedPage(state, head);
  const pins = used?.pins ?? 0;
  // try_grab_folio
  const biased = !device || device.compoundPages === 1n;
  const pinned: Holder<number> = has(config, 'biasedPins')
    ? { count: biased ? pins * GUP_PIN_COUNTING_BIAS : pins, kind: 'pins', pins, biased }
    : { count: pins, kind: 'plainPins' };
  const parts = [...baseline(config, device, used), ...(pins ? [pinned] : [])];
  return {
    head,
    count: parts.reduce((total, { count }) => total + count, 0),
    parts,
    pins,
    assumed: !device && !used,
    movedTo: used?.movedTo,
    pagemap: device && pagemapReferences(state, device),
  };
}
