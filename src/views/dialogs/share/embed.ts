import { LANE_PARTS, type Part } from '../../../screen/parts';

const escaped = (text: string) =>
  text.replace(/[&"'<>]/g, (sign) => (sign === '&' ? '&amp;' : `&#${sign.charCodeAt(0)};`));

/** Rough heights in pixels, in a column of text. The frame shrinks its contents a little if they need more. */
const HEIGHTS: Partial<Record<Part, number>> = {
  headline: 80,
  physical: 0,
  tools: 44,
  table: 400,
  cost: 310,
  curve: 110,
  trace: 380,
  owner: 140,
  bits: 70,
  flags: 90,
  reads: 140,
  timeline: 96,
};
/** The header and the strip of physical memory are always there. */
const HEADER = 180;
const LANE = 50;
const WORDS = 160;

/** The height of the whole screen, with one picture. */
export const WHOLE_HEIGHT = 700;

export function heightFor(parts: readonly Part[], withWords: boolean): number {
  const heightOf = (part: Part) => HEIGHTS[part] ?? (LANE_PARTS.some((lane) => lane === part) ? LANE : 0);
  return parts.reduce((sum, part) => sum + heightOf(part), HEADER + (withWords ? WORDS : 0));
}

export const snippetOf = (url: string, title: string | undefined, height: number): string =>
  `<iframe src="${escaped(url)}" title="${escaped(title ? `Pageframe: ${title}` : 'Pageframe')}" width="100%" height="${height}" style="border:1px solid #8886" loading="lazy" allow="clipboard-write"></iframe>`;
