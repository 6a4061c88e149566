// The kernel's questions about one PFN, and the ranges for which each answer is yes.

import { contains, intersect, type Range, runAt, spanOf, subtract, union } from '../base/runs';
import type { Pfn, VirtAddr } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import { memMapPointer } from './flatmem';
import { pageblocksWithRam } from './freed-holes';
import { directMapAddress, lowmemEnd } from './placement';
import { sectionPfns } from './sections';
import { type SectionRun, type State, stateWithin } from './state';
import { vmemmapPfns } from './vmemmap';

const pfnsOf = (config: Config, sections: readonly SectionRun[]) =>
  union(sections.map((run) => sectionPfns(config, run)));

/** PFNs that were given a struct page, whether or not it was freed again. */
export const describedPfns = (config: Config, state: State): Range<Pfn>[] =>
  state.flatArray ? union([state.flatArray]) : pfnsOf(config, state.sections);

/** The PFNs whose struct pages take up memory. Under vmemmap a huge page can reach past its sections. */
export function backedPfns(config: Config, state: State): Range<Pfn>[] {
  if (config.model === 'vmemmap') return union(state.vmemmap.map((run) => vmemmapPfns(config, run)));
  return subtract(describedPfns(config, state), state.freed);
}

/** `pfn_valid` */
export function validPfns(config: Config, state: State): Range<Pfn>[] {
  const described = describedPfns(config, state);
  // The intersection matters only in a what-if whose sections are smaller than a pageblock.
  if (config.archPfnValid) return union(intersect(pageblocksWithRam(config), described));
  if (config.onlyRamIsValid) {
    const late = pfnsOf(
      config,
      state.sections.filter((section) => !section.early),
    );
    return union([...intersect(state.ram, described), ...intersect(state.subsections, late)]);
  }
  if (state.flatArray) return [{ start: config.archPfnOffset, end: spanOf(config.bootRam).end }];
  if (config.model !== 'vmemmap') return described;
  const early = state.sections.filter((section) => section.early);
  return union([...pfnsOf(config, early), ...state.subsections]);
}

/** `pfn_to_online_page`, which with hotplug tests the subsection's bit even in an early section. */
export function onlinePfns(config: Config, state: State): Range<Pfn>[] {
  const valid = validPfns(config, state);
  if (!config.hotplug) return valid;
  const sections = state.sections.filter((section) => section.online);
  const online = intersect(valid, pfnsOf(config, sections));
  if (config.model !== 'vmemmap' || !has(config, 'onlinePageTestsSubsection')) return union(online);
  // Only get_dev_pagemap tells a device's pages from their online neighbours, and it finds no dying pagemap.
  const devices = state.devices.filter((device) => !device.unlisted && !device.dying);
  return union(subtract(intersect(online, state.subsections), devices));
}

const around = (config: Config, state: State, pfn: Pfn) => stateWithin(config, state, { start: pfn, end: pfn + 1n });

export const isValid = (config: Config, state: State, pfn: Pfn): boolean =>
  runAt(validPfns(config, around(config, state, pfn)), pfn) !== undefined;

export const isOnline = (config: Config, state: State, pfn: Pfn): boolean =>
  runAt(onlinePfns(config, around(config, state, pfn)), pfn) !== undefined;

export const sectionOf = (config: Config, state: State, pfn: Pfn): SectionRun | undefined =>
  runAt(state.sections, pfn / config.pagesPerSection);

/** `pfn_to_page`. As in the kernel it does not ask `pfn_valid`; only a classic section without a map has no answer. */
export function pfnToPage(config: Config, state: State, pfn: Pfn): VirtAddr | undefined {
  const size = config.structPageSize;
  if (state.flatArray) return memMapPointer(config, state.flatArray) + (pfn - config.archPfnOffset) * size;
  const base = config.model === 'vmemmap' ? config.vmemmap : sectionOf(config, state, pfn)?.memMap;
  return base === undefined ? undefined : base + pfn * size;
}

/** Why the direct map does not show a frame. */
export function whyUnmapped(config: Config, state: State, pfn: Pfn): 'hole' | 'highMem' | 'private' | undefined {
  const device = runAt(state.devices, pfn);
  if (device) return device.type === 'private' ? 'private' : undefined;
  if (!runAt(state.ram, pfn)) return 'hole';
  return config.zoneNames.includes('HighMem') && pfn >= lowmemEnd(config) ? 'highMem' : undefined;
}

/** `page_address`, where the frame's bytes can be reached through it. */
export const dataAddress = (config: Config, state: State, pfn: Pfn): VirtAddr | undefined =>
  whyUnmapped(config, state, pfn) ? undefined : directMapAddress(config, pfn * config.pageSize);

/** `page_to_pfn`, for any byte of a struct page. Undefined where the address lies in no memory map. */
export function pageToPfn(config: Config, state: State, page: VirtAddr): Pfn | undefined {
  const index = (base: VirtAddr) => (page < base ? -1n : (page - base) / config.structPageSize);
  if (state.flatArray) {
    const pfn = state.flatArray.start + index(state.flatArray.address);
    return contains(state.flatArray, pfn) ? pfn : undefined;
  }
  if (config.model === 'vmemmap') {
    const { start, size } = config.vmemmapArea;
    const inMap = contains({ start, end: start + size }, page) || runAt(state.vmemmap, page);
    return inMap && page >= config.vmemmap ? index(config.vmemmap) : undefined;
  }
  // The kernel reads the section number from page->flags; we find the array that holds the address.
  const section = state.sections.find((run) => contains(sectionPfns(config, run), index(run.memMap)));
  return section && index(section.memMap);
}
