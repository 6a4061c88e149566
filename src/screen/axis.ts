// The shape of an address axis. The layout picture builds one, and the store holds it still during a drag.
import type { Range } from '../core/base/runs';
import type { PhysAddr } from '../core/base/units';

/** Addresses that are spread evenly over their part of the axis. */
export interface Segment extends Range<PhysAddr> {
  readonly folded: boolean;
}

export interface Axis {
  readonly segments: readonly Segment[];
  /** The positions that each segment takes on the axis. */
  readonly places: readonly Range[];
  /** Each fold is the squeezed middle of a gap, and `gap` is the whole of it. */
  readonly folds: readonly (Range<PhysAddr> & { gap: Range<PhysAddr> })[];
}
