// One struct page, word by word, as include/linux/mm_types.h lays it out.

import { formatAddress, formatCount, hex, plural } from '../base/format';
import { runAt } from '../base/runs';
import { log2, type Pfn, type VirtAddr } from '../base/units';
import type { Config } from '../kernel/config';
import { compoundHead, initialRefcount } from '../mm/device-pages';
import { isOnline, isValid, pfnToPage } from '../mm/lookup';
import { type Nature, natureOf } from '../mm/nature';
import { isGpuMemory, type References, referencesOf, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import { DEVICE_LABELS } from '../scenario/types';

export interface Word {
  /** The member of the union that is in use. */
  name: string;
  value: string;
  /** It lies where a page of RAM has `lru`. */
  overlaid?: boolean;
}

export interface Inspection {
  pfn: Pfn;
  address: VirtAddr;
  kind: Nature['kind'];
  title: string;
  node?: number;
  /** One for each of `wordOffsets`. */
  words: Word[];
  online: boolean;
  /** Whether it can ever be on a free list as it is. */
  freeList: boolean;
  /** Its number in sysfs. */
  block?: bigint;
}

/** `flags`, the five words of the big union, `_mapcount` and `_refcount`. Options add the rest. */
export function wordOffsets({ wordBits }: Config): number[] {
  const word = wordBits / 8;
  return [...Array.from({ length: 7 }, (_, at) => at * word), 6 * word + 4];
}

const TITLES: Record<Exclude<Nature['kind'], 'device'>, string> = {
  allocated: 'Not initialised',
  deferred: 'Deferred RAM',
  offline: 'Offline RAM',
  vacated: 'Vacated',
  info: 'Info block',
  memblock: 'RAM, not yet usable',
  ram: 'RAM',
  hole: 'Hole',
  selfHosted: 'RAM holding struct pages',
  altmap: 'Altmap',
};

/** `__init_single_page` */
const FRESH = {
  flags: '',
  'lru.next': 'itself: on no list',
  'lru.prev': 'itself',
  mapping: 'NULL',
  index: '0',
  private: '0',
  _mapcount: '−1: not mapped',
  _refcount: '1',
};

/** Whether a page of RAM is free or in use is left to chance, so both are told. */
const IN_SERVICE = {
  ...FRESH,
  'lru.next': 'a free list, or an LRU list',
  'lru.prev': 'the other way along that list',
  mapping: 'its file or anon_vma, if any',
  index: 'its offset in that',
  private: 'its owner’s, or a free block’s order',
  _mapcount: 'mappings − 1, or the page’s type',
  _refcount: '0 while free, else its users',
};

const wordsOf = (values: Record<string, string>): Word[] =>
  Object.entries(values).map(([name, value]) => ({ name, value }));

/** `__init_zone_device_page`, `memmap_init_compound` */
function deviceWords(config: Config, state: State, pfn: Pfn, device: Device, links: string): Word[] {
  const head = compoundHead(device, pfn);
  const isHead = head === pfn && device.compoundPages > 1n;
  const order = pfn === head + 1n ? `, order ${log2(device.compoundPages)}` : '';
  const words = wordsOf({
    ...FRESH,
    flags: `${links}, PG_reserved${isHead ? ', PG_head' : ''}${order}`,
    index: head === pfn ? '0 until it is used' : '0',
    mapping: head === pfn ? 'NULL until it is used' : 'TAIL_MAPPING',
    _mapcount: head === pfn ? '−1 until it is mapped' : '−1',
    _refcount: `${initialRefcount(device, pfn)}`,
  });
  const overlay = (at: number, name: string, value: string) => words.splice(at, 1, { name, value, overlaid: at < 3 });
  overlay(1, 'pgmap', `the dev_pagemap for ${formatAddress(device.start * config.pageSize)}`);
  overlay(2, 'zone_device_data', head === pfn ? 'NULL, for the driver' : 'NULL');
  const used = usedPage(state, pfn);
  if (isGpuMemory(device) && used && used.movedTo === undefined) {
    overlay(2, 'zone_device_data', 'the driver’s own');
    overlay(3, 'mapping', 'the process’s anon_vma');
    overlay(4, 'index', 'its offset in that');
    overlay(6, '_mapcount', '0: one mapping');
  }
  if (head === pfn) return words;
  overlay(1, 'compound_head', `${hex(pfnToPage(config, state, head) ?? 0n)} + 1`);
  // prep_compound_head runs once the first tail is written, so what it puts in the second, _deferred_list, is overwritten.
  if (pfn !== head + 1n) return words;
  if (config.wordBits === 64) {
    overlay(2, '_large_mapcount', 'and _entire_mapcount');
    overlay(3, '_nr_pages_mapped', 'and _pincount');
    overlay(4, '_folio_nr_pages', `${device.compoundPages}`);
  } else {
    overlay(2, '_large_mapcount', '−1');
    overlay(3, '_entire_mapcount', '−1');
    overlay(4, '_nr_pages_mapped', '0');
    overlay(5, '_pincount', `${usedPage(state, head)?.pins ?? 0}`);
  }
  return words;
}

function wordsFor(config: Config, state: State, pfn: Pfn, nature: Nature): Word[] {
  if (!nature.owner) {
    const value = nature.kind === 'offline' || nature.kind === 'vacated' ? 'void, or poisoned' : 'not written';
    return Object.keys(FRESH).map((name) => ({ name, value }));
  }
  const { section, node } = config.flags;
  const links = [
    section.width > 0 && `section ${pfn / config.pagesPerSection}`,
    node.width > 0 && `node ${nature.owner.node}`,
    `zone ${nature.owner.zone}`,
  ]
    .filter(Boolean)
    .join(', ');
  if (nature.kind === 'device') return deviceWords(config, state, pfn, nature.device, links);
  if (nature.kind === 'ram') return wordsOf({ ...IN_SERVICE, flags: links });
  const flag = { memblock: '', hole: ', PG_reserved', altmap: ', PG_reserved', selfHosted: ', PG_vmemmap_self_hosted' };
  return wordsOf({ ...FRESH, flags: links + flag[nature.kind] });
}

function countOf({ head, count, pins, assumed }: References, pfn: Pfn): string {
  if (head !== pfn) return `0; its head counts ${formatCount(count)}`;
  if (assumed) return `0 if free, ${count} if mapped once`;
  return pins ? `${formatCount(count)}, with ${plural(pins, 'pin')}` : formatCount(count);
}

/** Undefined where the PFN has no struct page. */
export function inspectPage(config: Config, state: State, pfn: Pfn): Inspection | undefined {
  const address = pfnToPage(config, state, pfn);
  if (address === undefined || !isValid(config, state, pfn)) return undefined;
  const nature = natureOf(config, state, pfn);
  const block = pfn / config.pagesPerBlock;
  const words = wordsFor(config, state, pfn, nature);
  const references = nature.kind === 'ram' || nature.kind === 'device' ? referencesOf(config, state, pfn) : undefined;
  return {
    pfn,
    address,
    kind: nature.kind,
    title: nature.kind === 'device' ? DEVICE_LABELS[nature.device.type] : TITLES[nature.kind],
    node: nature.owner?.node,
    words: references ? words.with(-1, { name: '_refcount', value: countOf(references, pfn) }) : words,
    online: isOnline(config, state, pfn),
    freeList: nature.kind === 'ram',
    // A device can lie in the hole of a block of RAM, but sysfs does not manage it.
    block: runAt(state.blocks, block) && !runAt(state.devices, pfn) ? block : undefined,
  };
}
