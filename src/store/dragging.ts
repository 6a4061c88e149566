import { create } from 'zustand';
import type { Axis } from '../screen/axis';

/** A bank, or a step that brings memory, by its place in the scenario. */
export interface ThingId {
  in: 'memory' | 'steps';
  index: number;
}

interface Dragging {
  frozenAxis?: Axis;
  /** The thing on the strip whose controls are shown. */
  held?: ThingId;
}

export const useDragging = create<Dragging>(() => ({}));

/** The axis is frozen during a drag, because refolding it would move the bank away from the pointer. */
export const freezeAxis = (frozenAxis: Axis | undefined): void => useDragging.setState({ frozenAxis });

export function hold(next: ThingId | undefined): void {
  const { held } = useDragging.getState();
  if (held?.in === next?.in && held?.index === next?.index) return;
  useDragging.setState({ held: next && { in: next.in, index: next.index } });
}
