// What each PFN is at this moment. Every lane takes its colours from here, so that they agree.
import type { Machine } from '../../../core/analysis';
import { byStart, intersect, type Range, subtract } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { sectionPfns } from '../../../core/mm/sections';
import type { Device } from '../../../core/mm/state';
import { type Colour, nodeColour } from '../../drawing/palette';

export interface Content extends Range<Pfn> {
  kind: 'ram' | 'offline' | 'device';
  tone: Colour;
  node: number;
  device?: Device;
}

export function contentsOf({ config, state }: Machine): Content[] {
  const offline = state.sections.filter((run) => !run.online).map((run) => sectionPfns(config, run));
  return [
    ...subtract(state.ram, offline).map((run): Content => ({ ...run, kind: 'ram', tone: nodeColour(run.node) })),
    ...intersect(state.ram, offline).map((run): Content => ({ ...run, kind: 'offline', tone: 'offline' })),
    ...state.devices.map((device): Content => {
      const { start, end, node } = device;
      return { start, end, node, device, kind: 'device', tone: 'device' };
    }),
  ].sort(byStart);
}
