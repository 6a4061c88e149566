import { headlineOf } from '../../../core/words/headline';
import type { Picture } from '../shared/picture';

export const cost: Picture = {
  headline: ({ analysis }) => headlineOf(analysis.machine),
  leastHeight: () => 0,
  draw: () => [],
  legend: () => [],
  asText: () => [],
};
