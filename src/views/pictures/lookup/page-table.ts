// The page table, through which the hardware finds the memory behind an address of the vmemmap.
import type { Walk } from '../../../core/analysis/walk';
import { formatBytes, formatCount } from '../../../core/base/format';
import { contains, lengthOf, roundOut, runAt, spanOf } from '../../../core/base/runs';
import { architectures } from '../../../core/kernel/arch';
import { physicalAddressOf } from '../../../core/mm/stored-at';
import { COMPOUND_OWN_PAGES, vmemmapPfns, vmemmapRange } from '../../../core/mm/vmemmap';
import { isToy } from '../../../core/words/numbers';
import { bottomOf, box, centreOf, type Marks, type Point, path, type Rect, text, topOf } from '../../drawing/marks';
import { arrow, BAND_TITLE, band, outline } from '../../drawing/shapes';
import { labelIn, labelNear } from '../../drawing/text';
import { type ArrayRow, cellOf } from './array';
import { type Context, numberedArrow, onMove } from './context';
import { frameTop } from './to-strip';

export interface PageTable {
  marks: Marks;
  /** Where the arrow to the stored bytes starts. */
  exit?: Point;
}

const MOST_ENTRIES = 20;
const TITLE_WIDTH = 255;

/** The toy's whole table fits on the screen, with each entry under the struct pages that it maps. */
export function showsEveryEntry({ machine: { config, state } }: Context): boolean {
  const small = lengthOf(vmemmapRange(config, { start: 0n, end: config.nrMemSections * config.pagesPerSection }));
  return (
    isToy(config) &&
    small / config.pageSize <= MOST_ENTRIES &&
    state.vmemmap.every((run) => run.pageSize === config.pageSize)
  );
}

function everyEntry(context: Context, row: ArrayRow, y: number, height: number): PageTable {
  const { machine, walk, joined, strip } = context;
  const { config, state, storage } = machine;
  const { pageSize } = config;
  const { start, end } = roundOut(vmemmapRange(config, spanOf(row.stretches)), pageSize);
  let exit: Point | undefined;
  const marks = Array.from({ length: Number((end - start) / pageSize) }, (_, index): Marks => {
    const page = { start: start + BigInt(index) * pageSize, end: start + BigInt(index + 1) * pageSize };
    const covers = vmemmapPfns(config, page);
    const above = row.place(covers);
    const at = { x: above.x + 1, y, width: above.width - 2, height };
    if (!runAt(state.vmemmap, page.start)) {
      return [
        box({ ...at, fill: 'well', radius: 3, name: 'no pte', covers }),
        labelIn(at, ['none', '–'], { size: 12, fill: 'muted' }),
      ];
    }
    const stored = physicalAddressOf(config, state, storage, page.start);
    const frame = stored === undefined ? ['no room', '?'] : [`frame ${stored / pageSize}`, `${stored / pageSize}`];
    const brace = { x: centreOf(above).x, y: above.y + above.height + 7 };
    const followed = walk?.moves.includes('translate') && contains(page, walk.page ?? -1n);
    if (followed) exit = bottomOf(at);
    const inView = joined && stored !== undefined && contains(strip.scale.visible, stored);
    return [
      path(`M${above.x + 2} ${brace.y - 4}v4h${above.width - 4}v-4`, { stroke: 'edge' }),
      box({ ...at, fill: 'paper', stroke: 'edge', radius: 3, name: 'pte', covers }),
      labelIn(at, frame, { size: 12 }),
      followed
        ? onMove(context, 'translate', (step) => [numberedArrow(brace, topOf(at), step, [], context), outline(at)])
        : [
            // An arrow stops short of the band's title.
            arrow(
              brace,
              { x: brace.x, y: brace.x < context.left + TITLE_WIDTH ? y - BAND_TITLE : y },
              { colour: 'edge' },
            ),
            inView && arrow(bottomOf(at), frameTop(context, stored), { colour: 'edge' }),
          ],
    ];
  });
  return { marks, exit };
}

const entryBox = (at: Rect, labels: string[], followed: boolean): Marks => [
  box({
    ...at,
    fill: 'paper',
    stroke: followed ? 'selection' : 'edge',
    strokeWidth: followed ? 1.5 : 1,
    radius: 3,
    name: 'pte',
  }),
  labelIn(at, labels, { size: 12 }),
];

/** `vmemmap_populate_compound_pages`: of one compound page's entries, all after the first lead to the same frame. HugeTLB may go further, and lead the first there too. */
function compoundEntries(context: Context, walk: Walk, room: Rect): PageTable & { entry: Rect } {
  const { config, state } = context.machine;
  const { page = 0n, mapping } = walk;
  const {
    compoundOrigin = 0n,
    compoundStride = 1n,
    ownPages = COMPOUND_OWN_PAGES,
    tailFrame,
  } = runAt(state.vmemmap, page) ?? {};
  const own = ((page - compoundOrigin) % compoundStride) / config.pageSize;
  const last = compoundStride / config.pageSize - 1n;
  const count = Math.min(Math.max(Math.floor(room.width / 44), 3), Number(last) + 1, 8);
  const shown = Array.from({ length: count }, (_, at) => (at === count - 1 && own > at ? own : BigInt(at)));
  const width = room.width / count;
  const place = (at: number) => ({ ...room, x: room.x + at * width + 1, width: width - 2 });
  const y = room.y + room.height + 20;
  const headApart = ownPages > 1n || tailFrame !== undefined;
  const head = { ...place(0), y, height: 20 };
  const tails = { x: room.x + width * (headApart ? 1.5 : 1), y, width: width * (count - 2), height: 20 };
  const frameOf = (index: bigint) => (headApart && index === 0n ? head : tails);
  const sharers = tailFrame === undefined ? `${formatCount(headApart ? last : last + 1n)} entries` : 'the zone’s tails';
  const entries = config.pmdSize / config.pageSize;
  const number = (index: bigint) =>
    ((((mapping?.levels.at(-1)?.index ?? 0n) + index - own) % entries) + entries) % entries;
  const marks = [
    (headApart ? [head, tails] : [tails]).map((at) => [
      box({ ...at, fill: 'pages', radius: 3 }),
      labelIn(at, at === tails ? [`one frame for ${sharers}`, 'one frame', 'tails'] : ['head'], {
        size: 12,
        fill: 'on-pages',
      }),
    ]),
    shown.map((index, at) => [
      entryBox(place(at), [`[${number(index)}]`], index === own),
      arrow(bottomOf(place(at)), topOf(frameOf(index)), index === own ? {} : { colour: 'edge' }),
    ]),
  ];
  return { marks, exit: bottomOf(frameOf(own)), entry: place(shown.indexOf(own)) };
}

