// Edits of a step that brings memory. The later steps that use that memory go along with it.
import { contains, lengthOf, overlaps, type Range } from '../base/runs';
import { clamp, max, min, type PhysAddr } from '../base/units';
import type { Scenario, Step, StepOf } from './types';

export type Plug = StepOf<'add' | 'mapDevice'>;

export const isPlug = (step: Step | undefined): step is Plug => step?.op === 'add' || step?.op === 'mapDevice';

const extent = ({ start, size }: Pick<Plug, 'start' | 'size'>): Range<PhysAddr> => ({ start, end: start + size });

/** A step on all of `from` covers all of `to`. Another keeps its offset, and goes if it no longer fits. */
function carried(step: Step, from: Range, to: Range | undefined, pageSize: bigint): Step | undefined {
  const shift = to && lengthOf(to) === lengthOf(from) ? to.start - from.start : 0n;
  if (isPlug(step)) return step;
  if (step.op === 'unmapDevice') return step.start === from.start ? to && { ...step, start: to.start } : step;
  if (step.op === 'migrate' && step.device === from.start) return to && { ...step, device: to.start };
  if ('pfn' in step) {
    const address = step.pfn * pageSize;
    if (!contains(from, address)) return step;
    return to && { ...step, pfn: clamp(address + shift, to.start, to.end - 1n) / pageSize };
  }
  const own = extent(step);
  if (own.start < from.start || own.end > from.end) return step;
  if (!to) return undefined;
  const start = own.start === from.start ? to.start : max(own.start + shift, to.start);
  const end = own.end === from.end ? to.end : min(own.end + shift, to.end);
  return start < end ? { ...step, start, size: end - start } : undefined;
}

/** Moves or resizes the step at `index`, or without a range deletes it. The result is still to be validated. */
export function placePlug(scenario: Scenario, index: number, to: Range<PhysAddr> | undefined): Scenario {
  const plug = scenario.steps[index];
  if (!isPlug(plug)) return scenario;
  const from = extent(plug);
  const later = scenario.steps.slice(index + 1);
  // Once it has been taken out and other memory is put in its place, the steps are about that memory.
  const out = later.findIndex(
    (step) => (step.op === 'remove' || step.op === 'unmapDevice') && contains(from, step.start),
  );
  const replaced = later.findIndex((step, at) => out >= 0 && at > out && isPlug(step) && overlaps(extent(step), from));
  const followers = later.flatMap((step, at) =>
    replaced >= 0 && at >= replaced ? step : (carried(step, from, to, BigInt(scenario.kernel.pageSize)) ?? []),
  );
  const placed = to ? [{ ...plug, start: to.start, size: lengthOf(to) }] : [];
  return { ...scenario, steps: [...scenario.steps.slice(0, index), ...placed, ...followers] };
}
