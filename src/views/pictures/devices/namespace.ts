// A device's parts, and where its struct pages are stored: on the device itself, or in RAM.
import type { Analysis, Machine } from '../../../core/analysis';
import { type NamespacePart, namespaceParts } from '../../../core/analysis/cost/namespace';
import { formatAddress, formatBytes, formatCount, plural } from '../../../core/base/format';
import { clip, contains, fromUnits, lengthOf, overlaps, type Range, roundOut, union } from '../../../core/base/runs';
import { divUp, type PhysAddr } from '../../../core/base/units';
import { vmemmapBytes } from '../../../core/mm/memmap-bytes';
import type { Device } from '../../../core/mm/state';
import { physicalAddressOf } from '../../../core/mm/stored-at';
import { COMPOUND_OWN_PAGES, vmemmapRange } from '../../../core/mm/vmemmap';
import { DEVICE_LABELS } from '../../../core/scenario/types';
import { formatPfn, formatPlace, isToy } from '../../../core/words/numbers';
import {
  bottomOf,
  box,
  flatten,
  type Marks,
  type Point,
  path,
  type Rect,
  text,
  topOf,
  within,
} from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { arrow, BAND_MARGIN, BAND_TITLE, band, midway, type Span } from '../../drawing/shapes';
import { labelNear, textWidth } from '../../drawing/text';
import { textTable } from '../../kit/as-text/text-table';
import type { Canvas } from '../shared/picture';
import { type Aspect, card, floorOf, NARROW, ramTone, ribbonDown } from './cards';
import { formatSize, nameOf } from './shown';

export const PART_NAMES: Record<NamespacePart['kind'], readonly [string, ...string[]]> = {
  info: ['info block', 'info'],
  structPages: ['struct pages', 'altmap'],
  padding: ['padding', 'pad'],
  data: ['data'],
  trimmed: ['trimmed', 'cut'],
};

const MOST_RIBBONS = 8;
const MOST_CELLS = 8;

export const partsOf = ({ config, state }: Machine, device: Device): NamespacePart[] =>
  device.namespace
    ? namespaceParts(state, device.namespace)
    : [{ kind: 'data', ...fromUnits(device, config.pageSize) }];

function factsOf({ machine, trace }: Analysis, device: Device) {
  const { config, state, storage } = machine;
  const virtual = roundOut(vmemmapRange(config, device), config.pageSize);
  const mapped = storage.runs.flatMap((run) => (run.place === 'ram' ? clip([run.virtual], virtual) : []));
  const physical = (address: bigint) => physicalAddressOf(config, state, storage, address) ?? 0n;
  return {
    machine,
    device,
    selected: trace && contains(device, trace.pfn) ? trace.pfn : undefined,
    parts: partsOf(machine, device),
    ...vmemmapBytes(clip(state.vmemmap, virtual)),
    inRam: union(mapped.map(({ start, end }) => ({ start: physical(start), end: physical(end - 1n) + 1n }))),
    homeless: storage.homeless.some((pfns) => overlaps(pfns, device)),
    /** How many pages of the vmemmap one compound page's struct pages fill. */
    stride: divUp(device.compoundPages * config.structPageSize, config.pageSize),
  };
}

type Facts = ReturnType<typeof factsOf>;

function headlineOf({ machine: { config }, device, parts, ramBytes, altmapBytes, sharedBytes, homeless }: Facts) {
  const [ram, altmap, all] = [ramBytes, altmapBytes, ramBytes + sharedBytes].map((each) => formatSize(config, each));
  const name = nameOf(config, device);
  if (homeless) return `RAM has no room for the ${ram} of struct pages that ${name} would need.`;
  if (sharedBytes > 0n) return `Compound pages share their tails, so RAM pays ${ram} for struct pages, not ${all}.`;
  if (altmapBytes === 0n) return `RAM pays ${ram} for the struct pages of ${name}.`;
  if (!parts.some(({ kind }) => kind === 'structPages')) return `The device beside it holds struct pages for ${name}.`;
  if (ramBytes > 0n) return `The device holds ${altmap} of its own struct pages, and RAM the other ${ram}.`;
  return `With map=dev, the ${altmap} of struct pages lie on the device, and RAM pays nothing.`;
}

