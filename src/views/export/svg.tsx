// A sheet as an SVG file. It needs no DOM, so the command writes the same file as the page.
import code from '@fonts/code.woff2?inline';
import licences from '@fonts/licences.txt?raw';
import regular from '@fonts/text.woff2?inline';
import bold from '@fonts/text-bold.woff2?inline';
import { renderToStaticMarkup } from 'react-dom/server';
import { Drawing, type Ink } from '../drawing/Drawing';
import { PALETTE } from '../drawing/palette';
import type { Sheet } from './sheet';

const FACES = {
  text: `font-family:"Pageframe Text";src:url(${regular})`,
  bold: `font-family:"Pageframe Text";font-weight:600;src:url(${bold})`,
  code: `font-family:"Pageframe Code";src:url(${code})`,
};

/** XML cannot hold most control characters, or half of a surrogate pair, even escaped. */
const NOT_XML = /(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

export function svgOf({ width, height, subject, headline, parts }: Sheet, dark = false): string {
  const ink: Ink = (colour) => PALETTE[colour][dark ? 1 : 0];
  const fonts = parts.flatMap(({ marks }) =>
    marks.flatMap((mark) => (mark.kind === 'text' && (mark.font ?? 'text')) || []),
  );
  const markup = renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      textRendering="geometricPrecision"
    >
      <title>{subject}</title>
      <desc>{headline}</desc>
      <rect width={width} height={height} fill={ink('paper')} />
      {parts.map(({ name, at, marks }) => (
        <g key={name} id={name} transform={`translate(${at.x} ${at.y})`}>
          <Drawing marks={marks} id={name} ink={ink} />
        </g>
      ))}
      <style>{[...new Set(fonts)].map((font) => `@font-face{${FACES[font]}}`).join('\n')}</style>
      <metadata>{licences}</metadata>
    </svg>,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup.replace(NOT_XML, ' ')}\n`;
}
