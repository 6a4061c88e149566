// Whose struct page it is.

import type { StepOf } from '../../analysis/trace/types';
import { hex } from '../../base/format';
import { spanOf } from '../../base/runs';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import { compoundHead, initialRefcount } from '../../mm/device-pages';
import type { Device, OwnerRun } from '../../mm/state';
import { DEVICE_LABELS } from '../../scenario/types';
import type { Working } from './lookup';

const UNOWNED = {
  allocated: ['nobody’s yet: not initialised', 'It is allocated, but holds nothing until `free_area_init`.'],
  deferred: [
    'nobody’s yet: deferred',
    '`defer_init` left it for `deferred_init_memmap`, unless boot reserves or needs the page before then.',
  ],
  offline: [
    'nobody’s: [[offline]]',
    'It gets a zone when its [[memory block]] goes [[online]]. Until then it is void (poisoned, with `DEBUG_VM`), and `pfn_to_online_page` gives NULL.',
  ],
  vacated: [
    'nobody’s: its memory is gone',
    '`remove_pfn_range_from_zone` left it void (poisoned, with `DEBUG_VM`). An [[early section]] keeps its map all the same.',
  ],
  info: [
    'nobody’s: not initialised',
    'The frame holds the namespace’s info block, which the [[altmap]] reserves and `memmap_init_range` skips.',
  ],
} as const;

const lineOf = ({ node, zone }: OwnerRun) => `node ${node} · \`ZONE_${zone.toUpperCase()}\``;

function ofDevice(config: Config, line: string, device: Device, pfn: Pfn): Working {
  const head = compoundHead(device, pfn);
  const notes = [
    `A page of ${DEVICE_LABELS[device.type]}: never [[online]], never free, and in no sysfs block.`,
    head !== pfn && `It is a tail of the [[compound page]] at PFN ${hex(head)}.`,
    device.unlisted && '`get_dev_pagemap` has lost this device, since a request around it was refused.',
    device.dying && 'Its unmap is waiting, so `get_dev_pagemap` no longer finds it.',
  ];
  return {
    lines: [line, `\`_refcount\` starts at ${initialRefcount(config, device, pfn)}`],
    note: notes.filter(Boolean).join(' '),
  };
}

export function ownerWorking(config: Config, pfn: Pfn, { nature, online }: StepOf<'owner'>): Working {
  if (nature.kind === 'info' && nature.earlier) {
    const note = `${UNOWNED.info[1]} An [[early section]] keeps what was there (poisoned, with \`DEBUG_VM\`).`;
    return { lines: [`${lineOf(nature.earlier)}, left over`], note };
  }
  if (!nature.owner) {
    const [line, note] = UNOWNED[nature.kind];
    return { lines: [line], note };
  }
  const line = lineOf(nature.owner);
  if (nature.kind === 'device') return ofDevice(config, line, nature.device, pfn);
  const notes = config.flags.nodeLeftOut ? ['The node does not fit in `page->flags`, so its section records it.'] : [];
  if (!online) notes.push('`pfn_to_online_page` gives NULL.');
  if (nature.kind === 'ram') return { lines: [line], note: notes.join(' ') };
  // `init_unavailable_range` gives a hole the node and zone of its neighbour.
  const source = pfn < spanOf(config.bootRam).end ? 'the next RAM above' : 'the last RAM, as none lies above';
  const why = {
    hole: `A hole’s page is never handed out. It takes the node and zone of ${source}.`,
    memblock: 'It is initialised but not yet usable: [[memblock]] keeps the page until `memblock_free_all`.',
    selfHosted: 'With `memmap_on_memory` this frame holds its own block’s struct pages, so it is never handed out.',
    altmap: 'The frame is set aside for the [[altmap]]. It has no [[pagemap]] pointer, and is never handed out.',
  }[nature.kind];
  const reserved = nature.kind === 'hole' || nature.kind === 'altmap' ? ' · `PG_reserved`' : '';
  return { lines: [line + reserved], note: [why, ...notes].join(' ') };
}
