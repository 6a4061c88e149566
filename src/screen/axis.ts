// The shape of an address axis. The layout picture builds one, and the store holds it still during a drag.
import type { Range } from '../core/base/runs';
import type { PhysAddr } from '../core/base/units';

/** Addresses that are spread evenly over their part of the axis. */
export interface Segment extends Range<PhysAddr> {
  readonly folded: boolean;
}

export interface Axis {
  readonly segments: readonly Segment[];
  /** Each segment's positions. */
  readonly places: readonly Range[];
  /** The squeezed addresses, and the whole gap that they are the middle of. */
  readonly folds: readonly (Range<PhysAddr> & { gap: Range<PhysAddr> })[];
}
