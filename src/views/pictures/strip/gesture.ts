// What dragging in the physical lane does to the banks. It stops at neighbours, so it never makes an overlap.

import { formatAddress, formatBytes } from '../../../core/base/format';
import { contains, gapsIn, indexAfter, lengthOf, type Range, runAt, spanOf } from '../../../core/base/runs';
import { alignDown, clamp, log2, max, min, type PhysAddr, pow2 } from '../../../core/base/units';
import { addBank, changeBank, deleteBank, punchHole, splitBank } from '../../../core/scenario/banks';
import type { Bank, Scenario } from '../../../core/scenario/types';
import { rangeOf } from '../../../core/steps/outcome';
import type { Tool } from '../../../store/dragging';
import type { Scale } from '../axis/scale';

const EDGE_GRIP = 6;
const SNAP_PIXELS = 10;
/** A bank pulled this far above or below its lane is deleted. */
const PULL_OFF = 80;

/** What a press takes hold of. */
export type Grip = { kind: 'move' | 'start' | 'end' | 'delete'; index: number } | { kind: 'create' | 'split' | 'hole' };

export interface Gesture {
  /** Both as they were at the press: the axis must not refold under the pointer. */
  scenario: Scenario;
  scale: Scale;
  grip: Grip;
  fromX: number;
}

export interface Pointer {
  x: number;
  /** From where it was pressed. */
  dy: number;
  /** Snap to pages only. */
  fine: boolean;
}

export interface Outcome {
  scenario: Scenario;
  /** What to outline, and what to say of it. */
  range: Range<PhysAddr>;
  text: string;
}

export function gripAt({ memory, steps }: Scenario, scale: Scale, x: number, tool: Tool): Grip | undefined {
  if (tool === 'split' || tool === 'hole') return { kind: tool };
  const address = scale.address(x);
  const next = indexAfter(memory, address);
  const under = runAt(memory, address) ? next : undefined;
  if (tool === 'delete') return under === undefined ? undefined : { kind: 'delete', index: under };
  for (const index of under === undefined ? [next - 1, next] : [under]) {
    const bank = memory[index];
    if (!bank) continue;
    const [x0, x1] = [scale.x(bank.start), scale.x(bank.end)];
    if (x < x0 - EDGE_GRIP || x > x1 + EDGE_GRIP) continue;
    if (x1 - x0 < 3 * EDGE_GRIP) return { kind: 'move', index };
    return { kind: x <= x0 + EDGE_GRIP ? 'start' : x >= x1 - EDGE_GRIP ? 'end' : 'move', index };
  }
  // What a step puts in a gap is edited on the timeline.
  return steps.some((step) => 'size' in step && contains(rangeOf(step), address)) ? undefined : { kind: 'create' };
}

/** To the nearest multiple of a power of two that is about a fingertip wide here. */
function snap({ scale, scenario }: Gesture, address: PhysAddr, pointer: Pointer): PhysAddr {
  const pageSize = BigInt(scenario.kernel.pageSize);
  const reach = scale.address(pointer.x + SNAP_PIXELS / 2) - scale.address(pointer.x - SNAP_PIXELS / 2);
  const step = pointer.fine ? pageSize : max(pow2(log2(reach) + 1), pageSize);
  const bounded = max(address, 0n);
  const pageWide = reach < pageSize;
  return pageWide ? alignDown(bounded + pageSize / 2n, pageSize) : alignDown(bounded + step / 2n, step);
}

const distance = (a: bigint, b: bigint) => max(a - b, b - a);

/** The start nearest the wanted one at which a bank fits. Its own place is always one. */
function nearestRoom(gaps: readonly Range[], bank: Bank, wanted: PhysAddr): PhysAddr {
  return gaps
    .filter((gap) => lengthOf(gap) >= lengthOf(bank))
    .map((gap) => clamp(wanted, gap.start, gap.end - lengthOf(bank)))
    .reduce((best, start) => (distance(start, wanted) < distance(best, wanted) ? start : best), bank.start);
}

const describe = (range: Range) =>
  `${formatAddress(range.start)} to ${formatAddress(range.end)} · ${formatBytes(lengthOf(range))}`;

function reshape(gesture: Gesture, { kind, index }: Grip & { index: number }, pointer: Pointer): Outcome {
  const { scenario, scale } = gesture;
  const bank = scenario.memory[index] as Bank;
  if (kind === 'delete' || (kind === 'move' && Math.abs(pointer.dy) > PULL_OFF)) {
    return { scenario: deleteBank(scenario, index), range: bank, text: 'Let go to delete' };
  }
  const gaps = gapsIn(scenario.memory.toSpliced(index, 1), spanOf(scale.axis.segments));
  const room = runAt(gaps, bank.start) ?? bank;
  const smallest = min(BigInt(scenario.kernel.pageSize), lengthOf(bank));
  const at = snap(gesture, scale.address(pointer.x), pointer);
  let range: Range;
  if (kind === 'start') range = { start: clamp(at, room.start, bank.end - smallest), end: bank.end };
  else if (kind === 'end') range = { start: bank.start, end: clamp(at, bank.start + smallest, room.end) };
  else {
    const grabbed = clamp(scale.address(gesture.fromX) - bank.start, 0n, lengthOf(bank));
    const start = nearestRoom(gaps, bank, snap(gesture, scale.address(pointer.x) - grabbed, pointer));
    range = { start, end: start + lengthOf(bank) };
  }
  return { scenario: changeBank(scenario, index, range), range, text: describe(range) };
}

/** The edit that letting go now would make, if any. */
export function outcomeOf(gesture: Gesture, pointer: Pointer): Outcome | undefined {
  const { scenario, scale, grip, fromX } = gesture;
  if ('index' in grip) return reshape(gesture, grip, pointer);

  const at = snap(gesture, scale.address(pointer.x), pointer);
  if (grip.kind === 'split') {
    const inside = (runAt(scenario.memory, at)?.start ?? at) < at;
    const text = `Split at ${formatAddress(at)}`;
    return inside ? { scenario: splitBank(scenario, at), range: { start: at, end: at }, text } : undefined;
  }
  const from = snap(gesture, scale.address(fromX), { ...pointer, x: fromX });
  const swept = { start: min(from, at), end: max(from, at) };
  if (grip.kind === 'hole') {
    return from === at ? undefined : { scenario: punchHole(scenario, swept), range: swept, text: describe(swept) };
  }
  const pressed = scale.address(fromX);
  const gap = runAt(gapsIn(scenario.memory, spanOf(scale.axis.segments)), pressed);
  const range = gap && { start: max(swept.start, gap.start), end: min(swept.end, gap.end) };
  if (!range || range.start >= range.end) return undefined;
  const node = scenario.memory[Math.max(indexAfter(scenario.memory, pressed) - 1, 0)]?.node ?? 0;
  return { scenario: addBank(scenario, { ...range, node }), range, text: describe(range) };
}
