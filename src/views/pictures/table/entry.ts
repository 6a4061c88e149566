// One struct mem_section: the bits of section_mem_map, and the frames that the section stands for.
import type { Machine } from '../../../core/analysis';
import { hasExampleAddresses } from '../../../core/analysis/trace/convert';
import { locate, sectionFlagMask } from '../../../core/analysis/trace/fields';
import { formatCount, hex, plural } from '../../../core/base/format';
import {
  clip,
  fromUnits,
  gapsIn,
  lengthOf,
  overlaps,
  type Range,
  runAt,
  totalLength,
  toUnits,
  union,
} from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import type { Config } from '../../../core/kernel/config';
import { subsectionSize } from '../../../core/kernel/sizes';
import { sectionOf } from '../../../core/mm/lookup';
import { SECTION_FLAGS, sectionFlags, sectionMemMap, sectionPfns } from '../../../core/mm/sections';
import type { SectionRun } from '../../../core/mm/state';
import { hasNoMapYet } from '../../../core/mm/state';
import { formatAmount, formatPlace, isToy } from '../../../core/words/numbers';
import { box, type Marks, type Rect, text } from '../../drawing/marks';
import { arrow, BAND_TITLE, band, outline, ribbon } from '../../drawing/shapes';
import { labelIn } from '../../drawing/text';
import { addressesOf } from '../axis/addresses';
import type { Canvas } from '../shared/picture';
import {
  type Cells,
  cellAt,
  cellWidth,
  changedMarks,
  dividers,
  one,
  pickPfn,
  placeOf,
  subsectionTones,
  tonedMarks,
  unitTones,
} from './cells';

export const FLAGS = {
  present: { short: 'present', name: 'SECTION_MARKED_PRESENT', means: 'The section has memory.' },
  hasMemMap: { short: 'has map', name: 'SECTION_HAS_MEM_MAP', means: 'It has struct pages.' },
  online: { short: 'online', name: 'SECTION_IS_ONLINE', means: 'Its frames may be used.' },
  early: { short: 'early', name: 'SECTION_IS_EARLY', means: 'It was there at boot.' },
  taintZoneDevice: { short: 'taint', name: 'SECTION_TAINT_ZONE_DEVICE', means: 'It is shared by RAM and a device.' },
} as const;

/** The flags that this build has, from bit 0. */
export const flagsOf = (config: Config) =>
  SECTION_FLAGS.filter((_, bit) => (sectionFlagMask(config) >> BigInt(bit)) & 1n);

const SMALL = { size: 12 } as const;
const LABEL_WIDTH = 122;
const GAP = 6;
const isNarrow = (width: number) => width < 560;

/** On a narrow screen the pointer and the flags have a line each. */
export const entryHeight = (width: number, line: number): number =>
  BAND_TITLE + (isNarrow(width) ? 3 : 2) * (line + GAP) + 2;

/** Why a PFN's section has no entry at all. */
function withoutEntry({ config, state }: Machine, pfn: Pfn): string | undefined {
  const { section, root } = locate(config, pfn);
  if (section >= config.nrMemSections) return `the table ends at section ${formatCount(config.nrMemSections - 1n)}`;
  if (config.extreme && hasNoMapYet(state)) return 'the table does not exist yet';
  return config.extreme && !runAt(state.roots, root) ? `root ${root} is NULL` : undefined;
}

export function entryInWords(machine: Machine, pfn: Pfn): string {
  const { config, state } = machine;
  const name = `Section ${formatCount(pfn / config.pagesPerSection)}`;
  const missing = withoutEntry(machine, pfn);
  if (missing) return `${name} has no entry, because ${missing}.`;
  const run = sectionOf(config, state, pfn);
  if (!run) return `${name} has an entry, but it is zero, so the section has no struct pages.`;
  const flags = sectionFlags(run).map((flag) => FLAGS[flag].short);
  const example = hasExampleAddresses(config) ? ' The address is an example.' : '';
  return `${name} has \`section_mem_map\` = ${hex(sectionMemMap(config, run))}, with these flags: ${flags.join(', ')}.${example}`;
}

