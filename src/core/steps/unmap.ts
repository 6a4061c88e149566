// memunmap_pages in mm/memremap.c, which can wait for pages in use.

import { fromUnits, paint, runAt } from '../base/runs';
import type { Config } from '../kernel/config';
import { memmapBytesAdded } from '../mm/memmap-bytes';
import { isNamespace } from '../mm/namespace';
import { pagesInUse } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { StepOf } from '../scenario/types';
import type { Warning } from './effects';
import { type Applied, followedBy, refusal, refused, success } from './outcome';
import { removePages } from './pages';
import { withoutDevices } from './support';
import { withoutPagesIn } from './used-pages';

export function unmapDevice(config: Config, before: State, { start }: StepOf<'unmapDevice'>): Applied {
  const at = { start, end: start + config.pageSize };
  const device = runAt(before.devices, start / config.pageSize);
  const unsupported = withoutDevices(config, at);
  if (unsupported || !device || device.start * config.pageSize !== start) {
    const missing = refusal('ENOENT', 'memunmap_pages', { kind: 'noDeviceAt', start }, at);
    return refused(before, 'memunmap_pages', unsupported ?? missing);
  }
  const inUse = pagesInUse(before, device).length;
  if (inUse === 0) return removeDevice(config, before, device);
  if (!isNamespace(device)) return waitForPages(config, before, device, inUse);
  const { state, outcome } = removeDevice(config, before, device);
  const warnings: Warning[] = [{ kind: 'stalePins', pages: inUse }];
  return { state, outcome: outcome.result === 'ok' ? { ...outcome, warnings } : outcome };
}

function waitForPages(config: Config, state: State, device: Device, inUse: number): Applied {
  const { start } = fromUnits(device, config.pageSize);
  return {
    state: { ...state, devices: paint(state.devices, device, () => ({ ...device, dying: true })) },
    outcome: {
      result: 'waits',
      cause: { kind: 'pagesInUse', type: device.type, start, pages: inUse },
      effects: [],
      functions: ['memunmap_pages', 'percpu_ref_kill', 'wait_for_completion'],
      warnings: device.type === 'p2pdma' ? [] : [{ kind: 'driverWouldEvict' }],
    },
  };
}

/** `dev_pagemap_percpu_release`: a step that drops a dying pagemap's last reference lets its unmap go on. */
export function finishingUnmap(config: Config, before: State, device: Device | undefined, step: Applied): Applied {
  if (!device?.dying || pagesInUse(step.state, device).length > 0) return step;
  const { state, outcome } = removeDevice(config, step.state, device);
  return {
    state: outcome.result === 'ok' ? state : before,
    outcome: followedBy(step.outcome, { ...outcome, effects: [{ kind: 'unmapResumed' }, ...outcome.effects] }),
  };
}

function removeDevice(config: Config, before: State, device: Device): Applied {
  const { start } = fromUnits(device, config.pageSize);
  const { state, refusal: failure } = removePages(config, before, device);
  if (failure) return refused(state, 'memunmap_pages', failure);
  const memmapBytes = -memmapBytesAdded(config, before, state, device);
  return {
    state: withoutPagesIn({ ...state, devices: paint(state.devices, device, () => undefined) }, device),
    outcome: success({ kind: 'deviceUnmapped', type: device.type, start, memmapBytes }, [
      'memunmap_pages',
      'remove_pfn_range_from_zone',
      'section_deactivate',
    ]),
  };
}
