import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import { has } from '../kernel/arch/releases';
import type { Config } from '../kernel/config';
import type { Device, State } from './state';

/** `pgmap_array`, then `pgmap_pfn_valid`: finds a page's device. The altmap's own pages belong to none. */
export function deviceOf(state: State, pfn: Pfn): Device | undefined {
  const device = runAt(state.devices, pfn);
  return device && !device.unlisted && pfn >= device.firstPfn ? device : undefined;
}

/** The first PFN of the compound page that holds a PFN; the PFN itself where pages are not compound. */
export const compoundHead = (device: Device, pfn: Pfn): Pfn => pfn - ((pfn - device.firstPfn) % device.compoundPages);

/** `__init_zone_device_page`: the count of a page that nobody uses. A compound tail's is always 0. */
export function initialRefcount(config: Config, device: Device, pfn: Pfn): number {
  if (compoundHead(device, pfn) !== pfn) return 0;
  if (device.type === 'devdax') return 1;
  const isGpu = device.type === 'private' || device.type === 'coherent';
  return has(config, isGpu ? 'gpuPagesStartFree' : 'daxPagesCounted') ? 0 : 1;
}

/** The member of `dev_pagemap_ops` that gives a page back to its driver. */
export const freeCallback = (config: Config): string => (has(config, 'folioFree') ? 'folio_free' : 'page_free');

/** The first page that the device offers for use. */
export const firstDataPfn = (config: Config, { namespace, start }: Device): Pfn =>
  namespace ? namespace.data.start / config.pageSize : start;

/** `memmap_init_range` skips the info block, which an altmap reserves. */
export const firstInitialisedPfn = ({ pageSize }: Config, { namespace, start }: Device): Pfn =>
  namespace?.map === 'dev' ? namespace.infoEnd / pageSize : start;