function wordMarks(config: Config, run: SectionRun | undefined, pointer: Rect, flagsAt: Rect): Marks {
  const flags = flagsOf(config);
  const address = run && hex(sectionMemMap(config, run) & ~sectionFlagMask(config));
  const example = hasExampleAddresses(config);
  const leads = config.model === 'vmemmap' ? 'the vmemmap' : 'to its struct pages';
  const wordings = address
    ? [
        `${address}: ${leads}${example ? ' (example)' : ''}`,
        ...(example ? [`${address} (example)`, `${address} (e.g.)`] : []),
        address,
      ]
    : ['0: no struct pages', '0'];
  const hint =
    'The pointer: adding a PFN to it gives that frame’s struct page. Its low bits would be 0, so they hold flags.';
  const width = flagsAt.width / flags.length;
  return [
    box({ ...pointer, fill: run ? 'pages' : 'well', radius: 3, hint, name: 'pointer' }),
    labelIn(pointer, wordings, { ...SMALL, fill: run ? 'on-pages' : 'muted' }),
    flags.map((flag, bit) => {
      const set = run !== undefined && sectionFlags(run).includes(flag);
      const { short, name, means } = FLAGS[flag];
      const at = { ...flagsAt, x: flagsAt.x + (flags.length - 1 - bit) * width + 2, width: width - 2 };
      return [
        box({
          ...at,
          fill: set ? 'ink' : 'well',
          radius: 3,
          hint: `Bit ${bit}, ${name}. If set: ${means}`,
          name: 'flag',
        }),
        labelIn(at, [`${short} ${Number(set)}`, short], { ...SMALL, fill: set ? 'paper' : 'muted' }),
      ];
    }),
  ];
}

/** With vmemmap a cell is a bit of `subsection_map`. Otherwise there is no such map, and the bar shows the frames. */
function framesMarks({ config, state, changes }: Machine, pfn: Pfn, at: Rect, asBits: boolean): Marks {
  const section = pfn / config.pagesPerSection;
  const pfns = sectionPfns(config, one(section));
  const unit = asBits ? config.pagesPerSubsection : 1n;
  const cells: Cells = { ...at, range: toUnits(pfns, unit) };
  const shifted = <R extends Range>(run: R) => ({
    ...run,
    start: run.start + cells.range.start,
    end: run.end + cells.range.start,
  });
  const online = sectionOf(config, state, pfn)?.online ?? true;
  const runs = asBits
    ? subsectionTones(config, state, section).map(shifted)
    : unitTones(state, pfns, 1n, online).filter(({ tone }) => tone !== 'edge');
  const pick = ({ x }: { x: number }) => ({
    selection: pickPfn(state, fromUnits(one(cellAt(cells, x)), unit)),
    back: undefined,
  });
  const hint = asBits
    ? `subsection_map has a bit for each ${formatAmount(config, subsectionSize(config))}, which is set where there is memory.`
    : `The section’s ${plural(config.pagesPerSection, 'frame')}`;
  const changed = asBits ? union(clip(changes?.subsections ?? [], pfns).map((run) => toUnits(run, unit))) : [];
  const count = Number(lengthOf(cells.range));
  const written = asBits ? cellWidth(cells) >= 11.8 : isToy(config) && cellWidth(cells) >= 24;
  const widestHole = gapsIn(runs, cells.range).sort((a, b) => Number(lengthOf(b) - lengthOf(a)))[0];
  const [firstRun] = runs;
  const selected = placeOf(cells, one(pfn / unit));
  return [
    box({
      ...at,
      ...(asBits ? { fill: 'well' } : { hatch: 'edge', fill: 'panel' }),
      pick,
      hint,
      name: 'frames',
      covers: pfns,
    }),
    tonedMarks(cells, runs, 'set'),
    (asBits || written) && dividers(cells, 'panel'),
    changedMarks(cells, changed),
    written
      ? Array.from({ length: count }, (_, index) => {
          const number = cells.range.start + BigInt(index);
          const set = runAt(runs, number) !== undefined;
          const style = set
            ? ({ fill: 'on-tone' } as const)
            : ({ fill: 'muted', halo: asBits ? undefined : 'panel' } as const);
          return labelIn(placeOf(cells, one(number)), [asBits ? `${Number(set)}` : `${number}`], {
            ...SMALL,
            ...style,
          });
        })
      : !asBits && [
          firstRun &&
            labelIn(placeOf(cells, firstRun), [formatAmount(config, lengthOf(firstRun) * config.pageSize)], {
              ...SMALL,
              fill: 'on-tone',
              halo: firstRun.tone,
            }),
          widestHole && labelIn(placeOf(cells, widestHole), ['hole'], { ...SMALL, fill: 'muted', halo: 'panel' }),
        ],
    { ...outline(selected), layer: 'front' },
  ];
}

