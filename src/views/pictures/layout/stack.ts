// Where each lane and each of its rows lies, from the top of the picture down.
import type { Row } from '../lanes/row';

/** Each measure at its tightest, and with all the room that it can use. */
const MEASURES = {
  title: [22, 32],
  foot: [3, 14],
  gap: [3, 10],
  between: [2, 4],
  caption: [0, 20],
} as const;
const LOWEST_ROW = 16;
const TIGHTEST_ROW = 0.75;
const ROOMIEST_ROW = 1.7;
/** Captions are left out where they would get less than this. */
const LOWEST_CAPTION = 16;

export interface PlacedRow {
  row: Row;
  y: number;
}

export interface Lane {
  top: number;
  bottom: number;
  titleY: number;
  rows: [PlacedRow, ...PlacedRow[]];
}

/** `ease` runs from 0, the tightest, to 1. */
function stacked(rows: readonly Row[], top: number, ease: number): Lane[] {
  const between = ([least, most]: readonly [number, number]) => least + (most - least) * ease;
  const foot = between(MEASURES.foot);
  const lanes: Lane[] = [];
  for (const row of rows) {
    const last = lanes.at(-1);
    const joins = last !== undefined && row.title === undefined;
    const start = last ? last.bottom + between(MEASURES.gap) : top;
    const y = joins ? last.bottom - foot + between(MEASURES.between) : start + between(MEASURES.title);
    const height = between([Math.max(row.height * TIGHTEST_ROW, LOWEST_ROW), row.height * ROOMIEST_ROW]);
    const below = foot + (row.captions ? between(MEASURES.caption) : 0);
    const placed = { row: { ...row, height, captions: row.captions && below > LOWEST_CAPTION }, y };
    const bottom = y + height + below;
    if (joins) lanes[lanes.length - 1] = { ...last, bottom, rows: [...last.rows, placed] };
    else lanes.push({ top: start, bottom, titleY: (start + y) / 2, rows: [placed] });
  }
  return lanes;
}

const heightAt = (rows: readonly Row[], ease: number) => stacked(rows, 0, ease).at(-1)?.bottom ?? 0;

export const leastHeightOf = (rows: readonly Row[]): number => Math.ceil(heightAt(rows, 0));

/** The lanes grow to fill the room. If there is more than they can use, they stay next to the strip. */
export function stackRows(rows: readonly Row[], top: number, bottom: number): Lane[] {
  const [least, most] = [heightAt(rows, 0), heightAt(rows, 1)];
  const height = Math.min(Math.max(bottom - top, least), most);
  return stacked(rows, Math.max(bottom - height, top), (height - least) / (most - least || 1));
}
