import { orderBase2 } from '../base/units';
import { MAX_NODES_SHIFT } from './flaws';
import type { Bank, Kernel, Step } from './types';

/** The least `NODES_SHIFT` with room for these nodes. Past its limit, validation refuses the node. */
export const nodesShiftFor = (nodes: readonly number[]): number =>
  Math.min(orderBase2(Math.max(0, ...nodes) + 1), MAX_NODES_SHIFT);

export const nodesOf = (items: readonly (Bank | Step)[]): number[] =>
  items.map((item) => ('node' in item ? item.node : 0));

/** Raises `NODES_SHIFT` when a bank or a step is on a node that the kernel has too few bits for. */
export function withRoomForNodes(kernel: Kernel, items: readonly (Bank | Step)[]): Kernel {
  const nodesShift = nodesShiftFor(nodesOf(items));
  return nodesShift > kernel.nodesShift ? { ...kernel, nodesShift } : kernel;
}
