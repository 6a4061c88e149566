// A device's struct page beside one of RAM's, word by word.
import type { Analysis, Machine } from '../../../core/analysis';
import { type Inspection, inspectPage, wordOffsets } from '../../../core/analysis/inspect';
import { formatCount } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import { mapAllocator } from '../../../core/mm/nature';
import { pagemapReferences } from '../../../core/mm/references';
import type { Device } from '../../../core/mm/state';
import { hasNoMapYet } from '../../../core/mm/state';
import { physicalAddressOf } from '../../../core/mm/stored-at';
import { contentText, pageTitle } from '../../../core/words/inspect';
import { formatPfn } from '../../../core/words/numbers';
import { box, type Marks, path, type Rect, text, within } from '../../drawing/marks';
import { arrow, outline, round } from '../../drawing/shapes';
import { labelIn, labelNear, textWidth, wrapped } from '../../drawing/text';
import { textTable } from '../../kit/as-text/text-table';
import type { Canvas } from '../shared/picture';
import { type Aspect, arrowDown, card, floorOf, lineHeight, middleOf, NARROW, ramTone } from './cards';

const [HEADER, FOOT, GUTTER, GAP, PAD] = [26, 22, 30, 14, 8];
/** Under a struct page, the words for its two arrows. */
const CAPTIONS = 20;
const PAGEMAP = 150;

interface Word {
  name: string;
  value: string;
  overlaid?: boolean;
}

/** A struct page, or without `page` the outline of one that this machine does not have. */
interface Column {
  title: string;
  words: readonly Word[];
  page?: Inspection;
}

const columnOf = (page: Inspection): Column => ({
  title: pageTitle(page),
  words: page.words.map((word) => ({ ...word, value: contentText(word.content) })),
  page,
});

const outlineOf = (title: string, words: Record<string, string>): Column => ({
  title,
  words: Object.entries(words).map(([name, value]) => ({
    name,
    value,
    overlaid: name === 'pgmap' || name === 'zone_device_data',
  })),
});

const REST = { mapping: '', index: '', private: '', _mapcount: '' };
const NO_RAM_PAGE = outlineOf('RAM: none yet', { flags: '', 'lru.next': '', 'lru.prev': '', ...REST, _refcount: '' });
const NO_DEVICE_PAGE = outlineOf('A device’s page would have', {
  flags: 'zone Device, PG_reserved',
  pgmap: 'a pointer to its device’s record',
  zone_device_data: 'for the driver',
  ...REST,
  _refcount: 'its users; never freed to RAM',
});

/** The selected page and one of the other kind, RAM first. */
export function pagesOf({ machine: { config, state }, trace }: Analysis, device: Device | undefined) {
  if (hasNoMapYet(state)) return [];
  const selected = trace?.valid ? trace.pfn : undefined;
  const onDevice = selected !== undefined && runAt(state.devices, selected) !== undefined;
  // The ends of RAM often hold the firmware or the struct pages, so the middle stands for an ordinary page.
  const run = state.ram.findLast(({ end }) => runAt(state.owners, end - 1n)) ?? state.ram.at(-1);
  const ram = (onDevice ? undefined : selected) ?? (run && (run.start + run.end) / 2n);
  const pfns = [ram, onDevice ? selected : device?.firstPfn];
  return pfns.map((pfn) => (pfn === undefined ? undefined : inspectPage(config, state, pfn)));
}

const factsOf = ({ online, freeList, block }: Inspection): string[] => [
  online ? 'online' : 'not online',
  freeList ? 'can be on a free list' : 'on no free list',
  block === undefined ? 'not in sysfs' : `memory${block} in sysfs`,
];

/** Values start in one column where there is room. Elsewhere each follows its name, and wraps. */
function rowsOf({ words }: Column, width: number, size: number) {
  const nameWidth = ({ name }: Word) => textWidth(name, { size, font: 'code' }) + 10;
  const widest = Math.max(...words.map(nameWidth));
  const usual = nameWidth({ name: '_refcount', value: '' });
  const room = width - 2 * PAD;
  const aligned = words.every(({ value }) => widest + textWidth(value, { size }) <= room);
  return words.map((word) => {
    const fits = (indent: number) => indent >= nameWidth(word) && indent + textWidth(word.value, { size }) <= room;
    const indent = [aligned ? widest : 0, usual].find(fits) ?? nameWidth(word);
    return { ...word, indent, lines: word.value ? wrapped(word.value, room - indent, { size }) : [] };
  });
}

