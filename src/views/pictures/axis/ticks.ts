import { formatAddress, formatBytes } from '../../../core/base/format';
import { lengthOf, type Range, touching } from '../../../core/base/runs';
import { alignUp, compare, log2, max, pow2 } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { isToy } from '../../../core/words/numbers';
import { textWidth } from '../../drawing/text';
import type { Scale } from './scale';

const TICK_SPACING = 64;
const NARROWEST_PIECE = 12;
/** A fold gets ticks of its own only once it has been zoomed into. */
export const OPENED_FOLD = 240;
const FONT = { size: 12 };

export interface Tick {
  x: number;
  /** The label's middle, which differs at the picture's edges. */
  labelX: number;
  text: string;
}

const roundness = (address: bigint) => (address === 0n ? pow2(64) : address & -address);

/** The roundest address in a range. */
export function roundestIn({ start, end }: Range): bigint {
  if (end <= start) return start;
  return start === 0n ? 0n : alignUp(start, pow2(log2((start - 1n) ^ (end - 1n))));
}

/** Where labels collide, the rounder address wins. */
export function ticksOf(scale: Scale, config: Config): Tick[] {
  const { pageSize } = config;
  const candidates: bigint[] = [];
  for (const piece of scale.pieces) {
    const width = piece.x1 - piece.x0;
    if (width < (piece.folded ? OPENED_FOLD : NARROWEST_PIECE)) continue;
    const step = max(
      pow2(Math.max(Math.ceil(Math.log2((Number(lengthOf(piece)) * TICK_SPACING) / width)), 0)),
      pageSize,
    );
    for (let at = alignUp(piece.start, step); at <= piece.end; at += step) candidates.push(at);
    if (width < 2 * TICK_SPACING) candidates.push(roundestIn(piece));
  }
  if (scale.extent[1] === 1) candidates.push(scale.visible.end);

  const ticks: (Tick & { half: number })[] = [];
  for (const address of candidates.sort((a, b) => compare(roundness(b), roundness(a)))) {
    const text = isToy(config) ? `${address / pageSize}` : formatAddress(address);
    const half = textWidth(text, FONT) / 2;
    const x = scale.x(address);
    const labelX = Math.min(Math.max(x, half), scale.width - half);
    const collides = ticks.some((other) => Math.abs(other.labelX - labelX) < other.half + half + 10);
    if (!collides) ticks.push({ x, labelX, text, half });
  }
  return ticks;
}

export interface FoldMark {
  x: number;
  /** The gap's size, where there is room to say it. */
  text?: string;
}

export function foldMarksOf(scale: Scale): FoldMark[] {
  const marks: FoldMark[] = [];
  for (const fold of touching(scale.axis.folds, scale.visible)) {
    const [x0, x1] = [Math.max(scale.x(fold.start), 0), Math.min(scale.x(fold.end), scale.width)];
    const x = (x0 + x1) / 2;
    if (x1 - x0 > OPENED_FOLD || x - (marks.at(-1)?.x ?? -Infinity) < NARROWEST_PIECE) continue;
    const text = formatBytes(lengthOf(fold.gap));
    marks.push({ x, text: textWidth(text, FONT) < x1 - x0 ? text : undefined });
  }
  return marks;
}
