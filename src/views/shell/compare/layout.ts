import type { Analysis } from '../../../core/analysis';
import type { Range } from '../../../core/base/runs';
import { min, type PhysAddr } from '../../../core/base/units';
import { axisOf } from '../../pictures/layout/axis/machine-axis';

/**
 * What both sides show when zoomed right out. Kernels that can address different amounts would lay their whole axes
 * out differently, so they show the part that they draw alike.
 */
export function sharedViewport(first: Analysis, second: Analysis, unfolded: boolean): Range<PhysAddr> | undefined {
  if (first.machine.config.maxPhysmemBits === second.machine.config.maxPhysmemBits) return undefined;
  const endOf = (side: Analysis) => axisOf(side, unfolded).segments.findLast(({ folded }) => !folded)?.end ?? 1n;
  return { start: 0n, end: min(endOf(first), endOf(second)) };
}
