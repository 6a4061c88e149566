// The few pages that steps have used, which is all that the model knows about who owns memory.

import { formatCount, hex } from '../base/format';
import { clip, contains, fromUnits, indexAfter, type Range, runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { firstAfterMemmap, isGpuMemory, isProcessRam, referencesOf, usedPage } from '../mm/references';
import type { State, UsedPage } from '../mm/state';
import { type Refusal, type Result, refusal } from './outcome';

export const EXAMPLE_RAM = 'Which RAM page the allocator gives is left to chance: this one is an example.';

export const pageName = (pfn: Pfn): string => `PFN ${hex(pfn)}`;

export const countOf = (config: Config, state: State, pfn: Pfn): string =>
  formatCount(referencesOf(config, state, pfn)?.count ?? 0);

export const pageRefusal = (config: Config, pfn: Pfn, result: Result, at: string, why: string, label: string) =>
  refusal(result, at, why, fromUnits({ start: pfn, end: pfn + 1n }, config.pageSize), label);

export function withPage(state: State, pfn: Pfn, facts: Pick<UsedPage, 'pins' | 'movedTo'> | undefined): State {
  const used = state.used ?? [];
  const page = facts ? [{ ...facts, start: pfn, end: pfn + 1n }] : [];
  return { ...state, used: used.toSpliced(indexAfter(used, pfn), runAt(used, pfn) ? 1 : 0, ...page) };
}

/** The old page is freed, and every name that led to it leads to the new one. */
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

/** A page that no step has used, in a zone that any allocation may take from: Normal if there is one. */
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

export const noFreeRam = (config: Config, pfn: Pfn, result: Result, at: string): Refusal =>
  pageRefusal(config, pfn, result, at, 'Earlier steps have used every RAM page that it could take.', 'no free RAM');

/** Why no process can have this page in its address space, if so. */
export function notMapped(config: Config, state: State, pfn: Pfn, at: string): Refusal | undefined {
  const fault = (why: string, label: string) =>
    pageRefusal(config, pfn, 'EFAULT', at, `${pageName(pfn)} ${why}`, label);
  const device = runAt(state.devices, pfn);
  if (!device) {
    if (isProcessRam(config, state, pfn)) return undefined;
    return fault('is neither online RAM that a process could be given nor device memory.', 'no page to map');
  }
  if (device.namespace && pfn * config.pageSize < device.namespace.data.start)
    return fault("lies before the namespace's data, where no process can map it.", 'not data');
  if (isGpuMemory(device)) {
    return usedPage(state, pfn)
      ? undefined
      : fault('is a free GPU page, which no process maps: migrate a page to the device first.', 'a free GPU page');
  }
  if (device.dying) return fault('is in a BAR that is being unmapped, and its mappings are gone.', 'being unmapped');
  return undefined;
}
