// Names what a selected page lies in, and the steps that are offered there.

import type { Offers, Place } from '../../advice/suggest';
import { hex } from '../../base/format';
import { DEVICE_LABELS, type Step } from '../../scenario/types';

function placeName(place: Place): string {
  switch (place.kind) {
    case 'device':
      return `${DEVICE_LABELS[place.type]} at ${hex(place.start)}, which has no block`;
    case 'gap':
      return 'a gap';
    case 'ramWithoutBlocks':
      return 'boot RAM, which has no blocks without `MEMORY_HOTPLUG`';
    case 'block': {
      const zone = place.zone ? `zone ${place.zone}` : 'two zones or nodes';
      return `block \`memory${place.block}\`, ${place.online ? `online in ${zone}` : 'offline'}`;
    }
  }
}

const LABELS: Partial<Record<Step['op'], string>> = {
  add: 'Add memory here',
  online: 'Online',
  offline: 'Offline',
  remove: 'Remove',
  mapDevice: 'Map a device here',
  unmapDevice: 'Unmap',
};

const offerLabel = (step: Step): string =>
  step.op === 'online' && step.zone !== 'auto' ? `Online ${step.zone}` : (LABELS[step.op] ?? step.op);

export interface WordedOffers extends Offers {
  /** It is in Prose markup. */
  placeName: string;
  runName?: string;
  /** There is one label for each step. */
  labels: readonly string[];
}

export const wordOffers = (offers: Offers): WordedOffers => ({
  ...offers,
  placeName: placeName(offers.place),
  runName: offers.run && `memory${offers.run.start}–${offers.run.end - 1n}`,
  labels: offers.steps.map(offerLabel),
});
