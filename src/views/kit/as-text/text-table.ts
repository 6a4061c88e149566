/** What a picture shows, in words. Rows are asked for one page at a time, so a table may be of any length. */
export interface TextTable {
  caption: string;
  columns: readonly string[];
  length: number;
  rows(from: number, to: number): string[][];
}

export const textTable = <Item>(
  caption: string,
  columns: readonly string[],
  items: readonly Item[],
  cells: (item: Item) => string[],
): TextTable => ({ caption, columns, length: items.length, rows: (from, to) => items.slice(from, to).map(cells) });
