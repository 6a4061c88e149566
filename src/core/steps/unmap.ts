// memunmap_pages in mm/memremap.c, which can wait for pages in use.

import { formatAddress, formatBytes, plural } from '../base/format';
import { fromUnits, paint, runAt } from '../base/runs';
import type { Config } from '../kernel/config';
import { memmapBytesAdded } from '../mm/memmap-bytes';
import { isNamespace } from '../mm/namespace';
import { pagesInUse } from '../mm/references';
import type { Device, State } from '../mm/state';
import { DEVICE_LABELS, type StepOf } from '../scenario/types';
import { type Applied, refusal, refused } from './outcome';
import { removePages } from './pages';
import { withoutDevices } from './support';
import { withoutPagesIn } from './used-pages';

export function unmapDevice(config: Config, before: State, { start }: StepOf<'unmapDevice'>): Applied {
  const at = { start, end: start + config.pageSize };
  const device = runAt(before.devices, start / config.pageSize);
  const unsupported = withoutDevices(config, at);
  if (unsupported || !device || device.start * config.pageSize !== start) {
    const missing = refusal(
      'ENOENT',
      'memunmap_pages',
      `No device starts at ${formatAddress(start)}.`,
      at,
      'no device starts here',
    );
    return refused(before, 'memunmap_pages', unsupported ?? missing);
  }
  const inUse = pagesInUse(before, device).length;
  if (inUse === 0) return removeDevice(config, before, device);
  if (!isNamespace(device)) return waitForPages(config, before, device, inUse);
  const { state, outcome } = removeDevice(config, before, device);
  const caveat = `A pin on pmem does not hold the pagemap, so this did not wait for ${plural(inUse, 'pinned page')}, whose holder is left with a stale pointer.`;
  return { state, outcome: outcome.result === 'ok' ? { ...outcome, caveat } : outcome };
}

function waitForPages(config: Config, state: State, device: Device, inUse: number): Applied {
  const { start } = fromUnits(device, config.pageSize);
  return {
    state: { ...state, devices: paint(state.devices, device, () => ({ ...device, dying: true })) },
    outcome: {
      result: 'waits',
      sentence: `The ${DEVICE_LABELS[device.type]} at ${formatAddress(start)} has ${plural(inUse, 'page')} in use, and each holds the pagemap. The unmap waits until the last is freed.`,
      functions: ['memunmap_pages', 'percpu_ref_kill', 'wait_for_completion'],
      caveat: device.type === 'p2pdma' ? undefined : 'A real driver moves its pages back to RAM first, to avoid this.',
    },
  };
}

/** `dev_pagemap_percpu_release`: a step that drops a dying pagemap's last reference lets its unmap go on. */
export function finishingUnmap(config: Config, before: State, device: Device | undefined, step: Applied): Applied {
  if (!device?.dying || pagesInUse(step.state, device).length > 0) return step;
  const { state, outcome } = removeDevice(config, step.state, device);
  const sentence = `${step.outcome.sentence} That was the pagemap's last reference, so the waiting unmap goes on. ${outcome.sentence}`;
  const functions = [...step.outcome.functions, ...outcome.functions];
  return {
    state: outcome.result === 'ok' ? state : before,
    outcome: { ...step.outcome, ...outcome, sentence, functions },
  };
}

function removeDevice(config: Config, before: State, device: Device): Applied {
  const { start } = fromUnits(device, config.pageSize);
  const { state, refusal: failure } = removePages(config, before, device);
  if (failure) return refused(state, 'memunmap_pages', failure);
  const freed = formatBytes(-memmapBytesAdded(config, before, state, device));
  return {
    state: withoutPagesIn({ ...state, devices: paint(state.devices, device, () => undefined) }, device),
    outcome: {
      result: 'ok',
      sentence: `The ${DEVICE_LABELS[device.type]} at ${formatAddress(start)} is unmapped, with ${freed} of struct pages; zone Device keeps its span.`,
      functions: ['memunmap_pages', 'remove_pfn_range_from_zone', 'section_deactivate'],
    },
  };
}
