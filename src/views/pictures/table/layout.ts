// The table as blocks of cells: one for each root, or for each stretch of a static table.

import { clip, type Range, runAt, totalLength, toUnits, union } from '../../../core/base/runs';
import { clamp, divUp, log2, min, type SectionNr } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import type { State } from '../../../core/mm/state';
import { nodeTone, type Tone } from '../../kit/tone';
import { box, members, pathsByTone, sectionTones } from './cells';
import { type RootBox, rootStrip } from './root-strip';

export const STRIP_HEIGHT = 26;
const BLOCK_HEIGHT = 160;
const BLOCK_GAP = 20;
const LARGEST_CELL = 56;
const MOST_STATIC_CELLS = 1024n;

export interface Block {
  number: bigint;
  sections: Range<SectionNr>;
  x: number;
  paths: [Tone, string][];
  /** Around the cells that changed. */
  outline: string;
}

export interface GridLayout {
  columns: number;
  rows: number;
  pitch: number;
  /** Of the blocks. */
  top: number;
  blocks: Block[];
  roots: RootBox[];
  legend: [label: string, tone: Tone][];
  page: bigint;
  pages: bigint;
}

function shapeOf(config: Config, state: State, width: number) {
  const size = min(config.extreme ? config.sectionsPerRoot : MOST_STATIC_CELLS, config.nrMemSections);
  const bits = log2(size);
  // A block that stands alone spreads out, for larger cells.
  const wide = totalLength(state.roots) <= 1n && width >= 480;
  const rows = 2 ** Math.min(Math.max((bits >> 1) - (wide ? 1 : 0), 0), 5);
  const columns = Number(size) / rows;
  const pitch = Math.min(LARGEST_CELL, BLOCK_HEIGHT / rows, width / columns);
  const fit = Math.floor((width + BLOCK_GAP) / (Math.max(columns * pitch, 100) + BLOCK_GAP));
  return { size, rows, columns, pitch, perPage: config.extreme ? Math.max(fit, 1) : 1 };
}

/** A run of cells is a part row, whole rows and a part row. */
function cellsPath(from: number, to: number, columns: number, pitch: number): string {
  let path = '';
  for (let at = from; at < to; ) {
    const column = at % columns;
    const across = Math.min(columns - column, to - at);
    const down = across === columns ? Math.floor((to - at) / columns) : 1;
    path += box(column * pitch, Math.floor(at / columns) * pitch, across * pitch, down * pitch);
    at += across * down;
  }
  return path;
}

/** Shows the page of blocks that is asked for, or else the one around the selected section, or the change. */
export function layoutGrid(
  config: Config,
  state: State,
  width: number,
  selected?: SectionNr,
  asked?: bigint,
  changed: readonly Range<SectionNr>[] = [],
): GridLayout {
  const { size, perPage, ...shape } = shapeOf(config, state, width);
  const own = selected !== undefined && selected < config.nrMemSections ? selected / size : undefined;
  const wanted = own === undefined ? [] : [{ start: own, end: own + 1n }];
  const drawable = config.extreme
    ? state.roots
    : union([...state.sections.map((run) => toUnits(run, size)), ...wanted]);
  const pages = divUp(totalLength(drawable), BigInt(perPage));
  const before = totalLength(clip(drawable, { start: 0n, end: (selected ?? changed[0]?.start ?? 0n) / size }));
  const page = clamp(asked ?? before / BigInt(perPage), 0n, pages > 0n ? pages - 1n : 0n);
  const shown = members(drawable, page * BigInt(perPage), perPage);

  const blockWidth = shape.columns * shape.pitch;
  const places = pages > 1n ? perPage : shown.length;
  const stride = places > 1 ? (width - blockWidth) / (places - 1) : 0;
  // A node is worth naming only where there is another to tell it from.
  const onlyNode0 = state.ram.every(({ node }) => node === 0);
  const legend = new Map<string, Tone>();
  const blocks = shown.map((number, at) => {
    const sections = { start: number * size, end: (number + 1n) * size };
    const tones = sectionTones(config, state, sections);
    for (const { label, tone } of tones) legend.set(onlyNode0 && tone === nodeTone(0) ? 'RAM' : label, tone);
    const draw = ({ start, end }: Range) =>
      cellsPath(Number(start - sections.start), Number(end - sections.start), shape.columns, shape.pitch);
    return {
      number,
      sections,
      x: at * stride,
      paths: pathsByTone(tones, draw),
      outline: clip(changed, sections).map(draw).join(''),
    };
  });
  const roots = config.extreme ? rootStrip(config, state, shown, width) : [];
  return { ...shape, top: config.extreme ? STRIP_HEIGHT + 32 : 2, blocks, roots, legend: [...legend], page, pages };
}

/** The sections that a click at a point means. */
export function sectionsAt(config: Config, layout: GridLayout, x: number, y: number): Range<SectionNr> | undefined {
  const { roots, blocks, columns, rows, pitch, top } = layout;
  const root = y <= STRIP_HEIGHT && roots.find((each) => x >= each.x && x < each.x + each.width);
  if (root) return { start: root.start * config.sectionsPerRoot, end: root.end * config.sectionsPerRoot };
  const block = blocks.find((each) => x >= each.x && x < each.x + columns * pitch);
  const row = Math.floor((y - top) / pitch);
  if (!block || row < 0 || row >= rows) return undefined;
  const start = block.sections.start + BigInt(row * columns + Math.floor((x - block.x) / pitch));
  return { start, end: start + 1n };
}

export const isPresent = (state: State, section: SectionNr): boolean => runAt(state.sections, section) !== undefined;
