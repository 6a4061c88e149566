// What the aspects of a device are drawn with: labelled cards, and the lines from them down to the strip.
import type { Machine } from '../../../core/analysis';
import { contains, overlaps, type Range, runAt } from '../../../core/base/runs';
import type { Pfn, PhysAddr } from '../../../core/base/units';
import { type Box, box, type Marks, type Point, type Rect, text, within } from '../../drawing/marks';
import { type Colour, nodeColour } from '../../drawing/palette';
import { arrow, ribbon, type Stroke } from '../../drawing/shapes';
import { fitting, labelIn } from '../../drawing/text';
import type { TextTable } from '../../kit/as-text/text-table';
import type { Canvas } from '../shared/picture';

/** One way of looking at a device, worked out for one scene. */
export interface Aspect {
  headline: string;
  subline: string;
  leastHeight(width: number): number;
  draw(canvas: Canvas): Marks;
  asText(): (string | TextTable)[];
}

/** Narrower than this, a picture is on a phone or in a comparison. */
export const NARROW = 520;

/** Where the bands end. The rest of the canvas is for the lines that run down to the strip. */
export const floorOf = ({ top, bottom, joined }: Canvas): number =>
  joined ? bottom - within((bottom - top - 230) * 0.22, 8, 110) : bottom;

export const lineHeight = (size: number): number => Math.ceil(size * 1.25);

/** Wordings for one line, longest first. */
type Line = readonly string[];

export interface Card extends Pick<Box, 'hint' | 'pick' | 'name'> {
  /** The first is the title. Lines for which there is no room are left out. */
  lines: readonly Line[];
  /** The colour of the memory that it stands for. Without one it is not memory. */
  tone?: Colour;
  /** It is free, unused or not there, and is drawn dashed. */
  idle?: boolean;
  /** What the frame's struct page says, on an amber foot. */
  page?: Line;
}

export function card(at: Rect, { lines, tone, idle, page, ...rest }: Card): Marks {
  const size = at.height >= 84 && at.width >= 190 ? 15 : at.width >= 120 ? 13 : 12;
  const pitch = lineHeight(size);
  const foot = { ...at, y: at.y + at.height - pitch - 8, height: pitch + 8 };
  const room = page ? at.height - foot.height : at.height;
  const solid = tone !== undefined && !idle;
  const fill = solid ? (tone === 'pages' ? 'on-pages' : 'on-tone') : 'ink';
  const shown = lines
    .flatMap((line, index) => {
      const font = { size, font: index === 0 ? 'bold' : 'text' } as const;
      const words = fitting(line, at.width - 4, font);
      return words === undefined ? [] : [{ words, font }];
    })
    .slice(0, Math.floor((room - 2) / pitch));
  const paint = solid ? { fill: tone } : ({ fill: 'paper', stroke: tone ?? 'edge', dashed: idle } as const);
  return [
    box({ ...at, ...paint, ...rest, radius: 4 }),
    shown.map(({ words, font }, index) => {
      const y = at.y + room / 2 + (index - (shown.length - 1) / 2) * pitch;
      return text(words, { ...font, fill, x: at.x + at.width / 2, y });
    }),
    page && [box({ ...foot, fill: 'pages', radius: 4 }), labelIn(foot, page, { size, fill: 'on-pages' })],
  ];
}

export const around = ({ x, y }: Point, width: number, height: number): Rect => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

/** An arrow down to an address on the strip, if that is in view. */
export function arrowDown({ strip, joined }: Canvas, from: Point, address: PhysAddr, stroke: Stroke): Marks {
  if (!joined || !contains(strip.scale.visible, address)) return undefined;
  return arrow(from, { x: strip.x(address), y: strip.barTop - 2 }, stroke);
}

/** A wash from a box down to the addresses that it stands for. Even a sliver is wide enough to follow. */
export function ribbonDown({ strip, joined }: Canvas, from: Rect, range: Range<PhysAddr>, fill: Colour): Marks {
  if (!joined || !overlaps(strip.scale.visible, range)) return undefined;
  const [left, right] = [strip.x(range.start), strip.x(range.end)];
  const extra = Math.max(4 - (right - left), 0) / 2;
  const upper = { left: from.x, right: from.x + from.width, y: from.y + from.height };
  const wash = ribbon(upper, { left: left - extra, right: right + extra, y: strip.barTop }, fill);
  return { ...wash, fillOpacity: fill === 'pages' ? 0.4 : 0.16, name: 'ribbon' };
}

export const middleOf = ({ config: { pageSize } }: Machine, pfn: Pfn): PhysAddr => pfn * pageSize + pageSize / 2n;

export const ramTone = ({ state }: Machine, pfn?: Pfn): Colour =>
  nodeColour((pfn === undefined ? state.ram[0] : runAt(state.ram, pfn))?.node ?? 0);
