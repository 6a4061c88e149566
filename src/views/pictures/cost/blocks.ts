// Shares the Cost picture's room between its bands.
import type { Marks } from '../../drawing/marks';
import { BAND_MARGIN } from '../../drawing/shapes';
import type { Area } from './bars';

const GAP = 8;
export const TWO_COLUMNS = 500;
const LEFT_SHARE = 0.54;
const APART = BAND_MARGIN + GAP / 2;

/** A band, or some bands together. It can use any height from the first of `heights` to the second. */
export interface Block {
  heights: [least: number, most: number];
  draw(area: Area): Marks;
}

const present = (blocks: readonly (Block | false | undefined)[]) => blocks.filter((block) => !!block);

/** Spare height is shared by how much each block can use. */
export function stacked(...some: (Block | false | undefined)[]): Block | undefined {
  const blocks = present(some);
  const total = (end: 0 | 1) => blocks.reduce((height, { heights }) => height + heights[end] + GAP, -GAP);
  const [least, most] = [total(0), total(1)];
  if (blocks.length === 0) return undefined;
  return {
    heights: [least, most],
    draw(area) {
      const share = most > least ? (area.bottom - area.top - least) / (most - least) : 0;
      let next = area.top;
      return blocks.map(({ heights: [from, to], draw }) => {
        const top = next;
        next += from + (to - from) * share + GAP;
        return draw({ ...area, top, bottom: next - GAP });
      });
    },
  };
}

export const leftWidth = (width: number): number => width * LEFT_SHARE - APART;

export function beside(first: Block | undefined, second: Block | false): Block | false | undefined {
  if (!first || !second) return first ?? second;
  const height = (end: 0 | 1) => Math.max(first.heights[end], second.heights[end]);
  return {
    heights: [height(0), height(1)],
    draw(area) {
      const middle = area.left + (area.right - area.left) * LEFT_SHARE;
      return [first.draw({ ...area, right: middle - APART }), second.draw({ ...area, left: middle + APART })];
    },
  };
}
