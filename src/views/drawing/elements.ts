// Marks as SVG elements, still as plain data. Everything is set by attributes, so that an exported file needs no stylesheet.
import type { Box, Mark, Path, Text } from './marks';
import type { Colour } from './palette';
import { round } from './shapes';
import { USUAL_TEXT } from './text';

export interface SvgElement {
  tag: string;
  /** Those that are undefined are left out. */
  attributes: Record<string, string | number | undefined>;
  content?: string | readonly SvgElement[];
}

/** Turns a colour's name into a CSS colour. */
export type Ink = (colour: Colour) => string;

export const PAGE_INK: Ink = (colour) => `var(--${colour})`;

export const FAMILIES = {
  text: '"Pageframe Text", Arial, sans-serif',
  code: '"Pageframe Code", "Pageframe Text", monospace',
};

/** From the middle of a line of text down to its baseline, in ems. */
const BASELINE = 0.36;

const hatchId = (id: string, colour: Colour) => `${id}-hatch-${colour}`;

const commonOf = ({ opacity, step, name }: Mark) => ({ opacity, 'data-step': step, 'data-name': name });

const paintOf = ({ fill, fillOpacity, stroke, strokeWidth, dashed }: Box | Path, ink: Ink) => ({
  fill: fill ? ink(fill) : 'none',
  'fill-opacity': fillOpacity,
  stroke: stroke && ink(stroke),
  'stroke-width': strokeWidth,
  'stroke-dasharray': dashed ? '4 3' : undefined,
});

function textElement(mark: Text, ink: Ink): SvgElement {
  const { x, y, size = USUAL_TEXT, font, anchor = 'middle', fill = 'ink', halo } = mark;
  const own = {
    x: round(x),
    y: round(y + BASELINE * size),
    'font-size': size,
    'font-family': font === 'code' ? FAMILIES.code : undefined,
    'font-weight': font === 'bold' ? 600 : undefined,
    'text-anchor': anchor,
    fill: ink(fill),
    stroke: halo && ink(halo),
    'stroke-width': halo && 4,
    'stroke-linejoin': halo && 'round',
    'paint-order': halo && 'stroke',
  };
  return { tag: 'text', attributes: Object.assign(own, commonOf(mark)), content: mark.text };
}

function boxElement(mark: Box, id: string, ink: Ink): SvgElement {
  const { x, y, width, height, radius, hatch, hint, pick } = mark;
  const shape = { x: round(x), y: round(y), width: round(Math.max(width, 0)), height: round(height), rx: radius };
  const live = { class: ink === PAGE_INK && (pick || hint) ? (pick ? 'pick' : 'tip') : undefined };
  const title = hint ? [{ tag: 'title', attributes: {}, content: hint }] : [];
  if (!hatch) {
    return { tag: 'rect', attributes: Object.assign(shape, paintOf(mark, ink), commonOf(mark), live), content: title };
  }
  const layers = [paintOf(mark, ink), { fill: `url(#${hatchId(id, hatch)})` }].map((paint) => ({
    tag: 'rect',
    attributes: { ...shape, ...paint },
  }));
  return { tag: 'g', attributes: { ...commonOf(mark), ...live }, content: [...title, ...layers] };
}

/** `id` keeps the patterns of two drawings apart. */
export function elementOf(mark: Mark, id: string, ink: Ink): SvgElement {
  if (mark.kind === 'text') return textElement(mark, ink);
  if (mark.kind === 'box') return boxElement(mark, id, ink);
  return { tag: 'path', attributes: Object.assign(paintOf(mark, ink), commonOf(mark), { d: mark.d }) };
}

/** The diagonal lines that some boxes are filled with. */
export function patternsOf(marks: readonly Mark[], id: string, ink: Ink): SvgElement[] {
  const colours = new Set<Colour>();
  for (const mark of marks) if (mark.kind === 'box' && mark.hatch) colours.add(mark.hatch);
  const tile = { width: 7, height: 7, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' };
  return [...colours].sort().map((colour) => ({
    tag: 'pattern',
    attributes: { id: hatchId(id, colour), ...tile },
    content: [{ tag: 'rect', attributes: { width: colour === 'pages' ? 2.5 : 1, height: 7, fill: ink(colour) } }],
  }));
}