/** Joins a bar to the stretch of the strip that it enlarges. */
export function joinToStrip({ strip, joined }: Canvas, bar: Rect, addresses: Range): Marks {
  if (!joined || !overlaps(addresses, strip.scale.visible)) return undefined;
  const [from, to] = [strip.x(addresses.start), strip.x(addresses.end)];
  const wider = Math.max(4 - (to - from), 0) / 2;
  const upper = { left: bar.x, right: bar.x + bar.width, y: bar.y + bar.height };
  const lower = { left: from - wider, right: to + wider, y: strip.barTop };
  return { ...ribbon(upper, lower, 'selection'), fillOpacity: 0.16, name: 'join' };
}

/** `from` is the place in the table that was selected. */
export function drawEntry(
  machine: Machine,
  pfn: Pfn | undefined,
  canvas: Canvas,
  line: number,
  from: Rect | undefined,
): Marks {
  const { config, state } = machine;
  const { left, right, top, bottom } = canvas;
  const y = top + BAND_TITLE;
  if (pfn === undefined) {
    const at = { x: left, y, width: right - left, height: bottom - y - 8 };
    return [
      band(canvas, 'One entry', [`struct mem_section, ${config.memSectionSize} bytes`]),
      box({ ...at, stroke: 'edge', dashed: true, radius: 4 }),
      labelIn(at, ['Click an entry of the table to see what it holds.'], { fill: 'muted' }),
    ];
  }
  const { section, root, index } = locate(config, pfn);
  const run = sectionOf(config, state, pfn);
  const missing = withoutEntry(machine, pfn);
  const asBits = config.model === 'vmemmap' && run !== undefined;
  const narrow = isNarrow(right - left);
  const x = narrow ? left : left + LABEL_WIDTH;
  const word = { x, y, width: right - x, height: line };
  const flagsWidth = narrow ? word.width + 2 : flagsOf(config).length * Math.min(Math.max(word.width / 10, 64), 90);
  const pointer = narrow ? word : { ...word, width: word.width - flagsWidth };
  const flags = { x: right - flagsWidth, y: narrow ? y + line + GAP : y, width: flagsWidth, height: line };
  const frames = { ...word, y: flags.y + line + GAP };
  const addresses = addressesOf(config, sectionPfns(config, one(section)));

  const place = `mem_section[${root}][${index}]`;
  const bits = config.pagesPerSection / config.pagesPerSubsection;
  const set = `${formatCount(totalLength(subsectionTones(config, state, section)))} of ${plural(bits, 'subsection')}`;
  const where = missing ? formatPlace(config, addresses) : `${place}, for ${formatPlace(config, addresses)}`;
  const notes = [...(asBits ? [`${where}; memory in ${set}`] : []), where, ...(missing ? [] : [place])];
  const label = (words: string, beside: Rect, font: 'code' | 'text') =>
    !narrow && text(words, { ...SMALL, x: left, y: beside.y + line / 2, anchor: 'start', font });
  const none = { ...word, height: frames.y - GAP - y };
  const title = `Section ${formatCount(section)}`;
  // The arrow keeps to the left of a wide entry and ends on the band's edge, so that it crosses no label.
  const down = from && from.x + Math.min(from.width / 2, 12);
  return [
    band(canvas, title, notes),
    missing
      ? [
          box({ ...none, stroke: 'edge', dashed: true, radius: 3 }),
          labelIn(none, [`It has no entry, because ${missing}.`, 'It has no entry.'], { fill: 'muted' }),
        ]
      : [label('section_mem_map', word, 'code'), wordMarks(config, run, pointer, flags)],
    asBits ? label('subsection_map', frames, 'code') : label('its frames', frames, 'text'),
    framesMarks(machine, pfn, frames, asBits),
    from && down !== undefined && !missing && arrow({ x: down, y: from.y + from.height + 2 }, { x: down, y: top + 4 }),
    joinToStrip(canvas, frames, addresses),
  ];
}
