// Keeps track of the pages that steps have used. The model knows nothing else about who owns memory.

import { clip, contains, fromUnits, indexAfter, type Range, runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { firstAfterMemmap, isGpuMemory, isProcessRam, referencesOf, usedPage } from '../mm/references';
import type { State, UsedPage } from '../mm/state';
import type { Cause, Unmapped } from './causes';
import type { Errno } from './outcome';
import { type Refusal, refusal } from './outcome';

export const countOf = (config: Config, state: State, pfn: Pfn): number => referencesOf(config, state, pfn)?.count ?? 0;

export const pageRefusal = (config: Config, pfn: Pfn, result: Refusal['result'], at: string, cause: Cause) =>
  refusal(result, at, cause, fromUnits({ start: pfn, end: pfn + 1n }, config.pageSize));

export function withPage(state: State, pfn: Pfn, facts: Pick<UsedPage, 'pins' | 'movedTo'> | undefined): State {
  const used = state.used ?? [];
  const page = facts ? [{ ...facts, start: pfn, end: pfn + 1n }] : [];
  return { ...state, used: used.toSpliced(indexAfter(used, pfn), runAt(used, pfn) ? 1 : 0, ...page) };
}

/** The old page is freed, and each page that had moved to it now points to the new one. */
export function withMove(state: State, from: Pfn, to: Pfn): State {
  const used = state.used?.map((page) => (page.movedTo === from ? { ...page, movedTo: to } : page));
  return withPage(withPage({ ...state, used }, from, { pins: 0, movedTo: to }), to, { pins: 0 });
}

export function withoutPagesIn(state: State, pfns: Range<Pfn>): State {
  if (!state.used) return state;
  const kept = ({ start, movedTo }: UsedPage) => !contains(pfns, start) && !contains(pfns, movedTo ?? start);
  return { ...state, used: state.used.filter(kept) };
}

/** A process knows only its virtual address, so a step that names a page's old frame means the page where it is now. */
export const whereNow = (state: State, pfn: Pfn): Pfn => usedPage(state, pfn)?.movedTo ?? pfn;

/** Picks a page that no step has used, from a zone that any allocation may use. Zone Normal is tried first. */
export function exampleRamPage(config: Config, state: State): Pfn | undefined {
  const zones = state.owners.filter(({ zone }) => !['Movable', 'HighMem', 'Device'].includes(zone));
  for (const zone of [...zones.filter((run) => run.zone === 'Normal'), ...zones.toReversed()]) {
    for (const ram of clip(state.ram, zone)) {
      for (let pfn = ram.start; pfn < ram.end; pfn++) {
        pfn = firstAfterMemmap(config, state, pfn);
        if (pfn >= ram.end || usedPage(state, pfn)) continue;
        if (isProcessRam(config, state, pfn)) return pfn;
        break;
      }
    }
  }
  return state.used?.find(({ start, movedTo }) => movedTo !== undefined && zones.some((zone) => contains(zone, start)))
    ?.start;
}

export const noFreeRam = (config: Config, pfn: Pfn, result: Errno, at: string): Refusal =>
  pageRefusal(config, pfn, result, at, { kind: 'noFreeRam' });

/** Refuses a page that no process can have in its address space. */
export function notMapped(config: Config, state: State, pfn: Pfn, at: string): Refusal | undefined {
  const fault = (kind: Unmapped) => pageRefusal(config, pfn, 'EFAULT', at, { kind, pfn });
  const device = runAt(state.devices, pfn);
  if (!device) return isProcessRam(config, state, pfn) ? undefined : fault('noPageToMap');
  if (device.namespace && pfn * config.pageSize < device.namespace.data.start) return fault('beforeNamespaceData');
  if (isGpuMemory(device)) return usedPage(state, pfn) ? undefined : fault('freeGpuPage');
  return device.dying ? fault('inUnmappingBar') : undefined;
}
