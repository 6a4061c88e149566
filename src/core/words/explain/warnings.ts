// What must be said before any figure: that the input is an excerpt, or that its log contradicts the model.

import type { Explanation } from '../../analysis/explain';
import type { Dispute } from '../../analysis/explain/disputes';
import { disputeOf } from '../../analysis/explain/predicted';
import { predictionInWords } from './predicted';
import { ramInWords } from './ram';

const IN_DOUBT: Record<Dispute, string> = {
  ram: 'every size that is computed from the RAM',
  memoryMap: 'the size and layout of the memory map',
  zones: 'the zones',
  blocks: 'the memory blocks, and what hotplug accepts',
};

export const EXCERPT_WARNING = 'This machine was read from an excerpt. It may have more RAM than is shown.';

/** Each is in Prose markup. The last names the figures that rest on the others. */
export function contradictionsInWords({ predictions, ram, disputes }: Explanation): string[] {
  if (disputes.length === 0) return [];
  const differences = predictions
    .filter(disputeOf)
    .map(predictionInWords)
    .map(
      ({ what, logged, predicted, likelyReason }) =>
        `${what}: the log has ${logged}, the model ${predicted}. ${likelyReason}`,
    );
  const excess = ram.doubt?.kind === 'tooMuch' ? [`Where the RAM went: ${ramInWords(ram).note}`] : [];
  return [...differences, ...excess, `So these are in doubt: ${disputes.map((each) => IN_DOUBT[each]).join('; ')}.`];
}
