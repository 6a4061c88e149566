// mm/migrate_device.c, and the fault in mm/memory.c that undoes it.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { freeCallback } from '../mm/device-pages';
import { GUP_PIN_COUNTING_BIAS, isGpuMemory, pagesInUse, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Cause } from './causes';
import type { Warning } from './effects';
import { type Applied, type Refusal, refused, success } from './outcome';
import { withoutDevices } from './support';
import { finishingUnmap } from './unmap';
import type { Call } from './use';
import { countOf, exampleRamPage, noFreeRam, notMapped, pageRefusal, whereNow, withMove } from './used-pages';

const TO_DEVICE: Call[] = [
  { name: 'migrate_vma_setup', count: 0 },
  { name: 'zone_device_page_init', count: 1 },
  { name: 'migrate_vma_pages', count: 1 },
  { name: 'migrate_vma_finalize', count: 1 },
];

/** The fault holds the page while the driver works, so the last reference to go is the fault's. */
const FAULT_BACK: Call[] = [
  { name: 'do_swap_page', count: 2 },
  { name: 'migrate_to_ram', count: 1, callback: true },
  { name: 'put_page', count: 0 },
];

/** `migrate_longterm_unpinnable_folios` swaps the pin for a plain reference before it has the page moved. */
const PINNED_BACK: Call[] = [
  { name: 'try_grab_folio', count: 1 + GUP_PIN_COUNTING_BIAS },
  { name: 'gup_put_folio', count: 2 },
  { name: 'migrate_device_finalize', count: 0 },
];

const countCaveat = (config: Config): Warning[] =>
  has(config, 'gpuPagesStartFree') ? [] : [{ kind: 'gpuCountsOfLaterRelease' }];

function firstFreePage(state: State, device: Device): Pfn | undefined {
  let pfn = device.firstPfn;
  for (const { start } of pagesInUse(state, device)) if (start === pfn) pfn++;
  return pfn < device.end ? pfn : undefined;
}

function whyNotMigrate(config: Config, state: State, from: Pfn, device: Device): Refusal | undefined {
  const at = 'migrate_vma_setup';
  if (runAt(state.devices, from)) return pageRefusal(config, from, 'EINVAL', at, { kind: 'notRam', pfn: from });
  const unmapped = notMapped(config, state, from, at);
  if (unmapped) return unmapped;
  const pins = usedPage(state, from)?.pins;
  if (pins) {
    const cause: Cause = { kind: 'pinnedInRam', pfn: from, count: countOf(config, state, from) };
    return pageRefusal(config, from, 'EBUSY', 'migrate_vma_check_page', cause);
  }
  if (!device.dying) return undefined;
  return pageRefusal(config, device.start, 'EBUSY', 'zone_device_page_init', { kind: 'gpuUnmapping' });
}

export function migrate(config: Config, before: State, step: StepOf<'migrate'>): Applied {
  const entry = 'migrate_vma_setup';
  const from = whereNow(before, step.pfn);
  const first = step.device / config.pageSize;
  const device = runAt(before.devices, first);
  if (!device || device.start * config.pageSize !== step.device || !isGpuMemory(device)) {
    const missing = pageRefusal(config, first, 'ENOENT', entry, { kind: 'noGpuAt', start: step.device });
    const unsupported = withoutDevices(config, { start: step.device, end: step.device + config.pageSize });
    return refused(before, entry, unsupported ?? missing);
  }
  const why = whyNotMigrate(config, before, from, device);
  if (why) return refused(before, entry, why);
  const to = firstFreePage(before, device);
  if (to === undefined) return refused(before, entry, pageRefusal(config, first, 'ENOMEM', entry, { kind: 'gpuFull' }));
  return {
    state: withMove(before, from, to),
    outcome: success(
      { kind: 'movedToGpu', type: device.type, from, to },
      TO_DEVICE.map(({ name }) => name),
      {
        warnings: [{ kind: 'exampleGpuPage' }, ...countCaveat(config)],
        use: { kind: 'move', from, to, calls: TO_DEVICE },
      },
    ),
  };
}

/** A GPU page's data returns to RAM, and its last reference goes: `free_zone_device_folio`. */
export function backToRam(config: Config, before: State, from: Pfn, device: Device): Applied {
  const faults = device.type === 'private';
  const to = exampleRamPage(config, before);
  if (to === undefined) {
    const at = faults ? 'migrate_to_ram' : 'migrate_device_coherent_folio';
    return { state: before, outcome: noFreeRam(config, from, faults ? 'ENOMEM' : 'EBUSY', at) };
  }
  const callback = freeCallback(config);
  const calls: Call[] = [...(faults ? FAULT_BACK : PINNED_BACK), { name: callback, count: 0, callback: true }];
  const copying = faults ? ['do_swap_page', 'migrate_to_ram'] : ['migrate_device_coherent_folio'];
  return {
    state: withMove(before, from, to),
    outcome: success(
      { kind: faults ? 'faultedBackToRam' : 'evictedForPin', from, to, callback },
      [...copying, 'free_zone_device_folio', callback],
      {
        warnings: [{ kind: 'exampleRamPage' }, ...countCaveat(config)],
        use: { kind: 'move', from, to, calls },
      },
    ),
  };
}

export function touch(config: Config, before: State, step: StepOf<'touch'>): Applied {
  const pfn = whereNow(before, step.pfn);
  const unmapped = notMapped(config, before, pfn, 'handle_mm_fault');
  if (unmapped) return { state: before, outcome: unmapped };
  const device = runAt(before.devices, pfn);
  if (device?.type === 'private') return finishingUnmap(config, before, device, backToRam(config, before, pfn, device));
  return { state: before, outcome: success({ kind: 'touchedInPlace', pfn, device: device?.type }, []) };
}
