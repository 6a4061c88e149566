// A picture is a list of marks, which are plain data. The page and the exported files draw the same list.
import type { Range } from '../../core/base/runs';
import type { Pfn } from '../../core/base/units';
import type { View } from '../../screen/view';
import type { Colour } from './palette';

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

interface Common {
  /** Marks are drawn in the order of the list, within three layers. Text is in front unless it says otherwise. */
  layer?: 'back' | 'middle' | 'front';
  /** The numbered step that the mark belongs to, counted from 1. */
  step?: number;
  /** The PFNs whose struct pages the mark shows. When the model changes, it slides from where they were. */
  carries?: Range<Pfn>;
  /** A name by which lessons and tests find the mark. */
  name?: string;
  opacity?: number;
  /** The side of a comparison that the mark belongs to. */
  side?: string;
}

interface Paint {
  fill?: Colour;
  fillOpacity?: number;
  stroke?: Colour;
  strokeWidth?: number;
  dashed?: boolean;
}

export interface Box extends Common, Paint, Rect {
  kind: 'box';
  radius?: number;
  /** The frames that the box stands for, spread evenly across it. */
  covers?: Range<Pfn>;
  /** The colour of diagonal lines over the fill. */
  hatch?: Colour;
  /** The tooltip. */
  hint?: string;
  /** What a click at a point of the box changes. The side panel must offer the same to a keyboard. */
  pick?(at: Point): Partial<View> | undefined;
}

export interface Path extends Common, Paint {
  kind: 'path';
  d: string;
}

export interface Font {
  /** 13 unless it is given. It is never under 12, which presenter mode magnifies to 15. */
  size?: number;
  font?: 'text' | 'bold' | 'code';
}

/** One line of text. `y` is its middle. */
export interface Text extends Common, Font, Point {
  kind: 'text';
  text: string;
  anchor?: 'start' | 'middle' | 'end';
  fill?: Colour;
  /** The colour of a rim around the letters, which keeps lines and hatching out of them. */
  halo?: Colour;
  /** Where two texts would touch, the higher rank is kept, and of equal ranks the earlier. It is 0 unless given. */
  rank?: number;
}

export type Mark = Box | Path | Text;

/** Lists of marks may be nested, and may hold the leftovers of conditions. */
export type Marks = Mark | false | undefined | readonly Marks[];

export const box = (props: Omit<Box, 'kind'>): Box => ({ kind: 'box', ...props });

export const path = (d: string, props: Omit<Path, 'kind' | 'd'>): Path => ({ kind: 'path', d, ...props });

export const text = (words: string, props: Omit<Text, 'kind' | 'text'>): Text => ({
  kind: 'text',
  text: words,
  ...props,
});

export function flatten(marks: Marks, list: Mark[] = []): Mark[] {
  if (!marks) return list;
  if ('kind' in marks) list.push(marks);
  else for (const each of marks) flatten(each, list);
  return list;
}

/** The same marks, as part of one numbered step. */
export const inStep = (step: number | undefined, ...marks: Marks[]): Mark[] =>
  step === undefined ? [] : flatten(marks).map((mark) => ({ ...mark, step }));

export const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });
export const topOf = ({ x, y, width }: Rect): Point => ({ x: x + width / 2, y });
export const bottomOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height });

export const grown = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const holds = ({ x, y, width, height }: Rect, at: Point): boolean =>
  x <= at.x && at.x <= x + width && y <= at.y && at.y <= y + height;

export const within = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);
