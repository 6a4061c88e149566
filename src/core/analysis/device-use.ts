// Which pages a device's diagram is about.

import { contains, runAt, touching } from '../base/runs';
import type { Pfn } from '../base/units';
import { firstDataPfn } from '../mm/device-pages';
import { pagesInUse } from '../mm/references';
import type { Device } from '../mm/state';
import type { MoveUse } from '../steps/use';
import { exampleRamPage } from '../steps/used-pages';
import type { Machine } from '.';

/** Prefers the page that the step in view used, then the selected one, then one in use, then the first with data. */
export function pageToUse({ config, state, outcome }: Machine, device: Device, selection?: Pfn): Pfn {
  const data = { ...device, start: firstDataPfn(config, device) };
  const stepped = outcome.use?.kind === 'move' ? undefined : outcome.use?.pfn;
  const wanted = [stepped, selection, pagesInUse(state, device)[0]?.start];
  return wanted.find((pfn) => pfn !== undefined && contains(data, pfn)) ?? data.start;
}

/** A process's page can move between a frame in RAM and one on the GPU. This says which frames, and where it is. */
export interface Residence {
  /** This is absent if the frame that the page left has been used again, or if RAM has no free page. */
  ram?: Pfn;
  gpu: Pfn;
  onGpu: boolean;
  /** The step in view moved it. */
  move?: MoveUse;
}

export function residenceOf({ config, state, outcome }: Machine, device: Device, selection?: Pfn): Residence {
  const move = outcome.use?.kind === 'move' ? outcome.use : undefined;
  if (move && contains(device, move.to)) return { ram: move.from, gpu: move.to, onGpu: true, move };
  if (move && contains(device, move.from)) return { ram: move.to, gpu: move.from, onGpu: false, move };

  const inRam = (pfn: Pfn | undefined) => pfn !== undefined && !runAt(state.devices, pfn);
  const ram = (state.used ?? []).filter(({ start }) => inRam(start));
  const inUse = pagesInUse(state, device);
  const gpu = (inUse.find(({ start }) => start === selection) ?? inUse.at(-1))?.start;
  if (gpu !== undefined) return { ram: ram.findLast(({ movedTo }) => movedTo === gpu)?.start, gpu, onGpu: true };

  const left = touching(state.used ?? [], device).findLast(({ movedTo }) => inRam(movedTo));
  const live = ram.findLast(({ movedTo }) => movedTo === undefined)?.start;
  return {
    ram: left?.movedTo ?? live ?? exampleRamPage(config, state),
    gpu: left?.start ?? device.start,
    onGpu: false,
  };
}
