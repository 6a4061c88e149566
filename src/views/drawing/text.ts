// Text is measured from the widths of the fonts that the page ships, so a layout needs no DOM and is the same everywhere.
import { type Font, type Rect, type Text, text, within } from './marks';

export const USUAL_TEXT = 13;

const widths = (list: string) => list.split(',').map(Number);

/** Inter's advance widths for the characters from 32 to 126, in hundredths of an em, rounded up. */
const ASCII = {
  text: widths(
    '29,29,47,64,65,99,65,30,37,37,51,67,29,46,29,37,64,41,61,62,65,60,63,57,62,63,29,31,67,67,67,52,97,69,66,74,73,61,60,75,75,27,58,68,57,91,76,77,64,77,65,65,65,75,69,99,69,68,63,37,37,37,48,46,33,57,62,58,62,59,38,62,60,25,25,55,25,88,60,60,62,62,38,53,33,60,57,82,55,57,56,43,34,43,67',
  ),
  bold: widths(
    '26,33,53,65,66,101,67,33,38,38,54,68,32,47,32,38,66,43,63,64,67,62,64,58,65,64,32,33,68,68,68,55,100,73,66,74,73,61,59,75,75,28,58,71,57,93,76,77,65,78,66,66,67,74,73,103,72,72,66,38,38,38,49,47,36,58,63,59,63,60,39,63,62,27,27,57,27,91,62,61,63,63,40,55,36,62,59,84,57,59,57,46,36,46,68',
  ),
};
const SIGNS: Partial<Record<string, number>> = { '’': 30, '·': 32, '−': 68, '×': 68, '≈': 68, '–': 50 };
const WIDEST = 100;
const CODE = 60;

/** A character outside the basic plane takes two code units, and counts once. */
const isSecondHalf = (code: number) => code >= 0xdc00 && code <= 0xdfff;

export function textWidth(words: string, { size = USUAL_TEXT, font = 'text' }: Font = {}): number {
  let total = 0;
  const known = font === 'code' ? undefined : ASCII[font];
  // A frame measures hundreds of texts, so this loop makes no string for each character.
  for (let at = 0; at < words.length; at++) {
    const code = words.charCodeAt(at);
    if (isSecondHalf(code)) continue;
    if (known) total += (code >= 32 && code < 127 ? known[code - 32] : SIGNS[words.charAt(at)]) ?? WIDEST;
    else total += code < 256 || words.charAt(at) in SIGNS ? CODE : WIDEST;
  }
  return (total * size) / 100;
}

/** The box that a browser gives the text. */
export function extentOf(mark: Text): Rect {
  const width = textWidth(mark.text, mark);
  const height = (mark.size ?? USUAL_TEXT) * (mark.font === 'code' ? 1.34 : 1.24);
  const before = { start: 0, middle: width / 2, end: width }[mark.anchor ?? 'middle'];
  return { x: mark.x - before, y: mark.y - height / 2, width, height };
}

/** The first of some wordings, longest first, that fits. */
export const fitting = (wordings: readonly string[], width: number, font?: Font): string | undefined =>
  wordings.find((words) => textWidth(words, font) <= width);

type Style = Omit<Text, 'kind' | 'text' | 'x' | 'y' | 'anchor'>;

/** The longest wording that fits in the middle of a box, if any does. */
export function labelIn({ x, y, width, height }: Rect, wordings: readonly string[], style?: Style): Text | undefined {
  const words = fitting(wordings, width - 4, style);
  return words === undefined ? undefined : text(words, { ...style, x: x + width / 2, y: y + height / 2 });
}

/** The longest wording that fits between `left` and `right`, with its middle as near to `x` as they allow. */
export function labelNear(
  wordings: readonly string[],
  { x, y, left, right }: { x: number; y: number; left: number; right: number },
  style?: Style,
): Text | undefined {
  const words = fitting(wordings, right - left, style);
  if (words === undefined) return undefined;
  const half = textWidth(words, style) / 2;
  return text(words, { ...style, x: within(x, left + half, right - half), y });
}

/** Breaks a sentence into lines at its spaces. */
export function wrapped(sentence: string, width: number, font?: Font): string[] {
  if (textWidth(sentence, font) <= width) return [sentence];
  const lines: string[] = [];
  for (const word of sentence.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, font) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