function sublineOf({ machine: { config }, device, ramBytes, sharedBytes, stride }: Facts): string {
  const { namespace, compoundPages } = device;
  if (!namespace) return 'Only [[pmem]] has an [[altmap]]. This device’s struct pages are always in RAM.';
  if (namespace.map === 'dev' && ramBytes > 0n) {
    return config.arch === 'x86_64'
      ? 'On x86-64 a part of a [[section]] ignores the [[altmap]], so RAM pays after all.'
      : 'Some of its [[vmemmap]] was mapped to RAM already, for the memory beside it.';
  }
  if (compoundPages > 1n) {
    const each = `A ${formatBytes(compoundPages * config.pageSize)} [[compound page]] has`;
    if (sharedBytes > 0n)
      return `${each} ${plural(stride, 'page')} of struct pages, but takes only ${COMPOUND_OWN_PAGES} of RAM.`;
    const why = namespace.map === 'dev' ? 'and an [[altmap]] shares none of it' : 'and none of it is shared here';
    const bytes = formatBytes(compoundPages * config.structPageSize);
    return `${each} ${bytes} of struct pages, ${stride <= COMPOUND_OWN_PAGES ? 'which is too little to share' : why}.`;
  }
  return namespace.map === 'dev'
    ? 'The driver sets the start of the [[namespace]] aside for them. That part is the [[altmap]].'
    : 'With map=mem, the [[namespace]] offers nearly all of itself as data.';
}

/** Each part gets room for its words, and the data the rest: 8 KiB must be readable beside a terabyte. */
function placeParts({ machine: { config }, parts }: Facts, row: Rect): (NamespacePart & { at: Rect })[] {
  const total = (widths: number[]) => widths.reduce((sum, width) => sum + width, 0);
  const wanted = (name: 0 | -1, margin: number) =>
    parts.map((part) => {
      const words = [PART_NAMES[part.kind].at(name) ?? '', formatSize(config, lengthOf(part))];
      return Math.max(...words.map((each) => textWidth(each, { size: 12, font: 'bold' }))) + margin;
    });
  const widths = [wanted(0, 30), wanted(0, 14)].find((each) => total(each) < row.width - 70) ?? wanted(-1, 6);
  const shrink = Math.min(row.width / total(widths), 1);
  let x = row.x;
  return parts.map((part, index) => {
    const width = (widths[index] ?? 0) * shrink + (part.kind === 'data' ? Math.max(row.width - total(widths), 0) : 0);
    x += width;
    return { ...part, at: { ...row, x: x - width, width: width - 2 } };
  });
}

function partNote({ machine: { config }, device }: Facts, part: NamespacePart): string[] {
  const { namespace, compoundPages } = device;
  if (part.kind === 'structPages') return ['in the altmap'];
  if (part.kind !== 'data') return [];
  if (!namespace) return ['never online, never free memory', 'never online'];
  const align = formatSize(config, namespace.align);
  const count = plural(lengthOf(part) / config.pageSize / compoundPages, 'compound page');
  return compoundPages > 1n ? [`${count} of ${align}`, count] : [`aligned to ${align}`];
}

const fraction = (range: Range, at: bigint) => Number(at - range.start) / Number(lengthOf(range));

const addressIn = (range: Range<PhysAddr>, { x, width }: Rect, at: Point): PhysAddr =>
  range.start + ((lengthOf(range) - 1n) * BigInt(Math.round(within((at.x - x) / width, 0, 1) * 1000))) / 1000n;

/** An arrow with its words beside it, between the two bands. */
function saying(from: Point, to: Point, wordings: string[], colour: Colour, bounds: Span, name: string): Marks {
  const style = { size: 12, font: 'bold', fill: colour === 'edge' ? 'muted' : colour, name } as const;
  const { x, y } = midway(from, { ...to, y: to.y - BAND_TITLE + 10 });
  const sides = [
    { left: bounds.left, right: x - 7 },
    { left: x + 7, right: bounds.right },
  ];
  const labels = wordings.flatMap((words) => sides.map((side) => labelNear([words], { x, y, ...side }, style)));
  return [arrow(from, to, { colour }), labels.find(Boolean)];
}

/** `vmemmap_populate_compound_pages`, for one compound page. Pages too many to draw are folded into one cell. */
function sharedTails({ stride }: Facts, bar: Rect, head: Rect, tails: Rect): Marks {
  const count = Math.min(Number(stride), MOST_CELLS);
  const pitch = bar.width / count;
  return Array.from({ length: count }, (_, index) => {
    const at = { ...bar, x: bar.x + index * pitch, width: pitch - 3 };
    const number = `${index === count - 1 ? stride - 1n : index}`;
    const folded = stride > count && index === count - 2;
    const words = folded ? ['…'] : [`page ${number}: ${index ? 'tails' : 'head'}`, `page ${number}`, number];
    return [
      card(at, { lines: [words], tone: 'pages', idle: index >= COMPOUND_OWN_PAGES, name: 'vmemmap page' }),
      arrow(bottomOf(at), topOf(index ? tails : head), { colour: 'pages-ink' }),
    ];
  });
}