/** Both columns have the same rows, so that words at one offset are side by side. */
function layOut(columns: readonly Column[], whole: number, size: number, withPagemap: boolean) {
  const stacked = whole < NARROW;
  const pagemap = withPagemap && whole >= 860;
  const room = whole - GUTTER - (pagemap ? PAGEMAP + 2 * GAP : 0);
  const width = stacked ? room : (room - GAP) / 2;
  const rows = columns.map((column) => rowsOf(column, width, size));
  const heights = (rows[0] ?? []).map(
    (_, at) => Math.max(1, ...rows.map((each) => each[at]?.lines.length ?? 1)) * lineHeight(size) + 4,
  );
  const one = heights.reduce((sum, height) => sum + height, HEADER + FOOT);
  return { stacked, pagemap, width, rows, heights, least: stacked ? 2 * one + GAP : one };
}

/** Two arrows from a struct page: to the frame that it describes, and to the bytes that hold it. */
function arrowsOf(machine: Machine, canvas: Canvas, at: Rect, page: Inspection, selected: boolean): Marks {
  const { config, state, storage } = machine;
  const stored = physicalAddressOf(config, state, storage, page.address);
  const where =
    stored !== undefined && runAt(state.devices, stored / config.pageSize) ? 'on the device' : 'in RAM (e.g.)';
  const ends = [
    {
      address: middleOf(machine, page.pfn),
      words: ['describes this frame', 'describes'],
      colour: selected ? 'selection' : 'muted',
    } as const,
    ...(stored === undefined
      ? []
      : [{ address: stored, words: [`is stored ${where}`, 'is stored'], colour: 'pages-ink' } as const]),
  ].sort((a, b) => Number(a.address - b.address));
  return ends.map(({ address, words, colour }, index) => {
    const left = at.x + (at.width / 2) * index;
    const [x, y] = [left + at.width / 4, at.y + at.height + CAPTIONS];
    const line = arrowDown(canvas, { x, y }, address, { colour });
    const place = { x, y: y - 9, left, right: left + at.width / 2 };
    return line && [line, labelNear(words, place, { size: 12, font: 'bold', fill: colour })];
  });
}

