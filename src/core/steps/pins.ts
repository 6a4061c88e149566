// pin_user_pages and unpin_user_page, from mm/gup.c.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { compoundHead, freeCallback } from '../mm/device-pages';
import { isNamespace } from '../mm/namespace';
import { isGpuMemory, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Cause } from './causes';
import type { PagemapHold } from './effects';
import { backToRam } from './hmm';
import type { Errno } from './outcome';
import { type Applied, followedBy, type Refusal, refused, success } from './outcome';
import { finishingUnmap } from './unmap';
import { countOf, exampleRamPage, noFreeRam, notMapped, pageRefusal, whereNow, withMove, withPage } from './used-pages';

const ENTRY = 'pin_user_pages';

const inMovable = (state: State, pfn: Pfn) => runAt(state.owners, pfn)?.zone === 'Movable';

/** The checks are in the order in which the kernel makes them. */
function whyNotPin(config: Config, state: State, { pfn, longterm, p2pdma }: StepOf<'pin'>): Refusal | undefined {
  const no = (result: Errno, at: string, cause: Cause) => pageRefusal(config, pfn, result, at, cause);
  if (longterm && p2pdma) return no('EINVAL', 'is_valid_gup_args', { kind: 'pinFlagsConflict' });
  const unmapped = notMapped(config, state, pfn, '__get_user_pages');
  if (unmapped) return unmapped;
  const device = runAt(state.devices, pfn);
  if (longterm && device?.type === 'fsdax') return no('EOPNOTSUPP', 'check_vma_flags', { kind: 'longtermPinOnFsdax' });
  if (device?.unlisted && isNamespace(device) && !has(config, 'pinsNeedNoPagemap'))
    return no('EFAULT', 'get_dev_pagemap', { kind: 'pagemapForgotten' });
  if (device?.type === 'p2pdma' && !p2pdma) return no('EREMOTEIO', 'try_grab_folio', { kind: 'needsP2pdmaFlag' });
  if (!longterm || !usedPage(state, pfn)?.pins) return undefined;
  if (device?.type === 'coherent')
    return no('EBUSY', 'migrate_device_coherent_folio', { kind: 'heldByEarlierPin', place: 'gpu' });
  if (inMovable(state, pfn))
    return no('ENOMEM', 'migrate_longterm_unpinnable_folios', { kind: 'heldByEarlierPin', place: 'zoneMovable' });
  return undefined;
}

/** `folio_is_longterm_pinnable` */
function outOfMovable(config: Config, state: State, from: Pfn): Applied {
  const at = 'migrate_longterm_unpinnable_folios';
  const to = exampleRamPage(config, state);
  if (to === undefined) return { state, outcome: noFreeRam(config, from, 'ENOMEM', at) };
  return {
    state: withMove(state, from, to),
    outcome: success({ kind: 'movedOutOfMovable', from, to }, [at], {
      warnings: [{ kind: 'exampleRamPage' }],
      use: { kind: 'move', from, to, calls: [] },
    }),
  };
}

function pagemapHold(device: Device | undefined, firstPin: boolean): PagemapHold | undefined {
  if (!device || isGpuMemory(device)) return undefined;
  if (isNamespace(device)) return 'notHeld';
  return firstPin ? 'heldByBarPage' : undefined;
}

/** `try_grab_folio` */
function pinInPlace(config: Config, before: State, pfn: Pfn): Applied {
  const device = runAt(before.devices, pfn);
  const head = device ? compoundHead(device, pfn) : pfn;
  const pins = (usedPage(before, head)?.pins ?? 0) + 1;
  const state = withPage(before, head, { pins });
  const change = { pfn, head, before: countOf(config, before, pfn), after: countOf(config, state, pfn) };
  const pagemap = pagemapHold(device, pins === 1);
  return { state, outcome: success({ kind: 'pinned', ...change, pagemap }, ['try_grab_folio']) };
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
  if (moved?.outcome.cause) return refused(before, ENTRY, moved.outcome);
  const ready = moved?.state ?? before;
  const { state, outcome: pinned } = pinInPlace(config, ready, moved ? whereNow(ready, pfn) : pfn);
  const outcome = moved ? followedBy(moved.outcome, pinned) : pinned;
  const applied = { state, outcome: { ...outcome, functions: [ENTRY, ...outcome.functions] } };
  return moved ? finishingUnmap(config, before, runAt(before.devices, pfn), applied) : applied;
}

export function unpin(config: Config, before: State, step: StepOf<'unpin'>): Applied {
  const pfn = whereNow(before, step.pfn);
  const device = runAt(before.devices, pfn);
  const head = device && pfn >= device.firstPfn ? compoundHead(device, pfn) : pfn;
  const pins = (usedPage(before, head)?.pins ?? 0) - 1;
  if (pins < 0)
    return { state: before, outcome: pageRefusal(config, pfn, 'crash', 'unpin_user_page', { kind: 'notPinned', pfn }) };
  const idle = pins === 0 && device && !isGpuMemory(device);
  const state = withPage(before, head, idle ? undefined : { pins });
  const count = countOf(config, before, pfn);
  const functions = ['unpin_user_page', 'gup_put_folio'];
  const outcome =
    idle && device.type === 'p2pdma'
      ? success(
          {
            kind: 'barPageFreed',
            pfn,
            before: count,
            after: countOf(config, state, pfn),
            callback: freeCallback(config),
          },
          [...functions, 'free_zone_device_folio', `p2pdma_${freeCallback(config)}`],
        )
      : success({ kind: 'unpinned', pfn, head, before: count, after: countOf(config, state, pfn) }, functions);
  return finishingUnmap(config, before, device, { state, outcome });
}
