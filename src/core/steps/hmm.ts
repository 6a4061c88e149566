// mm/migrate_device.c, and the fault in mm/memory.c that undoes it.

import { formatAddress, formatCount } from '../base/format';
import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { GUP_PIN_COUNTING_BIAS, isGpuMemory, pagesInUse, usedPage } from '../mm/references';
import type { Device, State } from '../mm/state';
import { DEVICE_LABELS, type StepOf } from '../scenario/types';
import { type Applied, type Refusal, refused } from './outcome';
import { withoutDevices } from './support';
import { finishingUnmap } from './unmap';
import type { Call } from './use';
import {
  EXAMPLE_RAM,
  exampleRamPage,
  noFreeRam,
  notMapped,
  pageName,
  pageRefusal,
  whereNow,
  withMove,
} from './used-pages';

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
  { name: 'page_free', count: 0, callback: true },
];

/** `migrate_longterm_unpinnable_folios` trades the pin for a plain reference, then `migrate_device_coherent_folio`. */
const PINNED_BACK: Call[] = [
  { name: 'try_grab_folio', count: 1 + GUP_PIN_COUNTING_BIAS },
  { name: 'gup_put_folio', count: 2 },
  { name: 'migrate_device_finalize', count: 0 },
  { name: 'page_free', count: 0, callback: true },
];

function firstFreePage(state: State, device: Device): Pfn | undefined {
  let pfn = device.firstPfn;
  for (const { start } of pagesInUse(state, device)) if (start === pfn) pfn++;
  return pfn < device.end ? pfn : undefined;
}

function whyNotMigrate(config: Config, state: State, from: Pfn, device: Device): Refusal | undefined {
  const at = 'migrate_vma_setup';
  if (runAt(state.devices, from))
    return pageRefusal(config, from, 'EINVAL', at, `${pageName(from)} is device memory, not RAM.`, 'not RAM');
  const unmapped = notMapped(config, state, from, at);
  if (unmapped) return unmapped;
  const pins = usedPage(state, from)?.pins;
  if (pins) {
    const why = `${pageName(from)} is pinned: its count is ${formatCount(1 + pins * GUP_PIN_COUNTING_BIAS)} where its mapping explains 1, so it is left in RAM.`;
    return pageRefusal(config, from, 'EBUSY', 'migrate_vma_check_page', why, 'pinned');
  }
  if (!device.dying) return undefined;
  const why = 'The device is being unmapped, and its driver must hand out no more pages.';
  return pageRefusal(config, device.start, 'EBUSY', 'zone_device_page_init', why, 'being unmapped');
}

export function migrate(config: Config, before: State, step: StepOf<'migrate'>): Applied {
  const entry = 'migrate_vma_setup';
  const from = whereNow(before, step.pfn);
  const first = step.device / config.pageSize;
  const device = runAt(before.devices, first);
  if (!device || device.start * config.pageSize !== step.device || !isGpuMemory(device)) {
    const why = `No private or coherent device starts at ${formatAddress(step.device)}.`;
    const unsupported = withoutDevices(config, { start: step.device, end: step.device + config.pageSize });
    return refused(
      before,
      entry,
      unsupported ?? pageRefusal(config, first, 'ENOENT', entry, why, 'no GPU starts here'),
    );
  }
  const why = whyNotMigrate(config, before, from, device);
  if (why) return refused(before, entry, why);
  const to = firstFreePage(before, device);
  if (to === undefined) {
    const full = pageRefusal(config, first, 'ENOMEM', entry, 'Every page of the device is in use.', 'full');
    return refused(before, entry, full);
  }
  const entryNow = device.type === 'private' ? 'is no longer present, but names that page' : 'maps that page';
  return {
    state: withMove(before, from, to),
    outcome: {
      result: 'ok',
      sentence: `${pageName(from)} is copied to ${pageName(to)} in ${DEVICE_LABELS[device.type]}, whose count goes from 0 to 1 and which now holds the pagemap. The page table entry ${entryNow}, and the RAM page is freed.`,
      functions: TO_DEVICE.map(({ name }) => name),
      caveat: 'Which of its pages the driver gives is its own choice: this one is an example.',
      use: { kind: 'move', from, to, calls: TO_DEVICE },
    },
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
  const how = faults
    ? `${pageName(from)} is private, so the access faults, and the driver's \`migrate_to_ram\` copies it`
    : `${pageName(from)} is coherent, and its driver must stay able to evict it, so it is first copied`;
  return {
    state: withMove(before, from, to),
    outcome: {
      result: 'ok',
      sentence: `${how} to RAM at ${pageName(to)}. The GPU page's count falls to 0, and \`page_free\` returns it.`,
      functions: [
        ...(faults ? ['do_swap_page', 'migrate_to_ram'] : ['migrate_device_coherent_folio']),
        'free_zone_device_folio',
        'page_free',
      ],
      caveat: EXAMPLE_RAM,
      use: { kind: 'move', from, to, calls: faults ? FAULT_BACK : PINNED_BACK },
    },
  };
}

export function touch(config: Config, before: State, step: StepOf<'touch'>): Applied {
  const pfn = whereNow(before, step.pfn);
  const unmapped = notMapped(config, before, pfn, 'handle_mm_fault');
  if (unmapped) return { state: before, outcome: unmapped };
  const device = runAt(before.devices, pfn);
  if (device?.type === 'private') return finishingUnmap(config, before, device, backToRam(config, before, pfn, device));
  const where = device ? DEVICE_LABELS[device.type] : 'RAM';
  return {
    state: before,
    outcome: {
      result: 'ok',
      sentence: `The CPU reaches ${pageName(pfn)} where it is, in ${where}: nothing moves, and no count changes.`,
      functions: [],
    },
  };
}
