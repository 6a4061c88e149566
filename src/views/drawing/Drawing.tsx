// Marks as SVG elements. Everything is set by attributes, so that an exported file needs no stylesheet.
import { memo } from 'react';
import type { Box, Mark, Path, Text } from './marks';
import type { Colour } from './palette';
import { round } from './shapes';
import { USUAL_TEXT } from './text';

/** Turns a colour's name into a CSS colour. */
export type Ink = (colour: Colour) => string;

const PAGE_INK: Ink = (colour) => `var(--${colour})`;

export const FAMILIES = {
  text: '"Pageframe Text", Arial, sans-serif',
  code: '"Pageframe Code", "Pageframe Text", monospace',
};

/** From the middle of a line of text down to its baseline, in ems. */
const BASELINE = 0.36;

const hatchId = (id: string, colour: Colour) => `${id}-hatch-${colour}`;

const paintOf = ({ fill, fillOpacity, stroke, strokeWidth, dashed }: Box | Path, ink: Ink) => ({
  fill: fill ? ink(fill) : 'none',
  fillOpacity,
  stroke: stroke && ink(stroke),
  strokeWidth,
  strokeDasharray: dashed ? '4 3' : undefined,
});

function textOf(mark: Text, ink: Ink) {
  const { x, y, size = USUAL_TEXT, font, anchor = 'middle', fill = 'ink', halo } = mark;
  return {
    x: round(x),
    y: round(y + BASELINE * size),
    fontSize: size,
    fontFamily: font === 'code' ? FAMILIES.code : undefined,
    fontWeight: font === 'bold' ? 600 : undefined,
    textAnchor: anchor,
    fill: ink(fill),
    ...(halo && { stroke: ink(halo), strokeWidth: 4, strokeLinejoin: 'round' as const, paintOrder: 'stroke' }),
  };
}

interface Props {
  mark: Mark;
  ink: Ink;
  id: string;
}

function Element({ mark, ink, id }: Props) {
  const common = { opacity: mark.opacity, 'data-step': mark.step, 'data-name': mark.name };
  if (mark.kind === 'path') return <path {...common} {...paintOf(mark, ink)} d={mark.d} />;
  if (mark.kind === 'text') {
    return (
      <text {...common} {...textOf(mark, ink)}>
        {mark.text}
      </text>
    );
  }
  const { x, y, width, height, radius, hatch, hint, pick } = mark;
  const shape = { x: round(x), y: round(y), width: round(Math.max(width, 0)), height: round(height), rx: radius };
  const live = ink === PAGE_INK && (pick || hint) ? (pick ? 'pick' : 'tip') : undefined;
  const title = hint && <title>{hint}</title>;
  if (!hatch) {
    return (
      <rect {...common} {...shape} {...paintOf(mark, ink)} className={live}>
        {title}
      </rect>
    );
  }
  return (
    <g {...common} className={live}>
      {title}
      <rect {...shape} {...paintOf(mark, ink)} />
      <rect {...shape} fill={`url(#${hatchId(id, hatch)})`} />
    </g>
  );
}

/** Most marks are the same from one frame of a drag to the next. Only what is drawn counts. */
export function drawnAlike(a: Mark, b: Mark): boolean {
  const [first, second] = [a, b] as unknown as [Record<string, unknown>, Record<string, unknown>];
  for (const key in first) {
    const opaque = key === 'pick' || key === 'carries' || key === 'covers';
    if (opaque ? !first[key] !== !second[key] : first[key] !== second[key]) return false;
  }
  for (const key in second) if (!(key in first)) return false;
  return true;
}

const Kept = memo(Element, (a, b) => a.ink === b.ink && a.id === b.id && drawnAlike(a.mark, b.mark));

/**
 * Marks have no identity, but those at one height are usually the same things from one frame to the next. Counting within
 * each such group means that one more tick does not make React rewrite every element after it.
 */
function keysOf(marks: readonly Mark[]): string[] {
  const counts = new Map<string, number>();
  return marks.map((mark) => {
    const group = `${mark.kind}${mark.kind === 'path' ? mark.step : mark.y}${mark.fill}`;
    const count = counts.get(group) ?? 0;
    counts.set(group, count + 1);
    return `${group} ${count}`;
  });
}

/** A group with one child for each mark, in order. `id` keeps the patterns of two drawings apart. */
export const Drawing = memo(function Drawing(props: { marks: readonly Mark[]; id: string; ink?: Ink }) {
  const { marks, id, ink = PAGE_INK } = props;
  const hatches = new Set(marks.flatMap((mark) => (mark.kind === 'box' && mark.hatch ? [mark.hatch] : [])));
  const keys = keysOf(marks);
  return (
    <>
      <defs>
        {[...hatches].map((colour) => (
          <pattern
            key={colour}
            id={hatchId(id, colour)}
            width={7}
            height={7}
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <rect width={colour === 'pages' ? 2.5 : 1} height={7} fill={ink(colour)} />
          </pattern>
        ))}
      </defs>
      <g fontFamily={FAMILIES.text} data-marks="">
        {marks.map((mark, index) => (
          <Kept key={keys[index]} mark={mark} ink={ink} id={id} />
        ))}
      </g>
    </>
  );
});