export const isCompound = ({ machine, walk }: Context): boolean =>
  runAt(machine.state.vmemmap, walk?.page ?? -1n)?.compoundStride !== undefined;

/** A hash MMU finds the address's segment, and hashes that with the page's number to find an entry. Neither is indexed. */
function stopsOf({ machine }: Context, { mapping }: Walk): { name: string; labels: string[] }[] {
  if (machine.config.mmu === 'hash') {
    return [
      { name: 'SLB', labels: ['its segment', 'segment'] },
      { name: 'hash table', labels: ['its entry', 'entry'] },
    ];
  }
  return (mapping?.levels ?? []).map(({ name, index }) => ({
    name,
    labels: [`entry ${index}`, `[${index}]`, `${index}`],
  }));
}

/** In a low comparison, each level's name goes inside its box, which saves a line. */
const isLow = ({ level, bottom }: Context) => level !== undefined && bottom - level < 160;

const leadOf = (context: Context) => (context.narrow && !isLow(context) ? 46 : 26);

/** On a real machine, only the one entry that is followed at each level. */
function chain(context: Context, walk: Walk, row: ArrayRow, top: number, height: number): PageTable {
  const { left, right, narrow } = context;
  const y = top + leadOf(context);
  const namedInside = isLow(context);
  const { size = 0n } = walk.mapping ?? {};
  const levels = stopsOf(context, walk);
  const compound = isCompound(context);
  const [from, to] = narrow ? [left, right] : [left + (compound ? 110 : 260), right - (compound ? 0 : 120)];
  const pitch = (to - from) / (levels.length + (compound ? 2 : 0));
  const width = Math.min(pitch - (namedInside ? 14 : 20), 96);
  const tables = levels.map((_, at) => ({ x: from + at * pitch + (pitch - width) / 2, y, width, height }));
  const lastTable = tables.at(-1) as Rect;
  const shared = compound ? compoundEntries(context, walk, { ...lastTable, width: to - lastTable.x }) : undefined;
  const marks = onMove(context, 'translate', (step) => [
    numberedArrow(
      bottomOf(cellOf(row, walk.pfn)),
      {
        x: namedInside ? (tables[0] as Rect).x + width - 4 : (tables[0] as Rect).x + 10,
        y: narrow && !namedInside ? top : y,
      },
      step,
      [],
      context,
    ),
    levels.map(({ name, labels }, at) => {
      const [table, next] = [tables[at] as Rect, tables[at + 1]];
      const middle = y + height / 2;
      return [
        !namedInside &&
          text(name, {
            x: table.x + table.width,
            y: y - 9,
            anchor: 'end',
            size: 12,
            fill: 'muted',
            halo: 'panel',
            rank: 1,
          }),
        shared && !next
          ? shared.marks
          : entryBox(table, namedInside ? [...labels.slice(1).map((each) => `${name} ${each}`), name] : labels, true),
        next && arrow({ x: table.x + width, y: middle }, { x: next.x, y: middle }, { sideways: true }),
      ];
    }),
    !shared &&
      labelNear(
        [`maps ${formatBytes(size)}`],
        { x: left, y: y + height / 2, left: lastTable.x + width + 10, right },
        { size: 12, fill: 'muted' },
      ),
  ]);
  return { marks, exit: shared?.exit ?? bottomOf(lastTable) };
}

export function pageTableHeight(context: Context): number {
  const rest = context.grow(22, 30) + (isLow(context) ? 4 : 8);
  return showsEveryEntry(context) ? BAND_TITLE + rest : leadOf(context) + rest + (isCompound(context) ? 40 : 0);
}

export function pageTable(context: Context, row: ArrayRow, top: number): PageTable {
  const { left, right, walk, grow } = context;
  const height = grow(22, 30);
  const inner =
    walk?.mapping && !showsEveryEntry(context)
      ? chain(context, walk, row, top, height)
      : everyEntry(context, row, top + BAND_TITLE, height);
  const { arch, mmu } = context.machine.config;
  const walked = architectures[arch].softwareRefill ? 'read on a TLB miss' : 'read by hardware';
  const notes = isCompound(context)
    ? []
    : mmu === 'hash'
      ? ['a hash table, not a tree', 'hashed']
      : ['turns addresses into frames', walked];
  return {
    ...inner,
    marks: [band({ left, right, top, bottom: top + pageTableHeight(context) }, 'Page table', notes), inner.marks],
  };
}
