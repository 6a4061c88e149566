import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import type { Device, State } from './state';

/** `pgmap_array`, then `pgmap_pfn_valid`: finds a page's device. The altmap's own pages belong to none. */
export function deviceOf(state: State, pfn: Pfn): Device | undefined {
  const device = runAt(state.devices, pfn);
  return device && !device.unlisted && pfn >= device.firstPfn ? device : undefined;
}

/** The first PFN of the compound page that holds a PFN; the PFN itself where pages are not compound. */
export const compoundHead = (device: Device, pfn: Pfn): Pfn => pfn - ((pfn - device.firstPfn) % device.compoundPages);

/** `memmap_init_zone_device`: a page that its driver hands out starts at 0, and so does a compound tail. */
export const initialRefcount = (device: Device, pfn: Pfn): number =>
  device.type === 'private' || device.type === 'coherent' || compoundHead(device, pfn) !== pfn ? 0 : 1;

/** The first page that the device offers for use. */
export const firstDataPfn = (config: Config, { namespace, start }: Device): Pfn =>
  namespace ? namespace.data.start / config.pageSize : start;

/** `memmap_init_range` skips the info block, which an altmap reserves. */
export const firstInitialisedPfn = ({ pageSize }: Config, { namespace, start }: Device): Pfn =>
  namespace?.map === 'dev' ? namespace.infoEnd / pageSize : start;
