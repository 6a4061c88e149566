// What lets a picture stand alone: its headline and machine above it, its lines of C beside it, and its legend below.
import { withoutMarkup } from '../../core/base/prose';
import { stageAt } from '../../core/mm/stages';
import { MODEL_LABELS } from '../../core/scenario/types';
import { problemReason } from '../../core/words/problems';
import { box, flatten, type Mark, type Marks, type Point, type Text, text } from '../drawing/marks';
import { badge } from '../drawing/shapes';
import { textWidth, wrapped } from '../drawing/text';
import { compose, type Pane } from '../pictures/compose';
import type { LegendItem, Listing, Scene } from '../pictures/shared/picture';
import { stripLegend } from '../pictures/strip';

/** A file has the same size whatever the window, and about the shape of a slide. */
const WIDTH = 1200;
const PICTURE_HEIGHT = 530;
const MARGIN = 24;
const INNER = WIDTH - 2 * MARGIN;
const LISTING_WIDTH = 310;
/** A picture beside its lines of C is this wide, which the toy needs for its frames’ numbers. */
const BESIDE_LISTING = 960;
const SWATCH = { width: 22, height: 14 };
const LEGEND_LINE = 22;

export interface Sheet {
  width: number;
  height: number;
  /** The machine, its model and the place on the timeline. */
  subject: string;
  headline: string;
  /** Each list of marks has its own origin. */
  parts: { name: string; at: Point; marks: readonly Mark[] }[];
}

interface Block {
  marks: Marks;
  bottom: number;
}

type Style = Pick<Text, 'font' | 'fill'> & { size: number };
type Paragraph = readonly [words: string | undefined, style: Style];

/** A title may be one long word, or in a script without spaces, so a line that is still too long is cut. */
function linesOf(words: string, width: number, style: Style): string[] {
  const piece = new RegExp(`.{1,${Math.floor(width / style.size)}}`, 'gu');
  return wrapped(words.replace(/[\s\p{Cc}]+/gu, ' ').trim(), width, style).flatMap((line) =>
    textWidth(line, style) <= width ? line : (line.match(piece) ?? []),
  );
}

function paragraphs(list: readonly Paragraph[], { x, y }: Point, width: number): Block {
  let bottom = y;
  const marks = list.map(([words, style]) => {
    if (!words) return undefined;
    const [top, pitch] = [bottom, Math.round(style.size * 1.35)];
    const lines = linesOf(words, width, style);
    bottom += lines.length * pitch + 3;
    return lines.map((line, at) => text(line, { ...style, x, y: top + (at + 0.5) * pitch, anchor: 'start' }));
  });
  return { marks, bottom };
}

function listingBlock({ title, lines }: Listing, { x, y }: Point, width: number): Block {
  const heading = paragraphs([[title, { font: 'code', size: 15 }]], { x, y }, width);
  let { bottom } = heading;
  const steps = lines.map(({ code, result }, at) => {
    const top = bottom + 8;
    const both: Paragraph[] = [
      [code, { font: 'code', size: 12.5 }],
      [result, { fill: 'muted', size: 13 }],
    ];
    const words = paragraphs(both, { x: x + 28, y: top }, width - 28);
    bottom = words.bottom;
    return [badge({ x: x + 10, y: top + 9 }, at + 1), words.marks];
  });
  return { marks: [heading.marks, steps], bottom };
}

function legendBlock(items: readonly LegendItem[]): Block {
  const style = { size: 12, anchor: 'start' } as const;
  const indent = SWATCH.width + 6;
  let [x, y] = [0, 0];
  const once = items.filter((item, at) => items.findIndex(({ label }) => label === item.label) === at);
  const marks = once.map(({ label, swatch }) => {
    const width = indent + textWidth(label, style);
    if (x > 0 && x + width > INNER) [x, y] = [0, y + LEGEND_LINE];
    const left = x;
    x += width + 18;
    return [
      box({ ...swatch, ...SWATCH, x: left, y, radius: 2 }),
      text(label, { ...style, x: left + indent, y: y + SWATCH.height / 2 }),
    ];
  });
  return { marks, bottom: y + SWATCH.height };
}

function subjectOf({ analysis: { scenario, machine } }: Scene): string {
  const { position, config } = machine;
  const moment =
    position > 0
      ? `after step ${position}`
      : position < 0 && `during boot, after ${stageAt(position, scenario.kernel)}`;
  return [scenario.title, MODEL_LABELS[config.model], moment].filter(Boolean).join(' · ');
}

function whatIf({ analysis }: Scene): string | undefined {
  const [problem] = analysis.machine.problems;
  if (!problem) return undefined;
  return `What-if: Linux would not ${problem.atBoot ? 'boot' : 'build'} this. ${withoutMarkup(problemReason(problem))}`;
}

/** `caption` is the user's own words, which go under the headline. */
export function sheetOf(panes: readonly [...Pane[], Pane], caption?: string): Sheet {
  const { picture, scene } = panes.at(-1) as Pane;
  const subject = subjectOf(scene);
  const headline = withoutMarkup(picture.headline(scene));
  const heading = paragraphs(
    [
      [subject, { size: 13, fill: 'muted' }],
      [headline, { size: 20, font: 'bold' }],
      [withoutMarkup(picture.subline?.(scene) ?? ''), { size: 14, fill: 'muted' }],
      [caption, { size: 15 }],
      [whatIf(scene), { size: 13, font: 'bold', fill: 'error' }],
    ],
    { x: 0, y: 0 },
    INNER,
  );

  const listing = picture.listing?.(scene);
  const width = listing ? BESIDE_LISTING : INNER;
  const drawn = compose(panes, { width, height: PICTURE_HEIGHT });
  const code = listing && listingBlock(listing, { x: width + MARGIN, y: 4 }, LISTING_WIDTH);
  const legend = legendBlock([...stripLegend(scene), ...panes.flatMap((pane) => pane.picture.legend(pane.scene))]);

  const top = MARGIN + heading.bottom + 10;
  const legendTop = top + Math.max(drawn.height, code?.bottom ?? 0) + 14;
  const part = (name: string, y: number, marks: Marks) => ({ name, at: { x: MARGIN, y }, marks: flatten(marks) });
  return {
    width: listing ? width + LISTING_WIDTH + 3 * MARGIN : WIDTH,
    height: Math.ceil(legendTop + legend.bottom + MARGIN),
    subject,
    headline,
    parts: [
      part('heading', MARGIN, heading.marks),
      part('picture', top, drawn.marks),
      part('code', top, code?.marks),
      part('legend', legendTop, legend.marks),
    ].filter(({ marks }) => marks.length > 0),
  };
}
