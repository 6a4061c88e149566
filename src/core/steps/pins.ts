// pin_user_pages and unpin_user_page, from mm/gup.c.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { compoundHead } from '../mm/device-pages';
import { isNamespace } from '../mm/namespace';
import { isGpuMemory, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import { backToRam } from './hmm';
import { type Applied, type Refusal, type Result, refused } from './outcome';
import { finishingUnmap } from './unmap';
import {
  countOf,
  EXAMPLE_RAM,
  exampleRamPage,
  noFreeRam,
  notMapped,
  pageName,
  pageRefusal,
  whereNow,
  withMove,
  withPage,
} from './used-pages';

const ENTRY = 'pin_user_pages';

const inMovable = (state: State, pfn: Pfn) => runAt(state.owners, pfn)?.zone === 'Movable';

/** In the order that the kernel finds out. */
function whyNotPin(config: Config, state: State, { pfn, longterm, p2pdma }: StepOf<'pin'>): Refusal | undefined {
  const no = (result: Result, at: string, why: string, label: string) =>
    pageRefusal(config, pfn, result, at, why, label);
  if (longterm && p2pdma) {
    const why = '`FOLL_LONGTERM` and `FOLL_PCI_P2PDMA` may not be given together.';
    return no('EINVAL', 'is_valid_gup_args', why, 'flags conflict');
  }
  const unmapped = notMapped(config, state, pfn, '__get_user_pages');
  if (unmapped) return unmapped;
  const device = runAt(state.devices, pfn);
  if (longterm && device?.type === 'fsdax') {
    const why = 'An fsdax page cannot be pinned long-term: the filesystem must stay able to take its block back.';
    return no('EOPNOTSUPP', 'check_vma_flags', why, 'no long-term pin');
  }
  if (device?.unlisted && isNamespace(device)) {
    const why = 'A refused request made the kernel forget this pagemap, and a DAX page cannot be pinned without it.';
    return no('EFAULT', 'get_dev_pagemap', why, 'pagemap forgotten');
  }
  if (device?.type === 'p2pdma' && !p2pdma) {
    const why = 'A BAR page is given only to a caller that says with `FOLL_PCI_P2PDMA` that it can handle one.';
    return no('EREMOTEIO', 'try_grab_folio', why, 'needs FOLL_PCI_P2PDMA');
  }
  if (!longterm || !usedPage(state, pfn)?.pins) return undefined;
  const stuck = (place: string) =>
    `A long-term pin must first move the page out of ${place}, and an earlier pin holds it there.`;
  if (device?.type === 'coherent') return no('EBUSY', 'migrate_device_coherent_folio', stuck('the GPU'), 'pinned');
  if (inMovable(state, pfn)) return no('ENOMEM', 'migrate_longterm_unpinnable_folios', stuck('zone Movable'), 'pinned');
  return undefined;
}

/** `folio_is_longterm_pinnable` */
function outOfMovable(config: Config, state: State, from: Pfn): Applied {
  const at = 'migrate_longterm_unpinnable_folios';
  const to = exampleRamPage(config, state);
  if (to === undefined) return { state, outcome: noFreeRam(config, from, 'ENOMEM', at) };
  return {
    state: withMove(state, from, to),
    outcome: {
      result: 'ok',
      sentence: `A long-term pin would keep zone Movable from going offline, so ${pageName(from)} first moves to ${pageName(to)}.`,
      functions: [at],
      caveat: EXAMPLE_RAM,
      use: { kind: 'move', from, to, calls: [] },
    },
  };
}

function pagemapNote(device: Device | undefined, first: boolean): string {
  if (!device || isGpuMemory(device)) return '';
  if (isNamespace(device)) return ' The pin does not hold the pagemap.';
  return first ? ' The process was given the page from the BAR, which holds the pagemap until it is freed.' : '';
}

/** `try_grab_folio` */
function pinInPlace(config: Config, before: State, pfn: Pfn): Applied {
  const device = runAt(before.devices, pfn);
  const head = device ? compoundHead(device, pfn) : pfn;
  const pins = (usedPage(before, head)?.pins ?? 0) + 1;
  const state = withPage(before, head, { pins });
  const whose = head === pfn ? 'its count' : `the count of its compound head, ${pageName(head)},`;
  const change = `goes from ${countOf(config, before, pfn)} to ${countOf(config, state, pfn)}`;
  return {
    state,
    outcome: {
      result: 'ok',
      sentence: `${pageName(pfn)} is pinned: ${whose} ${change}.${pagemapNote(device, pins === 1)}`,
      functions: [ENTRY, 'try_grab_folio'],
    },
  };
}

function moveBeforePin(config: Config, state: State, pfn: Pfn, longterm: boolean): Applied | undefined {
  const device = runAt(state.devices, pfn);
  if (device?.type === 'private' || (longterm && device?.type === 'coherent'))
    return backToRam(config, state, pfn, device);
  return longterm && inMovable(state, pfn) ? outOfMovable(config, state, pfn) : undefined;
}

export function pin(config: Config, before: State, step: StepOf<'pin'>): Applied {
  const pfn = whereNow(before, step.pfn);
  const why = whyNotPin(config, before, { ...step, pfn });
  if (why) return refused(before, ENTRY, why);
  const moved = moveBeforePin(config, before, pfn, step.longterm);
  if (!moved) return pinInPlace(config, before, pfn);
  if (moved.outcome.result !== 'ok') return refused(before, ENTRY, moved.outcome);
  const { state, outcome } = pinInPlace(config, moved.state, whereNow(moved.state, pfn));
  return finishingUnmap(config, before, runAt(before.devices, pfn), {
    state,
    outcome: {
      ...moved.outcome,
      sentence: `${moved.outcome.sentence} ${outcome.sentence}`,
      functions: [ENTRY, ...moved.outcome.functions, 'try_grab_folio'],
    },
  });
}

export function unpin(config: Config, before: State, step: StepOf<'unpin'>): Applied {
  const pfn = whereNow(before, step.pfn);
  const device = runAt(before.devices, pfn);
  const head = device && pfn >= device.firstPfn ? compoundHead(device, pfn) : pfn;
  const pins = (usedPage(before, head)?.pins ?? 0) - 1;
  if (pins < 0) {
    const why = `${pageName(pfn)} is not pinned. The kernel does not refuse this: it would drop references that belong to others.`;
    return { state: before, outcome: pageRefusal(config, pfn, 'crash', 'unpin_user_page', why, 'not pinned') };
  }
  const idle = pins === 0 && device && !isGpuMemory(device);
  const state = withPage(before, head, idle ? undefined : { pins });
  const freed = idle && device.type === 'p2pdma';
  const whose = head === pfn ? 'its count' : `the count of its compound head, ${pageName(head)},`;
  const from = countOf(config, before, pfn);
  return finishingUnmap(config, before, device, {
    state,
    outcome: {
      result: 'ok',
      sentence: freed
        ? `${pageName(pfn)} is unpinned and no longer mapped: its count goes from ${from} to 0, \`page_free\` returns it to the BAR and lets go of the pagemap, and the count is reset to 1.`
        : `${pageName(pfn)} is unpinned: ${whose} goes from ${from} to ${countOf(config, state, pfn)}.`,
      functions: ['unpin_user_page', 'gup_put_folio', ...(freed ? ['free_zone_device_folio', 'p2pdma_page_free'] : [])],
    },
  });
}
