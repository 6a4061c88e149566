// What the Cost picture's bars share: one linear scale, on which nothing that is spent vanishes.
import type { Bytes } from '../../../core/base/units';
import { box, type Marks, type Point, type Rect, text } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import type { Span } from '../../drawing/shapes';
import { extentOf, labelIn, textWidth } from '../../drawing/text';
import { swatchOf } from '../lanes/marks';
import type { LegendItem } from '../shared/picture';

export type Area = Span & { top: number; bottom: number };
export type Swatch = LegendItem['swatch'];

export const SMALL = { size: 12 } as const;
export const THINNEST = 2;

export interface Piece {
  bytes: Bytes;
  swatch: Swatch;
  hint: string;
  /** Wordings for inside the piece, longest first. */
  labels?: readonly string[];
  name: string;
}

/** The pixels for each byte that let the longest bar fit, with room for its pieces to be widened. */
export const perByte = (width: number, longest: Bytes, pieces: number): number =>
  longest > 0n ? Math.max(width - THINNEST * pieces, 0) / Number(longest) : 0;

const INKS: Partial<Record<Colour, Colour>> = { pages: 'on-pages', 'pages-paper': 'ink', paper: 'ink' };

/** On hatching, the words get a plate of the plain colour. */
function labelOn(at: Rect, wordings: readonly string[], { fill = 'paper', hatch }: Swatch): Marks {
  const label = labelIn(at, wordings, { ...SMALL, fill: INKS[fill] ?? 'on-tone' });
  return label && [hatch && box({ ...extentOf(label), fill, radius: 2 }), label];
}

/** Lays pieces end to end. `end` is where the last one stops. */
export function bar(
  pieces: readonly Piece[],
  { x, y, height }: Omit<Rect, 'width'>,
  scale: number,
): { marks: Marks; end: number } {
  let end = x;
  const marks = pieces
    .filter(({ bytes }) => bytes > 0n)
    .map(({ bytes, swatch, hint, labels = [], name }) => {
      const at = { x: end, y, width: Math.max(Number(bytes) * scale, THINNEST), height };
      end += at.width;
      return [box({ ...at, ...swatch, hint, name }), height >= 15 && labelOn(at, labels, swatch)];
    });
  return { marks, end };
}

const SWATCH = 10;
export const keyWidth = (items: readonly LegendItem[]): number =>
  items.reduce((width, { label }) => width + SWATCH + 4 + textWidth(label, SMALL) + 14, -14);

/** A line of swatches with their words, from a point rightwards. */
export function key(items: readonly LegendItem[], { x, y }: Point): Marks {
  return items.map(({ label, swatch }, index) => {
    const start = x + keyWidth(items.slice(0, index)) + 14;
    return [
      box({ x: start, y: y - SWATCH / 2, width: SWATCH, height: SWATCH, ...swatch }),
      text(label, { ...SMALL, x: start + SWATCH + 4, y, anchor: 'start', fill: 'muted' }),
    ];
  });
}

export const STRUCT_PAGES = swatchOf('solid', 'pages');
