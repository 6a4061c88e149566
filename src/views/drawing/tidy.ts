import { flatten, type Mark, type Marks, type Rect, type Text } from './marks';
import { extentOf } from './text';

const GAP = 1;
const LAYERS = { back: 0, middle: 1, front: 2 };

const layerOf = ({ layer, kind }: Mark) => LAYERS[layer ?? (kind === 'text' ? 'front' : 'middle')];

const touch = (a: Rect, b: Rect) =>
  a.y < b.y + b.height && b.y < a.y + a.height && a.x < b.x + b.width + GAP && b.x < a.x + a.width + GAP;

/**
 * Puts marks in drawing order, and leaves out any text that would run into other text or off the picture. A picture
 * should still choose wordings that fit: this is the guarantee for the machines that nobody has looked at.
 */
export function tidy(marks: Marks, width: number, height: number): Mark[] {
  const list = flatten(marks);
  const texts = list.filter((mark): mark is Text => mark.kind === 'text');
  const taken: Rect[] = [];
  const dropped = new Set<Mark>();
  for (const mark of texts.sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0))) {
    const at = extentOf(mark);
    const inside = at.x >= 0 && at.y >= 0 && at.x + at.width <= width && at.y + at.height <= height;
    if (inside && !taken.some((other) => touch(at, other))) taken.push(at);
    else dropped.add(mark);
  }
  return list.filter((mark) => !dropped.has(mark)).sort((a, b) => layerOf(a) - layerOf(b));
}
