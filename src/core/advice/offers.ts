// What a PFN lies in, and the steps that make sense there.

import { hex } from '../base/format';
import { fromUnits, lengthOf, runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { State } from '../mm/state';
import { DEVICE_LABELS, type Step } from '../scenario/types';
import { extentOf } from './room';
import { suggestStep } from './suggest';

export interface Offers {
  place: string;
  /** The like blocks around a block, where there are any. */
  run?: string;
  offers: { label: string; step: Step }[];
}

/** With `wholeRun`, a block's steps take in the like blocks around it. */
export function offersAt(config: Config, state: State, pfn: Pfn, wholeRun = false): Offers {
  const device = runAt(state.devices, pfn);
  if (device) {
    const start = device.start * config.pageSize;
    return {
      place: `${DEVICE_LABELS[device.type]} at ${hex(start)}, which has no block`,
      offers: [{ label: 'Unmap', step: { op: 'unmapDevice', start } }],
    };
  }
  const at = pfn * config.pageSize;
  if (!runAt(state.ram, pfn)) {
    return {
      place: 'a gap',
      offers: [
        { label: 'Add memory here', step: suggestStep(config, state, { op: 'add', at }) },
        { label: 'Map a device here', step: suggestStep(config, state, { op: 'mapDevice', at }) },
      ],
    };
  }
  const number = pfn / config.pagesPerBlock;
  const block = config.hotplug ? runAt(state.blocks, number) : undefined;
  if (!block) return { place: 'boot RAM, which has no blocks without `MEMORY_HOTPLUG`', offers: [] };
  const extent = extentOf(fromUnits(wholeRun ? block : { start: number, end: number + 1n }, blockSize(config)));
  const run = lengthOf(block) > 1n ? `memory${block.start}–${block.end - 1n}` : undefined;
  const name = `block \`memory${number}\``;
  if (block.online) {
    return {
      run,
      place: `${name}, online in ${block.zone ? `zone ${block.zone}` : 'two zones or nodes'}`,
      offers: [{ label: 'Offline', step: { op: 'offline', ...extent } }],
    };
  }
  return {
    run,
    place: `${name}, offline`,
    offers: [
      { label: 'Online', step: { op: 'online', ...extent, zone: 'auto' } },
      { label: 'Online kernel', step: { op: 'online', ...extent, zone: 'kernel' } },
      { label: 'Online movable', step: { op: 'online', ...extent, zone: 'movable' } },
      { label: 'Remove', step: { op: 'remove', ...extent } },
    ],
  };
}