function ramMarks(facts: Facts, canvas: Canvas, row: Rect, bar: Rect): Marks {
  const { machine, ramBytes, sharedBytes, inRam, homeless, stride } = facts;
  const { config } = machine;
  const tone = ramTone(machine, inRam[0] && inRam[0].start / config.pageSize);
  if (ramBytes === 0n) return card(row, { tone, lines: [['RAM'], ['pays nothing', 'pays 0']], name: 'ram' });

  const blue = row.width < 150 ? 0 : row.width * (sharedBytes > 0n ? 0.14 : 0.3);
  const at = { ...row, x: row.x + blue, width: row.width - blue };
  const size = formatSize(config, ramBytes);
  const head = { ...at, width: at.width * 0.38 - 2 };
  const tails = { ...at, x: at.x + at.width * 0.38, width: at.width * 0.62 };
  const times = formatCount(stride - 1n);
  const from = { x: within(topOf(at).x, bar.x + 20, bar.x + bar.width - 20), y: bar.y + bar.height };
  return [
    blue > 0 && box({ ...row, width: blue - 2, fill: tone, radius: 4 }),
    inRam.slice(-MOST_RIBBONS).map((range) => ribbonDown(canvas, at, range, 'pages')),
    sharedBytes > 0n
      ? [
          card(head, { tone: 'pages', lines: [['head'], ['and first tails']] }),
          card(tails, {
            tone: 'pages',
            lines: [['tails'], [`one page, mapped ${times} times`, `mapped ${times} times`, `× ${times}`]],
          }),
          sharedTails(facts, bar, head, tails),
        ]
      : [
          card(at, {
            tone: 'pages',
            idle: homeless,
            lines: [['struct pages', 'memmap'], [size], homeless ? ['no room'] : ['example place', 'e.g.']],
            name: 'in ram',
          }),
          saying(from, topOf(at), ['stored in'], 'pages-ink', canvas, 'into ram'),
        ],
  ];
}

function deviceMarks(facts: Facts, canvas: Canvas, row: Rect, bar: Rect): Marks {
  const { machine, device, selected, sharedBytes } = facts;
  const { config } = machine;
  const placed = placeParts(facts, row);
  const below = bar.y + bar.height;
  const altmap = placed.find(({ kind }) => kind === 'structPages');
  const address = selected === undefined ? undefined : selected * config.pageSize + config.pageSize / 2n;
  const target = placed.find((part) => (address === undefined ? part.kind === 'data' : contains(part, address)));
  const share = target && address !== undefined ? fraction(target, address) : 0.5;
  const x = target ? target.at.x + 3 + (target.at.width - 6) * share : 0;
  const words =
    selected === undefined
      ? [`describe all ${formatSize(config, lengthOf(device) * config.pageSize)}`, 'describe']
      : [`describes frame ${formatPfn(config, selected)}`];
  const clear = { left: altmap ? topOf(altmap.at).x + 10 : row.x + 12, right: row.x + row.width - 12 };
  const start = formatAddress(device.start * config.pageSize);
  const title = machine.state.devices.length > 1 && !isToy(config) ? `The device at ${start}` : 'The device';
  // The title steps aside for an arrow to the device's first frames.
  const titleX = target && sharedBytes === 0n && x < row.x + textWidth(title, { font: 'bold' }) + 6 ? x + 10 : row.x;
  const panel = { left: row.x, right: row.x + row.width, top: row.y - BAND_TITLE, bottom: floorOf(canvas) };
  // The struct pages describe the info block and the altmap as well as the data.
  const last = placed.findLast((part) => part.start < device.end * config.pageSize)?.at ?? row;
  const tip = selected === undefined ? row.y - 6 : row.y;
  const tick = (y: number) => box({ x: x - 2, y, width: 4, height: 8, fill: 'selection', stroke: 'paper' });
  return [
    flatten(band(panel, title)).map((mark) => (mark.kind === 'text' ? { ...mark, x: titleX } : mark)),
    placed.map(({ at, ...part }) => {
      const name = device.namespace ? PART_NAMES[part.kind] : [DEVICE_LABELS[device.type], 'device memory'];
      const tone = part.kind === 'structPages' ? 'pages' : 'device';
      const idle = part.kind === 'padding' || part.kind === 'trimmed';
      return [
        (part.kind === 'data' || part.kind === 'structPages') && ribbonDown(canvas, at, part, tone),
        card(at, {
          lines: [name, [formatSize(config, lengthOf(part))], partNote(facts, part)],
          tone,
          idle,
          name: part.kind,
          hint: `${name[0]}: ${formatPlace(config, part)}`,
          pick: (point) => ({
            selection: (part.kind === 'data' ? addressIn(part, at, point) : part.start) / config.pageSize,
          }),
        }),
      ];
    }),
    altmap &&
      saying({ x: topOf(altmap.at).x, y: below }, topOf(altmap.at), ['stored in'], 'pages-ink', canvas, 'into device'),
    target &&
      sharedBytes === 0n && [
        saying(
          { x, y: below },
          { x, y: tip },
          [...words, 'describes'],
          selected === undefined ? 'edge' : 'selection',
          clear,
          'describes',
        ),
        selected === undefined
          ? path(`M${row.x} ${tip + 4}v-4H${last.x + last.width}v4`, { stroke: 'edge', strokeWidth: 1.5 })
          : [tick(below - 8), tick(row.y)],
      ],
  ];
}

