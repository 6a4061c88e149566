// Where each row lies, from the top of the picture down.
import type { Row } from '../lanes/row';

/** Room for the lanes' titles, left of the axis. */
export const GUTTER = 122;
const AXIS_HEIGHT = 22;
const TITLE_HEIGHT = 20;
const CALLOUT_HEIGHT = 18;
const CAPTION_HEIGHT = 10;

/** Each row's top, and the height of all. On a narrow screen a lane's title takes a line above it. One row can have room for a callout. */
export function stackRows(rows: readonly Row[], titlesAbove: boolean, roomAbove?: string) {
  let bottom = AXIS_HEIGHT;
  const placed = rows.map((row, index) => {
    const laneGap = titlesAbove ? TITLE_HEIGHT + 6 : index && 12;
    const top = bottom + (row.title ? laneGap : 2);
    const y = top + (row.id === roomAbove ? CALLOUT_HEIGHT + (titlesAbove ? 4 : 0) : 0);
    bottom = y + row.height + (row.captions ? CAPTION_HEIGHT : 0);
    return { row, y, titleY: titlesAbove ? top - TITLE_HEIGHT : y };
  });
  return { placed, top: AXIS_HEIGHT, bottom };
}

export const placedRow = (stack: Stack, id: string) => stack.placed.find(({ row }) => row.id === id);

export type Stack = ReturnType<typeof stackRows>;
