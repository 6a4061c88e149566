// A sheet as an SVG file. It needs no DOM, so the command writes the same file as the page.
import code from '@fonts/code.woff2?inline';
import licences from '@fonts/licences.txt?raw';
import regular from '@fonts/text.woff2?inline';
import bold from '@fonts/text-bold.woff2?inline';
import { elementOf, FAMILIES, type Ink, patternsOf, type SvgElement } from '../drawing/elements';
import { PALETTE } from '../drawing/palette';
import type { Sheet } from './sheet';

const FACES = {
  text: `font-family:'Pageframe Text';src:url(${regular})`,
  bold: `font-family:'Pageframe Text';font-weight:600;src:url(${bold})`,
  code: `font-family:'Pageframe Code';src:url(${code})`,
};

/** XML cannot hold most control characters, or half of a surrogate pair, even escaped. */
const NOT_XML = /(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escaped = (words: string) => words.replace(NOT_XML, ' ').replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign);

function markupOf({ tag, attributes, content = [] }: SvgElement): string {
  const named = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escaped(`${value}`)}"`,
  );
  const inner = typeof content === 'string' ? escaped(content) : content.map(markupOf).join('');
  return `<${tag}${named.join('')}>${inner}</${tag}>`;
}

const element = (tag: string, attributes: SvgElement['attributes'], content?: SvgElement['content']): SvgElement => ({
  tag,
  attributes,
  content,
});

export function svgOf({ width, height, subject, headline, parts }: Sheet, dark = false): string {
  const ink: Ink = (colour) => PALETTE[colour][dark ? 1 : 0];
  const fonts = parts.flatMap(({ marks }) =>
    marks.flatMap((mark) => (mark.kind === 'text' && (mark.font ?? 'text')) || []),
  );
  const groups = parts.map(({ name, at, marks }) =>
    element('g', { id: name, transform: `translate(${at.x} ${at.y})` }, [
      element('defs', {}, patternsOf(marks, name, ink)),
      element(
        'g',
        { 'font-family': FAMILIES.text, 'data-marks': '' },
        marks.map((mark) => elementOf(mark, name, ink)),
      ),
    ]),
  );
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, 'text-rendering': 'geometricPrecision' };
  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...frame }, [
    element('title', {}, subject),
    element('desc', {}, headline),
    element('rect', { width, height, fill: ink('paper') }),
    ...groups,
    element('style', {}, [...new Set(fonts)].map((font) => `@font-face{${FACES[font]}}`).join('\n')),
    element('metadata', {}, licences),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markupOf(svg)}\n`;
}
