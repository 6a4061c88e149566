// The shapes that all pictures share, so that an arrow or a band means the same in each.
import { type Box, box, type Marks, type Path, type Point, path, type Rect, text } from './marks';
import type { Colour } from './palette';
import { fitting, labelNear, textWidth } from './text';

/** A band reaches this far to the left and right of what it holds. */
export const BAND_MARGIN = 12;
/** What a band holds starts this far below its top. */
export const BAND_TITLE = 30;

const HEAD = 8;
const BADGE = 10;

export const round = (value: number): number => Math.round(value * 10) / 10;
const at = ({ x, y }: Point) => `${round(x)} ${round(y)}`;

export interface Span {
  left: number;
  right: number;
}

/** A grey band with a title, which holds one address space or one table. `notes` are wordings, longest first. */
export function band(
  { left, right, top, bottom }: Span & { top: number; bottom: number },
  title: string,
  notes: readonly string[] = [],
): Marks {
  const y = top + 15;
  const after = left + textWidth(title, { font: 'bold' }) + 10;
  const note = fitting(notes, right - after);
  const width = right - left + 2 * BAND_MARGIN;
  return [
    box({ x: left - BAND_MARGIN, y: top, width, height: bottom - top, fill: 'panel', radius: 6, layer: 'back' }),
    text(title, { x: left, y, anchor: 'start', font: 'bold', halo: 'panel', rank: 2 }),
    note !== undefined && text(note, { x: after, y, anchor: 'start', fill: 'muted', halo: 'panel', rank: -1 }),
  ];
}

export type Heading = 'down' | 'up' | 'left' | 'right';
const UNIT = { down: [0, 1], up: [0, -1], left: [-1, 0], right: [1, 0] } as const;

function head({ x, y }: Point, heading: Heading, colour: Colour, size: number): Path {
  const [dx, dy] = UNIT[heading];
  const corner = (side: number) => at({ x: x - dx * size + dy * side * size, y: y - dy * size + dx * side * size });
  return path(`M${at({ x, y })}L${corner(0.55)}L${corner(-0.55)}Z`, { fill: colour });
}

export interface Stroke {
  /** Red, the path being followed, unless it is given. Any other colour is drawn thinner. */
  colour?: Colour;
  dashed?: boolean;
}

function headed(d: (end: Point) => string, to: Point, heading: Heading, { colour = 'selection', dashed }: Stroke) {
  const [dx, dy] = UNIT[heading];
  const [size, strokeWidth] = colour === 'selection' ? [HEAD, 2.25] : [HEAD - 2, 1.25];
  const end = { x: to.x - dx * (size - 1), y: to.y - dy * (size - 1) };
  return [path(d(end), { stroke: colour, strokeWidth, dashed }), head(to, heading, colour, size)];
}

/** An S-shaped arrow that leaves and arrives vertically, or with `sideways` horizontally. Its middle is `midway`. */
export function arrow(from: Point, to: Point, stroke: Stroke & { sideways?: boolean } = {}): Marks {
  const { x, y } = midway(from, to);
  if (stroke.sideways) {
    const d = (end: Point) => `M${at(from)}C${at({ x, y: from.y })} ${at({ x, y: end.y })} ${at(end)}`;
    return headed(d, to, to.x < from.x ? 'left' : 'right', stroke);
  }
  const d = (end: Point) => `M${at(from)}C${at({ x: from.x, y })} ${at({ x: end.x, y })} ${at(end)}`;
  return headed(d, to, to.y < from.y ? 'up' : 'down', stroke);
}

/** An arrow of straight stretches, each horizontal or vertical, with rounded corners. */
export function elbow(points: readonly [Point, ...Point[]], stroke: Stroke = {}): Marks {
  const [to, before] = [points.at(-1) as Point, points.at(-2) ?? points[0]];
  const vertical = Math.abs(to.y - before.y) >= Math.abs(to.x - before.x);
  const heading = vertical ? (to.y < before.y ? 'up' : 'down') : to.x < before.x ? 'left' : 'right';
  const towards = (corner: Point, other: Point): Point => {
    const length = Math.hypot(other.x - corner.x, other.y - corner.y);
    const share = length ? Math.min(8, length / 2) / length : 0;
    return { x: corner.x + (other.x - corner.x) * share, y: corner.y + (other.y - corner.y) * share };
  };
  const corners = points.slice(1, -1).map((corner, index) => {
    const [previous, next] = [points[index] as Point, points[index + 2] as Point];
    return `L${at(towards(corner, previous))}Q${at(corner)} ${at(towards(corner, next))}`;
  });
  return headed((end) => `M${at(points[0])}${corners.join('')}L${at(end)}`, to, heading, stroke);
}

export const midway = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

export const dot = ({ x, y }: Point, radius: number, fill: Colour): Box =>
  box({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, radius, fill });

/** A step's number in a red disc. */
export const badge = (centre: Point, step: number): Marks => [
  { ...dot(centre, BADGE, 'selection'), layer: 'front', step, name: 'badge' },
  text(`${step}`, { ...centre, font: 'bold', size: 12, fill: 'on-tone', rank: 9, step }),
];

/** The sign that a path stops here. */
export function cross({ x, y }: Point): Marks {
  const d = `M${at({ x: x - 4, y: y - 4 })}l8 8m0 -8l-8 8`;
  return [
    { ...dot({ x, y }, 9, 'paper'), stroke: 'selection', strokeWidth: 2, layer: 'front', name: 'stop' },
    path(d, { stroke: 'selection', strokeWidth: 2, layer: 'front' }),
  ];
}

/** A wash from a stretch of one axis down to a stretch of another, which says that they are the same thing. */
export function ribbon(upper: Span & { y: number }, lower: Span & { y: number }, fill: Colour = 'pages'): Path {
  const y = (upper.y + lower.y) / 2;
  const edge = (from: Point, to: Point) => `${at(from)}C${at({ x: from.x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  const down = edge({ x: upper.left, y: upper.y }, { x: lower.left, y: lower.y });
  const up = edge({ x: lower.right, y: lower.y }, { x: upper.right, y: upper.y });
  return path(`M${down}L${up}Z`, { fill, fillOpacity: 0.28, layer: 'back' });
}

/** The red outline of the thing that is selected. */
export const outline = ({ x, y, width, height }: Rect): Box =>
  box({ x: x - 1, y: y - 2, width: width + 2, height: height + 4, stroke: 'selection', strokeWidth: 2.25, radius: 4 });

/** An outline around a box, with a few words on a coloured tag above it. */
export function callout(around: Rect, wordings: readonly string[], bounds: Span, colour: Colour): Marks {
  const y = around.y - 14;
  const place = { x: around.x + around.width / 2, y, left: bounds.left + 6, right: bounds.right - 6 };
  const label = labelNear(wordings.filter(Boolean), place, { size: 12, fill: 'paper', rank: 8, name: 'callout' });
  const width = label ? textWidth(label.text, label) + 12 : 0;
  return [
    { ...outline(around), stroke: colour, layer: 'front', name: 'pointed' },
    label && box({ x: label.x - width / 2, y: y - 9, width, height: 18, fill: colour, radius: 4, layer: 'front' }),
    label,
  ];
}
