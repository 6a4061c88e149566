import { clip, lengthOf, type Range, spanOf } from '../../../core/base/runs';
import { type Bytes, clamp, max, min, type PhysAddr } from '../../../core/base/units';
import type { Axis, Segment } from '../../../screen/axis';
import { addressAt, positionOf } from './axis';

/** At the deepest zoom this many pages fill the picture. */
export const FEWEST_PAGES = 6n;

export interface Pixels {
  readonly x0: number;
  readonly x1: number;
}

/** The part of an axis that is in view, laid over a width in pixels. */
export interface Scale {
  readonly axis: Axis;
  readonly width: number;
  readonly visible: Range<PhysAddr>;
  /** The visible segments. */
  readonly pieces: readonly (Segment & Pixels)[];
  /** The part of the whole axis that is in view, as fractions. */
  readonly extent: readonly [number, number];
  x(address: PhysAddr): number;
  address(x: number): PhysAddr;
  /** The viewport after magnifying by `factor` about x = 0 and then moving right by `shift`. Undefined shows all. */
  transformed(factor: number, shift: number): Range<PhysAddr> | undefined;
}

const times = (value: bigint, factor: number) => BigInt(Math.round(Number(value) * factor));

export function createScale(axis: Axis, viewport: Range<PhysAddr> | undefined, width: number, pageSize: Bytes): Scale {
  const all = spanOf(axis.segments);
  const total = spanOf(axis.places).end;
  const visible = (viewport && clip([all], viewport)[0]) ?? all;
  const origin = positionOf(axis, visible.start);
  const span = max(positionOf(axis, visible.end) - origin, 1n);
  // The origin is taken off before anything becomes a float, which keeps single pages exact at any address.
  const x = (address: PhysAddr) => (Number(positionOf(axis, address) - origin) / Number(span)) * width;

  function transformed(factor: number, shift: number) {
    const deepest = Math.max(Number(lengthOf(visible)) / Number(FEWEST_PAGES * pageSize), 1);
    const allowed = Math.min(factor, deepest);
    // Stopping short at the deepest zoom must keep the same point still.
    const allowedShift = allowed === factor ? shift : (shift / (1 - factor)) * (1 - allowed);
    const nextSpan = min(times(span, 1 / allowed), total);
    if (nextSpan * 1000n > total * 999n) return undefined;
    const start = clamp(origin - times(nextSpan, allowedShift / width), 0n, total - nextSpan);
    const from = addressAt(axis, start);
    return { start: from, end: max(addressAt(axis, start + nextSpan), from + pageSize) };
  }

  return {
    axis,
    width,
    visible,
    pieces: clip(axis.segments, visible).map((piece) => ({ ...piece, x0: x(piece.start), x1: x(piece.end) })),
    extent: [Number(origin) / Number(total), Number(origin + span) / Number(total)],
    x,
    address: (at) => addressAt(axis, clamp(origin + times(span, at / width), 0n, total)),
    transformed,
  };
}

export const isZoomed = ({ extent: [from, to] }: Scale): boolean => to - from < 1;

export const zoomedAbout = (scale: Scale, x: number, factor: number) => scale.transformed(factor, x * (1 - factor));

/** How many pixels some bytes take in one piece. */
export const pixelsFor = (bytes: Bytes, piece: Range & Pixels): number =>
  (Number(bytes) / Number(lengthOf(piece))) * (piece.x1 - piece.x0);
