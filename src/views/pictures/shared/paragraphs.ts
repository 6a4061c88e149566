// Running text as marks, for what a file or a comparison says beside a picture.
import { inStep, type Marks, type Point, type Text, text } from '../../drawing/marks';
import { badge } from '../../drawing/shapes';
import { textWidth, wrapped } from '../../drawing/text';
import type { Listing } from './picture';

export interface Block {
  marks: Marks;
  bottom: number;
}

type Style = Pick<Text, 'font' | 'fill'> & { size: number };
type Paragraph = readonly [words: string | undefined, style: Style];

/** A title may be one long word, or in a script without spaces, so a line that is still too long is cut. */
function linesOf(words: string, width: number, style: Style): string[] {
  const cut = (line: string) => line.match(new RegExp(`.{1,${Math.floor(width / style.size)}}`, 'gu')) ?? [];
  return wrapped(words.replace(/[\s\p{Cc}]+/gu, ' ').trim(), width, style).flatMap((line) =>
    textWidth(line, style) <= width ? line : cut(line),
  );
}

export function paragraphs(list: readonly Paragraph[], { x, y }: Point, width: number): Block {
  let bottom = y;
  const marks = list.map(([words, style]) => {
    if (!words) return undefined;
    const [top, pitch] = [bottom, Math.round(style.size * 1.35)];
    const lines = linesOf(words, width, style);
    bottom += lines.length * pitch + 3;
    return lines.map((line, at) => text(line, { ...style, x, y: top + (at + 0.5) * pitch, anchor: 'start' }));
  });
  return { marks, bottom };
}

/** `brief` leaves out the call and each line's result. */
export function listingBlock({ title, lines }: Listing, { x, y }: Point, width: number, brief = false): Block {
  const heading = paragraphs([[brief ? undefined : title, { font: 'code', size: 15 }]], { x, y }, width);
  let { bottom } = heading;
  const steps = lines.map(({ code, result }, at) => {
    const top = bottom + (brief ? 2 : 8);
    const both: Paragraph[] = [
      [code, { font: 'code', size: 12 }],
      [brief ? undefined : result, { fill: 'muted', size: 13 }],
    ];
    const words = paragraphs(both, { x: x + 28, y: top }, width - 28);
    bottom = words.bottom;
    return inStep(at + 1, badge({ x: x + 10, y: top + 8 }, at + 1), words.marks);
  });
  return { marks: [heading.marks, steps], bottom };
}
