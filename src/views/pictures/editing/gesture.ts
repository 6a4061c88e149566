// What a drag or a key does to a thing on the strip. A bank stops at its neighbours, so it never makes an overlap. A step
// goes anywhere, because the kernel's refusal is worth seeing.

import { formatAddress } from '../../../core/base/format';
import { contains, gapsIn, indexAfter, lengthOf, type Range, runAt } from '../../../core/base/runs';
import {
  abs,
  alignDown,
  alignUp,
  type Bytes,
  clamp,
  log2,
  max,
  min,
  type PhysAddr,
  pow2,
} from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { addBank } from '../../../core/scenario/banks';
import type { Scenario } from '../../../core/scenario/types';
import { formatAmount, formatPlace, isToy } from '../../../core/words/numbers';
import { addressSpace } from '../axis/addresses';
import type { Scale } from '../axis/scale';
import { roundestIn } from '../axis/ticks';
import type { Ruler } from './ruler';
import { deleted, type Edit, placed, type Thing, unitOf } from './things';

const EDGE_GRIP = 6;
/** A thing that is pulled this far above or below the bar is deleted. */
const PULL_OFF = 90;
/** A new thing lands while the hand is this near to the middle of the bar. */
const LANDING = 45;

/** What a press takes hold of. A `new` thing comes from the palette, and is already in the gesture's scenario. */
export type Grip = { kind: 'move' | 'start' | 'end' | 'new'; thing: Thing } | { kind: 'create'; thing?: undefined };

/** All as it was at the press, because the axis must not refold under the pointer. */
export interface Gesture {
  scenario: Scenario;
  config: Config;
  ruler: Ruler;
  grip: Grip;
  fromX: number;
}

export interface Hand {
  x: number;
  /** From the middle of the bar. */
  dy: number;
  /** Snap to pages only. */
  fine: boolean;
}

export interface Outcome extends Edit {
  /** What to outline, and what to say of it. */
  range: Range<PhysAddr>;
  text: string;
}

export function gripAt(things: readonly Thing[], scale: Scale, x: number): Grip {
  const address = scale.address(x);
  const near = { start: scale.address(x - EDGE_GRIP), end: scale.address(x + EDGE_GRIP) };
  const distance = ({ start, end }: Thing) => max(start - address, address - end);
  const thing =
    things.findLast((each) => contains(each, address)) ??
    things
      .filter(({ start, end }) => start <= near.end && near.start <= end)
      .sort((a, b) => Number(distance(a) - distance(b)))[0];
  if (!thing) return { kind: 'create' };
  const [x0, x1] = [scale.x(thing.start), scale.x(thing.end)];
  if (x1 - x0 < 3 * EDGE_GRIP) return { kind: 'move', thing };
  return { kind: x <= x0 + EDGE_GRIP ? 'start' : x >= x1 - EDGE_GRIP ? 'end' : 'move', thing };
}

/** The roundest address of the hand's notch, less `offset`. The place that a thing came from beats any other. */
function snap({ ruler, config, grip }: Gesture, { x, fine }: Hand, offset = 0n, home?: PhysAddr): PhysAddr {
  const unit = fine ? config.pageSize : unitOf(config, grip.thing ?? {});
  const nearest = (address: PhysAddr) => alignDown(max(address, 0n) + unit / 2n, unit);
  if (fine || isToy(config)) return nearest(ruler.address(x) - offset);
  const { start, end } = ruler.notch(x);
  const wanted = { start: max(start - offset, 0n), end: max(end - offset, 0n) };
  if (home === undefined) return nearest(roundestIn(wanted));
  if (contains(wanted, home)) return home;
  // Rounding must not carry it to the other side of a home that is not itself round.
  return (home < wanted.start ? max : min)(nearest(roundestIn(wanted)), home);
}

/** Where a thing may lie. */
const roomsFor = (scenario: Scenario, config: Config, { plug, index }: Thing): Range<PhysAddr>[] =>
  plug ? [addressSpace(config)] : gapsIn(scenario.memory.toSpliced(index, 1), addressSpace(config));

/** In each room that is large enough, the start that is nearest to the wanted one. The nearest of all comes first. */
const startsNear = (rooms: readonly Range[], size: Bytes, wanted: PhysAddr): PhysAddr[] =>
  rooms
    .filter((room) => lengthOf(room) >= size)
    .map((room) => clamp(wanted, room.start, room.end - size))
    .sort((a, b) => Number(abs(a - wanted) - abs(b - wanted)));