function draw({ machine, trace }: Analysis, device: Device | undefined, columns: readonly Column[], canvas: Canvas) {
  const { config, state } = machine;
  const whole = canvas.right - canvas.left;
  const room = floorOf(canvas) - CAPTIONS - canvas.top - 4;
  const size = whole >= 1200 && room >= 400 ? 15 : whole >= 860 && room >= 270 ? 13 : 12;
  const { stacked, pagemap, width, rows, heights, least } = layOut(columns, whole, size, device !== undefined);
  const extra = within((room - least) / (stacked ? 2 : 1) / heights.length, 0, 40);
  const edges = [HEADER];
  for (const each of heights) edges.push((edges.at(-1) ?? 0) + each + extra);
  const height = (edges.at(-1) ?? 0) + FOOT;
  const offsets = wordOffsets(config);

  return columns.map(({ title, page }, side): Marks => {
    const x = canvas.left + GUTTER + (stacked ? 0 : side * (width + GAP));
    const at = { x, y: canvas.top + 4 + (stacked ? side * (height + GAP) : 0), width, height };
    const selected = page !== undefined && page.pfn === trace?.pfn;
    const ofRam = page?.kind === 'offline' ? 'offline' : page?.kind === 'hole' ? 'muted' : ramTone(machine, page?.pfn);
    const tone = side ? 'device' : ofRam;
    const frame = page && `${title}, frame ${formatPfn(config, page.pfn)}`;
    const facts = page ? factsOf(page) : [];
    return [
      box({
        ...at,
        fill: page ? 'pages-paper' : 'paper',
        stroke: page ? 'pages' : 'edge',
        dashed: !page,
        radius: 4,
        name: 'struct page',
      }),
      card(
        { ...at, height: HEADER },
        {
          tone,
          idle: !page,
          lines: [frame ? [`The struct page of ${frame}`, frame, title] : [title]],
          pick: page && (() => ({ selection: page.pfn })),
        },
      ),
      rows[side]?.map(({ name, lines, indent, overlaid }, row): Marks => {
        const [top, bottom] = [at.y + (edges[row] ?? 0), at.y + (edges[row + 1] ?? 0)];
        const y = (top + bottom) / 2;
        // The words of RAM's page that a device's puts to another use are tinted too.
        const tinted = page && (overlaid || rows[1]?.[row]?.overlaid);
        const style = {
          anchor: 'start',
          size,
          fill: tinted ? 'on-pages' : page || overlaid ? 'ink' : 'muted',
        } as const;
        const record = { x: canvas.right - PAGEMAP, y: y - 34, width: PAGEMAP, height: 68 };
        return [
          box({
            x,
            y: top + 0.5,
            width,
            height: bottom - top - 1,
            fill: tinted ? 'pages' : undefined,
            name: `${side ? 'device' : 'ram'} ${name}`,
          }),
          (stacked || side === 0) &&
            text(`+${offsets[row]}`, { x: x - 6, y, anchor: 'end', font: 'code', size: 12, fill: 'muted' }),
          text(name, { ...style, x: x + PAD, y, font: 'code' }),
          lines.map((line, index) =>
            text(line, { ...style, x: x + PAD + indent, y: y + (index - (lines.length - 1) / 2) * lineHeight(size) }),
          ),
          pagemap &&
            device &&
            side === 1 &&
            row === 1 &&
            page?.kind === 'device' &&
            (page.pfn - device.firstPfn) % device.compoundPages === 0n && [
              arrow({ x: x + width, y }, { x: record.x, y }, { colour: 'ink', sideways: true }),
              card(record, {
                name: 'pagemap',
                lines: [
                  ['dev_pagemap'],
                  ['the driver’s record'],
                  [`${formatCount(pagemapReferences(state, device).count)} references`],
                ],
              }),
            ],
        ];
      }),
      path(
        edges
          .slice(1)
          .map((edge) => `M${round(x)} ${round(at.y + edge)}h${round(width)}`)
          .join(''),
        { stroke: page ? 'warn-line' : 'line' },
      ),
      labelIn(
        { ...at, y: at.y + height - FOOT, height: FOOT },
        [3, 2].map((count) => facts.slice(0, count).join(' · ')).filter(Boolean),
        { size: 12, fill: 'muted' },
      ),
      selected && outline(at),
      page && (!stacked || side === 1) && arrowsOf(machine, canvas, at, page, selected),
    ];
  });
}

function headlineOf({ config, state }: Machine, own: Inspection | undefined): string {
  if (hasNoMapYet(state)) return `There is no [[struct page]] yet: \`${mapAllocator(config)}\` will allocate them.`;
  if (!own) return `A [[struct page]] is ${config.structPageSize} bytes that say who uses one frame, and how.`;
  return own.kind === 'device'
    ? `A device’s frame has the same ${config.structPageSize}-byte [[struct page]] as RAM’s, but is on no free list.`
    : `This frame holds the device’s ${own.kind === 'info' ? 'info block' : '[[altmap]]'}, so no program is given it.`;
}

export function pageAspect(analysis: Analysis, device: Device | undefined): Aspect {
  const { machine, trace } = analysis;
  const { config, state } = machine;
  const [ram, own] = pagesOf(analysis, device);
  const columns = [ram ? columnOf(ram) : NO_RAM_PAGE, own ? columnOf(own) : NO_DEVICE_PAGE];
  const pages = [ram, own].filter((page) => page !== undefined);
  const missed = trace && !trace.valid && !hasNoMapYet(state);
  return {
    headline: headlineOf(machine, own),
    subline: missed
      ? `PFN ${formatPfn(config, trace.pfn)} has no struct page, so another is shown.`
      : 'RAM’s page links itself into lists with `lru`. A device’s page keeps a pointer to its [[pagemap]] there.',
    leastHeight: (width) => layOut(columns, width, 12, device !== undefined).least + CAPTIONS + 16,
    draw: (canvas) => draw(analysis, device, columns, canvas),
    asText: () =>
      pages.flatMap((page) => {
        const name = `${pageTitle(page)}, frame ${formatPfn(config, page.pfn)}`;
        const rows = page.words.map(({ name, content }, at) => [
          `+${wordOffsets(config)[at]}`,
          name,
          contentText(content),
        ]);
        return [
          textTable(`The struct page of ${name}`, ['Offset', 'Member', 'Value'], rows, (row) => row),
          `${name}: ${factsOf(page).join(', ')}.`,
        ];
      }),
  };
}