function draw(facts: Facts, canvas: Canvas): Marks {
  const { machine, device, inRam, ramBytes, altmapBytes, sharedBytes } = facts;
  const { config } = machine;
  const { left, right, top } = canvas;
  const [width, floor] = [right - left, floorOf(canvas)];
  const shares = sharedBytes > 0n;
  const bar = { x: left, y: top + BAND_TITLE, width, height: within((floor - top) * 0.13, 30, 76) };
  const height = within((floor - top) * 0.26, 54, 170);
  const y = floor - BAND_MARGIN - height;

  // RAM goes on the side where it lies on the strip, so that the ribbons do not cross.
  const ramFirst = (inRam[0]?.start ?? 0n) < device.start * config.pageSize;
  const ramWidth = width * (shares ? (width < NARROW ? 0.36 : 0.4) : width < NARROW ? 0.17 : 0.21);
  const rest = width - ramWidth - 2 * BAND_MARGIN - 8;
  const ram = { x: ramFirst ? left : right - ramWidth, y, width: ramWidth, height };
  const own = { x: ramFirst ? right - rest : left, y, width: rest, height };

  const all = formatSize(config, ramBytes + altmapBytes + sharedBytes);
  const count = plural(lengthOf(device), 'struct page');
  const upper = { left, right, top, bottom: bar.y + bar.height + 10 };
  return [
    shares
      ? band(upper, 'The struct pages of one compound page', ['in the vmemmap; the dashed pages cost no RAM'])
      : [
          band(upper, 'Its struct pages', ['in the vmemmap, as RAM’s are: one for each frame', 'in the vmemmap']),
          card(bar, {
            tone: 'pages',
            lines: [[`${count} of ${config.structPageSize} bytes: ${all}`, `${count}: ${all}`, all]],
          }),
        ],
    band({ left: ram.x, right: ram.x + ram.width, top: y - BAND_TITLE, bottom: floor }, 'RAM'),
    text('not to scale', { x: own.x + own.width, y: y - 15, anchor: 'end', size: 12, fill: 'muted', halo: 'panel' }),
    ramMarks(facts, canvas, ram, bar),
    deviceMarks(facts, canvas, own, bar),
  ];
}

export function namespaceAspect(analysis: Analysis, device: Device): Aspect {
  const facts = factsOf(analysis, device);
  const { config } = analysis.machine;
  const size = (bytes: bigint) => formatSize(config, bytes);
  return {
    headline: headlineOf(facts),
    subline: sublineOf(facts),
    leastHeight: () => 216,
    draw: (canvas) => draw(facts, canvas),
    asText: () => [
      textTable(`The parts of ${nameOf(config, device)}`, ['Part', 'Size', 'Place'], facts.parts, (part) => [
        PART_NAMES[part.kind][0],
        size(lengthOf(part)),
        formatPlace(config, part),
      ]),
      `Its struct pages take ${size(facts.altmapBytes)} of device memory and ${size(facts.ramBytes)} of RAM.`,
    ],
  };
}
