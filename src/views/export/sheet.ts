// What lets a picture stand alone: its headline and machine above it, its lines of C beside it, and its legend below.
import { withoutMarkup } from '../../core/base/prose';
import { stageAt } from '../../core/mm/stages';
import { MODEL_LABELS } from '../../core/scenario/types';
import { problemReason } from '../../core/words/problems';
import { unlessInDoubt } from '../../core/words/titles';
import { box, flatten, type Mark, type Marks, type Point, text } from '../drawing/marks';
import { textWidth } from '../drawing/text';
import { namedSides } from '../pictures/compared/sides';
import { compose, type Pane } from '../pictures/compose';
import { type Block, listingBlock, paragraphs } from '../pictures/shared/paragraphs';
import type { LegendItem, Scene } from '../pictures/shared/picture';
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

/** The machine's kernel, or each of those that are compared. */
const kernelsIn = ({ analysis, sides }: Scene) =>
  sides ? namedSides(sides) : [{ analysis, title: MODEL_LABELS[analysis.machine.config.model], phrase: undefined }];

function subjectOf(scene: Scene): string {
  const { position } = scene.analysis.machine;
  const kernels = kernelsIn(scene).map(({ title }) => title);
  const moment =
    position > 0
      ? `after step ${position}`
      : position < 0 && `during boot, after ${stageAt(position, scene.analysis.scenario.kernel)}`;
  return [scene.analysis.scenario.title, kernels.join(' vs '), moment].filter(Boolean).join(' · ');
}

const whatIfs = (scene: Scene): string[] =>
  kernelsIn(scene).flatMap(({ analysis, phrase }) =>
    analysis.machine.problems.slice(0, 1).map((problem) => {
      const verdict = `Linux would not ${problem.atBoot ? 'boot' : 'build'} this${phrase ? ` with ${phrase}` : ''}`;
      return `What-if: ${verdict}. ${withoutMarkup(problemReason(problem))}`;
    }),
  );

/** `caption` is the user's own words, which go under the headline. */
export function sheetOf(panes: readonly [...Pane[], Pane], caption?: string): Sheet {
  const { picture, scene } = panes.at(-1) as Pane;
  const subject = subjectOf(scene);
  const headline = withoutMarkup(unlessInDoubt(picture.headline(scene), scene.analysis.machine));
  const heading = paragraphs(
    [
      [subject, { size: 13, fill: 'muted' }],
      [headline, { size: 20, font: 'bold' }],
      [withoutMarkup(picture.subline?.(scene) ?? ''), { size: 14, fill: 'muted' }],
      [caption, { size: 15 }],
      ...whatIfs(scene).map((warning) => [warning, { size: 13, font: 'bold', fill: 'error' }] as const),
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