function resized(scenario: Scenario, config: Config, thing: Thing, edge: 'start' | 'end', to: PhysAddr, unit: Bytes) {
  const room = runAt(roomsFor(scenario, config, thing), thing.start) ?? thing;
  const smallest = min(unit, lengthOf(thing));
  return edge === 'start'
    ? { start: clamp(to, room.start, thing.end - smallest), end: thing.end }
    : { start: thing.start, end: max(min(to, room.end), thing.start + smallest) };
}

function describe(config: Config, range: Range, withEnd: boolean): string {
  const size = formatAmount(config, lengthOf(range));
  if (isToy(config)) return `${size}: ${formatPlace(config, range)}`;
  const start = formatAddress(range.start);
  return withEnd ? `${size}, from ${start} to ${formatAddress(range.end)}` : `${size} at ${start}`;
}

function created(gesture: Gesture, hand: Hand): Outcome | undefined {
  const { scenario, config, ruler, fromX } = gesture;
  const [from, to] = [snap(gesture, { ...hand, x: fromX }), snap(gesture, hand)];
  const pressed = ruler.address(fromX);
  const gap = runAt(gapsIn(scenario.memory, addressSpace(config)), pressed);
  const range = gap && { start: max(min(from, to), gap.start), end: min(max(from, to), gap.end) };
  if (!range || range.start >= range.end) return undefined;
  const index = indexAfter(scenario.memory, pressed);
  const bank = { ...range, node: scenario.memory[Math.max(index - 1, 0)]?.node ?? 0 };
  const text = describe(config, range, true);
  return { scenario: addBank(scenario, bank), thing: { ...bank, in: 'memory', index }, range, text };
}

/** The edit that letting go now would make, if any. */
export function outcomeOf(gesture: Gesture, hand: Hand): Outcome | undefined {
  const { scenario, config, ruler, grip, fromX } = gesture;
  if (grip.kind === 'create') return created(gesture, hand);
  const { kind, thing } = grip;
  if (kind === 'start' || kind === 'end') {
    const unit = hand.fine ? config.pageSize : unitOf(config, thing);
    const range = resized(scenario, config, thing, kind, snap(gesture, hand, 0n, thing[kind]), unit);
    return { ...placed(scenario, thing, range), range, text: describe(config, range, true) };
  }
  if (kind === 'new' && Math.abs(hand.dy) > LANDING) return undefined;
  if (Math.abs(hand.dy) > PULL_OFF) return { ...deleted(scenario, thing), range: thing, text: 'Let go to delete' };
  const size = lengthOf(thing);
  const wanted =
    kind === 'new'
      ? snap(gesture, hand, size / 2n)
      : snap(gesture, hand, clamp(ruler.address(fromX) - thing.start, 0n, size), thing.start);
  const [start = thing.start] = startsNear(roomsFor(scenario, config, thing), size, wanted);
  const range = { start, end: start + size };
  return { ...placed(scenario, thing, range), range, text: describe(config, range, false) };
}

const powerIn = (bytes: Bytes) => pow2(log2(max(bytes, 1n)));

const stepped = (address: PhysAddr, step: Bytes, direction: 1 | -1) =>
  direction > 0 ? alignDown(address, step) + step : alignUp(address, step) - step;

/** One key's worth. Far from the bank below, each press doubles or halves the gap. A bank hops over its neighbour. */
export function nudgedThing(scenario: Scenario, config: Config, thing: Thing, direction: 1 | -1): Edit | undefined {
  const size = lengthOf(thing);
  const gap = thing.start - (scenario.memory.findLast(({ end }) => end <= thing.start)?.end ?? 0n);
  const far = isToy(config) || gap < 2n * size ? 0n : direction > 0 ? 2n * powerIn(gap - 1n) : powerIn(gap - 1n);
  const near = isToy(config) ? 0n : powerIn(size) / 4n;
  const wanted = stepped(thing.start, max(max(far, near), unitOf(config, thing)), direction);
  const start = startsNear(roomsFor(scenario, config, thing), size, wanted).find((each) =>
    direction > 0 ? each > thing.start : each < thing.start,
  );
  return start === undefined ? undefined : placed(scenario, thing, { start, end: start + size });
}

export function grownThing(scenario: Scenario, config: Config, thing: Thing, direction: 1 | -1): Edit | undefined {
  const unit = unitOf(config, thing);
  const step = isToy(config) ? unit : max(powerIn(lengthOf(thing)) / 4n, unit);
  const range = resized(scenario, config, thing, 'end', stepped(thing.end, step, direction), unit);
  return range.end === thing.end ? undefined : placed(scenario, thing, range);
}
