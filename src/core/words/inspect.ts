// What the words of one struct page hold.

import type { Content, Inspection, Usage } from '../analysis/inspect';
import { formatAddress, formatCount, hex, plural } from '../base/format';
import { DEVICE_LABELS } from '../scenario/types';

const TITLES: Record<Exclude<Inspection['kind'], 'device'>, string> = {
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

export const pageTitle = (page: Inspection): string =>
  page.kind === 'device' ? DEVICE_LABELS[page.deviceType] : TITLES[page.kind];

const USAGES: Record<Usage, string> = {
  unwritten: 'not written',
  stale: 'void, or poisoned',
  null: 'NULL',
  emptyListNext: 'itself: on no list',
  emptyListPrev: 'itself',
  unmapped: '−1: not mapped',
  listNext: 'a free list, or an LRU list',
  listPrev: 'the other way along that list',
  anyMapping: 'its file or anon_vma, if any',
  offsetInMapping: 'its offset in that',
  ownerDataOrOrder: 'its owner’s, or a free block’s order',
  mapcountOrType: 'mappings − 1, or the page’s type',
  zeroOrUsers: '0 while free, else its users',
  nullUntilUsed: 'NULL until it is used',
  zeroUntilUsed: '0 until it is used',
  notYetMapped: '−1 until it is mapped',
  neverCounted: '−1, even while it is mapped',
  nullForDriver: 'NULL, for the driver',
  driverData: 'the driver’s own',
  anonVma: 'the process’s anon_vma',
  mappedOnce: '0: one mapping',
  tailMapping: 'TAIL_MAPPING',
  sharedWithEntireMapcount: 'and _entire_mapcount',
  sharedWithPagesMapped: 'and _nr_pages_mapped',
  mapcountsOfOwners: 'the mappings of two processes',
  owners: 'which two processes those are',
  sharedWithPincount: 'and _pincount',
};

export function contentText(content: Content): string {
  if (typeof content === 'string') return USAGES[content];
  switch (content.kind) {
    case 'number':
      return content.value < 0 ? `−${-content.value}` : `${content.value}`;
    case 'flags': {
      const { section, node, zone, set, order } = content;
      const field = (name: string, value?: bigint | number | string) =>
        value === undefined ? [] : [`${name} ${value}`];
      return [field('section', section), field('node', node), field('zone', zone), set, field('order', order)]
        .flat()
        .join(', ');
    }
    case 'pgmap':
      return `the dev_pagemap of the device at ${formatAddress(content.start)}`;
    case 'compoundHead':
      return `${hex(content.head)} + 1`;
    case 'compoundMask':
      return `the mask ${hex(content.mask)} + 1`;
    case 'references': {
      const { count, pins, assumed } = content.references;
      if (content.isTail) return `0; its head counts ${formatCount(count)}`;
      if (assumed) return `0 if free, ${count} if mapped once`;
      return pins ? `${formatCount(count)}, with ${plural(pins, 'pin')}` : formatCount(count);
    }
  }
}
