// One struct page, word by word, as include/linux/mm_types.h lays it out.

import { runAt } from '../base/runs';
import { log2, type Pfn, type PhysAddr, type VirtAddr } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { ZoneName } from '../kernel/arch/types';
import type { Config } from '../kernel/config';
import { compoundHead, initialRefcount } from '../mm/device-pages';
import { isOnline, isValid, pfnToPage } from '../mm/lookup';
import { isNamespace } from '../mm/namespace';
import { type Nature, natureOf } from '../mm/nature';
import { isGpuMemory, type References, referencesOf, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { DeviceType } from '../scenario/types';

/** What a word is used for, where that is all there is to say about its value. */
export type Usage =
  | 'unwritten'
  | 'stale'
  | 'null'
  | 'emptyListNext'
  | 'emptyListPrev'
  | 'unmapped'
  // A page of RAM in service has these.
  | 'listNext'
  | 'listPrev'
  | 'anyMapping'
  | 'offsetInMapping'
  | 'ownerDataOrOrder'
  | 'mapcountOrType'
  | 'zeroOrUsers'
  // A device's page has these.
  | 'nullUntilUsed'
  | 'zeroUntilUsed'
  | 'notYetMapped'
  | 'neverCounted'
  | 'nullForDriver'
  | 'driverData'
  | 'anonVma'
  | 'mappedOnce'
  // A tail page has these.
  | 'tailMapping'
  | 'sharedWithEntireMapcount'
  | 'sharedWithPagesMapped'
  | 'mapcountsOfOwners'
  | 'owners'
  | 'sharedWithPincount';

/** The section and the node are absent where the build has no bits for them. */
interface Flags {
  kind: 'flags';
  section?: bigint;
  node?: number;
  zone: ZoneName;
  set: readonly ('PG_reserved' | 'PG_head' | 'PG_vmemmap_self_hosted')[];
  /** The first tail of a compound page holds its order. */
  order?: number;
}

export type Content =
  | Usage
  | Flags
  | { kind: 'number'; value: number }
  | { kind: 'pgmap'; start: PhysAddr }
  | { kind: 'compoundHead'; head: VirtAddr }
  /** A mask that turns the tail's own address into its head's. */
  | { kind: 'compoundMask'; mask: bigint }
  | { kind: 'references'; references: References; isTail: boolean };

export interface Word {
  /** The member of the union that is in use. */
  name: string;
  content: Content;
  /** It lies where a page of RAM has `lru`. */
  overlaid?: boolean;
}

export type Inspection = {
  pfn: Pfn;
  address: VirtAddr;
  node?: number;
  /** One for each of `wordOffsets`. */
  words: Word[];
  online: boolean;
  /** Whether it can ever be on a free list as it is. */
  freeList: boolean;
  /** The number of its memory block in sysfs. */
  block?: bigint;
} & ({ kind: Exclude<Nature['kind'], 'device'> } | { kind: 'device'; deviceType: DeviceType });

/** The offsets of `flags`, the five words of the big union, `_mapcount` and `_refcount`. Any later field is optional. */
export function wordOffsets({ wordBits }: Config): number[] {
  const word = wordBits / 8;
  return [...Array.from({ length: 7 }, (_, at) => at * word), 6 * word + 4];
}

const number = (value: number | bigint): Content => ({ kind: 'number', value: Number(value) });

/** `__init_single_page` */
const FRESH: Record<string, Content> = {
  'lru.next': 'emptyListNext',
  'lru.prev': 'emptyListPrev',
  mapping: 'null',
  index: number(0),
  private: number(0),
  _mapcount: 'unmapped',
  _refcount: number(1),
};

/** Whether a page of RAM is free or in use is left to chance, so these cover both. */
const IN_SERVICE: Record<string, Content> = {
  'lru.next': 'listNext',
  'lru.prev': 'listPrev',
  mapping: 'anyMapping',
  index: 'offsetInMapping',
  private: 'ownerDataOrOrder',
  _mapcount: 'mapcountOrType',
  _refcount: 'zeroOrUsers',
};

const wordsOf = (contents: Record<string, Content>): Word[] =>
  Object.entries(contents).map(([name, content]) => ({ name, content }));

/** `__init_zone_device_page`, `memmap_init_compound` */
function deviceWords(config: Config, state: State, pfn: Pfn, device: Device, flags: Flags): Word[] {
  const head = compoundHead(device, pfn);
  const isHead = head === pfn && device.compoundPages > 1n;
  // `insert_pfn` maps a DAX page without counting it, where `vm_insert_page` and migration count the other kinds.
  const mapcount = isNamespace(device) && !has(config, 'daxPagesCounted') ? 'neverCounted' : 'notYetMapped';
  const words = wordsOf({
    flags: {
      ...flags,
      set: isHead ? ['PG_reserved', 'PG_head'] : ['PG_reserved'],
      order: pfn === head + 1n ? log2(device.compoundPages) : undefined,
    },
    ...FRESH,
    index: head === pfn ? 'zeroUntilUsed' : number(0),
    mapping: head === pfn ? 'nullUntilUsed' : 'tailMapping',
    _mapcount: head === pfn ? mapcount : number(-1),
    _refcount: number(initialRefcount(config, device, pfn)),
  });
  const overlay = (at: number, name: string, content: Content) =>
    words.splice(at, 1, { name, content, overlaid: at < 3 });
  overlay(1, 'pgmap', { kind: 'pgmap', start: device.start * config.pageSize });
  overlay(2, 'zone_device_data', head === pfn ? 'nullForDriver' : 'null');
  const used = usedPage(state, pfn);
  if (isGpuMemory(device) && used && used.movedTo === undefined) {
    overlay(2, 'zone_device_data', 'driverData');
    overlay(3, 'mapping', 'anonVma');
    overlay(4, 'index', 'offsetInMapping');
    overlay(6, '_mapcount', 'mappedOnce');
  }
  if (head === pfn) return words;
  const renamed = has(config, 'compoundInfo');
  overlay(
    1,
    renamed ? 'compound_info' : 'compound_head',
    renamed && config.canTrimHugePages
      ? { kind: 'compoundMask', mask: BigInt.asUintN(config.wordBits, -device.compoundPages * config.structPageSize) }
      : { kind: 'compoundHead', head: pfnToPage(config, state, head) ?? 0n },
  );
  if (has(config, 'folioOwnerFields') && config.wordBits === 64) {
    if (pfn === head + 1n) {
      overlay(2, '_large_mapcount', 'sharedWithPagesMapped');
      overlay(3, '_entire_mapcount', 'sharedWithPincount');
      overlay(4, '_mm_id_mapcount', 'mapcountsOfOwners');
      overlay(5, '_mm_ids', 'owners');
    } else if (pfn === head + 2n) {
      overlay(2, '_deferred_list.next', 'emptyListNext');
      overlay(3, '_deferred_list.prev', 'emptyListPrev');
    }
    return words;
  }
  // Only the first tail keeps fields of the folio. prep_compound_head also puts _deferred_list in the second tail, but
  // it runs before that tail is initialised, so the list is overwritten.
  if (pfn !== head + 1n) return words;
  if (config.wordBits === 64) {
    overlay(2, '_large_mapcount', 'sharedWithEntireMapcount');
    overlay(3, '_nr_pages_mapped', 'sharedWithPincount');
    overlay(4, '_folio_nr_pages', number(device.compoundPages));
  } else {
    overlay(2, '_large_mapcount', number(-1));
    overlay(3, '_entire_mapcount', number(-1));
    overlay(4, '_nr_pages_mapped', number(0));
    overlay(5, '_pincount', number(usedPage(state, head)?.pins ?? 0));
  }
  return words;
}

const FLAGS_SET = {
  memblock: [],
  hole: ['PG_reserved'],
  altmap: ['PG_reserved'],
  selfHosted: ['PG_vmemmap_self_hosted'],
} as const;

function wordsFor(config: Config, state: State, pfn: Pfn, nature: Nature): Word[] {
  if (!nature.owner) {
    const content = nature.kind === 'offline' || nature.kind === 'vacated' ? 'stale' : 'unwritten';
    return ['flags', ...Object.keys(FRESH)].map((name) => ({ name, content }));
  }
  const flags: Flags = {
    kind: 'flags',
    section: config.flags.section.width > 0 ? pfn / config.pagesPerSection : undefined,
    node: config.flags.node.width > 0 ? nature.owner.node : undefined,
    zone: nature.owner.zone,
    set: [],
  };
  if (nature.kind === 'device') return deviceWords(config, state, pfn, nature.device, flags);
  if (nature.kind === 'ram') return wordsOf({ flags, ...IN_SERVICE });
  return wordsOf({ flags: { ...flags, set: FLAGS_SET[nature.kind] }, ...FRESH });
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
    ...(nature.kind === 'device' ? { kind: 'device', deviceType: nature.device.type } : { kind: nature.kind }),
    node: nature.owner?.node,
    words: references
      ? words.with(-1, {
          name: '_refcount',
          content: { kind: 'references', references, isTail: references.head !== pfn },
        })
      : words,
    online: isOnline(config, state, pfn),
    freeList: nature.kind === 'ram',
    // A device can lie in the hole of a block of RAM, but sysfs does not manage it.
    block: runAt(state.blocks, block) && !runAt(state.devices, pfn) ? block : undefined,
  };
}
