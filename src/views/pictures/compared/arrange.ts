// Draws one picture for each side: in columns where they fit, and otherwise one above another.
import { withoutMarkup } from '../../../core/base/prose';
import { tiedTo } from '../../../core/scenario/variant';
import { problemReason } from '../../../core/words/problems';
import { verdictOf } from '../../../core/words/titles';
import type { Part } from '../../../screen/parts';
import { box, flatten, type Mark, type Marks, type Point, text } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { BAND_MARGIN, type Span } from '../../drawing/shapes';
import { fitting, textWidth } from '../../drawing/text';
import { type Block, listingBlock, paragraphs } from '../shared/paragraphs';
import type { Canvas, Picture, Scene } from '../shared/picture';
import { type Side, wordingsOf } from './sides';

const TITLE_HEIGHT = 20;
const GAP = 8;
const BETWEEN_COLUMNS = 2 * BAND_MARGIN + 10;
/** Aligned pictures are cramped at their least height, so notes leave them this much more. */
const BREATHING = 50;
const NARROWEST_COLUMN = 195;
const TITLE_FONT = { font: 'bold', size: 15 } as const;
const TAG_FONT = { font: 'bold', size: 12 } as const;

/** Lanes lie one above another, so that an address is at one place on every side. Where height is short, some go. */
const FEWER_LANES: readonly (readonly Part[])[] = [
  ['zones', 'roots', 'sections', 'subsections', 'map', 'backing', 'timeline'],
  ['roots', 'sections', 'subsections', 'map', 'backing', 'timeline'],
  ['sections', 'map', 'backing', 'timeline'],
  ['sections', 'map', 'timeline'],
  ['map', 'timeline'],
];

const sceneOf = ({ view, pointer, still }: Scene, { analysis }: Side): Scene => ({ analysis, view, pointer, still });

/** The scene with all its lanes, and then with fewer and fewer. A file, or a link that names its lanes, keeps them. */
function thinned(picture: Picture, scene: Scene): Scene[] {
  const fewer = picture.onAxis && !scene.view.show && !scene.still ? FEWER_LANES : [];
  return [scene, ...fewer.map((show) => ({ ...scene, view: { ...scene.view, show } }))];
}

/** The side's name, how the step in view ended for it, and whether Linux would run it. */
function titleMarks(side: Side, lettered: boolean, { left, right }: Span, top: number): Marks {
  const { outcome, problems } = side.analysis.machine;
  const y = top + TITLE_HEIGHT / 2 - 0.5;
  const start = left - BAND_MARGIN;
  const names = wordingsOf(side).map((name) => (lettered ? `${side.letter}: ${name}` : name));
  const tag = (words: string | undefined, fill: Colour, hint: string) =>
    words ? [{ words, fill, hint, width: textWidth(words, TAG_FONT) + 12 }] : [];
  const failed = (words: string) => tag(outcome.result === 'ok' ? undefined : words, 'error', outcome.sentence);
  const whatIf = tag(problems[0] && 'what-if', 'ink', problems.map(problemReason).join('\n'));
  const roomBeside = (tags: typeof whatIf) =>
    tags.reduce((rest, { width }) => rest - width - 6, right + BAND_MARGIN - start);
  // The tags give way before the name does.
  const choices = [
    [...failed(verdictOf(outcome.result) ?? ''), ...whatIf],
    [...failed(outcome.result), ...whatIf],
    whatIf,
  ];
  const shown = choices.find((tags) => fitting(names.slice(0, 2), roomBeside(tags), TITLE_FONT)) ?? whatIf;
  const room = roomBeside(shown);
  const name = fitting(names, room, TITLE_FONT) ?? side.letter;
  let next = start + textWidth(name, TITLE_FONT) + 6;
  return [
    text(name, { ...TITLE_FONT, x: start, y, anchor: 'start', rank: 5, name: 'side' }),
    shown.map(({ words, fill, hint, width }) => {
      const at = { x: next, y: y - 9, width, height: 18 };
      next += width + 6;
      return [
        box({ ...at, fill: 'warn-paper', stroke: 'warn-line', radius: 4, hint: withoutMarkup(hint) }),
        text(words, { ...TAG_FONT, x: at.x + width / 2, y, fill, rank: 5, name: 'tag' }),
      ];
    }),
  ];
}

/** A click selects in the machine's own pages. Nothing slides, since the same struct pages are there several times. */
function tied(marks: Marks, { analysis, letter }: Side, scene: Scene): Mark[] {
  return flatten(marks).map((mark) => {
    if (mark.kind !== 'box' || !mark.pick) return { ...mark, side: letter, carries: undefined };
    const pick = (at: Point) => {
      const change = mark.pick?.(at);
      if (change?.selection === undefined) return change;
      return { ...change, ...tiedTo(change.selection, analysis.scenario.kernel, scene.analysis.scenario.kernel) };
    };
    return { ...mark, side: letter, carries: undefined, pick };
  });
}

/** The least height of a line of C, without its result and with it. */
const LINE_HEIGHTS = { brief: 21, whole: 48 };

/**
 * What goes under the sides' pictures: each one's lines of C, or else its own headline, as fully as `room` allows on
 * every side. The blocks start at the origin.
 */
function notesOf(picture: Picture, scenes: readonly Scene[], width: number, room: number): Block[] {
  const listings = scenes.map((scene) => picture.listing?.(scene));
  const lines = Math.max(...listings.map((listing) => listing?.lines.length ?? 0));
  const at = { x: 0, y: GAP };
  for (const form of ['whole', 'brief'] as const) {
    if (GAP + lines * LINE_HEIGHTS[form] > room) continue;
    const blocks = scenes.map((scene, side) => {
      const listing = listings[side];
      if (listing) return listingBlock(listing, at, width, form === 'brief');
      return paragraphs([[withoutMarkup(picture.headline(scene)), { size: 13, fill: 'muted' }]], at, width);
    });
    if (heightOf(blocks) <= room + 0.5) return blocks;
  }
  return [];
}

const heightOf = (blocks: readonly Block[]) => Math.max(0, ...blocks.map(({ bottom }) => bottom));

const moved = (marks: Marks, by: Point) =>
  flatten(marks).map((mark) => (mark.kind === 'path' ? mark : { ...mark, x: mark.x + by.x, y: mark.y + by.y }));

function columnWidth(picture: Picture, sides: readonly Side[], width: number): number | undefined {
  const each = (width - (sides.length - 1) * BETWEEN_COLUMNS) / sides.length;
  return picture.onAxis || each < (picture.narrowest ?? NARROWEST_COLUMN) ? undefined : each;
}

const heightsOf = (picture: Picture, scene: Scene, sides: readonly Side[], width: number) =>
  sides.map((side) => TITLE_HEIGHT + picture.leastHeight(sceneOf(scene, side), width));

const stackHeight = (heights: readonly number[]) => heights.reduce((total, each) => total + each + GAP, -GAP);

/** What sides in columns share, and the height beyond which there is room for notes. */
function columnsOf(picture: Picture, scene: Scene, sides: readonly Side[], width: number) {
  const scenes = sides.map((side) => sceneOf(scene, side));
  const alignment = picture.align?.(scenes, width);
  const least = Math.max(...heightsOf(picture, scene, sides, width));
  const level = alignment?.row ? TITLE_HEIGHT + alignment.row.above + alignment.row.below + BREATHING : 0;
  return {
    alignment,
    wanted: Math.max(least, level),
    notes: (room: number) => notesOf(picture, scenes, width + 2 * BAND_MARGIN, room),
  };
}

export function arrangedHeight(picture: Picture, scene: Scene, sides: readonly Side[], width: number): number {
  const column = columnWidth(picture, sides, width);
  if (!column) return stackHeight(heightsOf(picture, thinned(picture, scene).at(-1) ?? scene, sides, width));
  if (!scene.still) return Math.max(...heightsOf(picture, scene, sides, column));
  const { wanted, notes } = columnsOf(picture, scene, sides, column);
  return wanted + heightOf(notes(Infinity));
}

function drawSide(picture: Picture, scene: Scene, side: Side, lettered: boolean, canvas: Canvas): Marks {
  const drawn = picture.draw(sceneOf(scene, side), { ...canvas, top: canvas.top + TITLE_HEIGHT, joined: false });
  return [titleMarks(side, lettered, canvas, canvas.top), tied(drawn, side, scene)];
}

export function arranged(picture: Picture, scene: Scene, sides: readonly Side[], canvas: Canvas): Marks {
  const [width, height] = [canvas.right - canvas.left, canvas.bottom - canvas.top];
  const lettered = sides.length === 2;
  const column = columnWidth(picture, sides, width);
  if (column) {
    const { wanted, notes, alignment } = columnsOf(picture, scene, sides, column);
    const blocks = notes(height - wanted);
    const bottom = canvas.bottom - heightOf(blocks);
    return sides.map((side, at) => {
      const left = canvas.left + at * (column + BETWEEN_COLUMNS);
      return [
        drawSide(picture, scene, side, lettered, { ...canvas, left, right: left + column, bottom, alignment }),
        moved(blocks[at]?.marks, { x: left - BAND_MARGIN, y: bottom }),
      ];
    });
  }
  const choices = thinned(picture, scene);
  const fitted = choices.find((each) => stackHeight(heightsOf(picture, each, sides, width)) <= height + 0.5) ?? scene;
  const heights = heightsOf(picture, fitted, sides, width);
  const spare = (height - stackHeight(heights)) / sides.length;
  const scenes = sides.map((side) => sceneOf(scene, side));
  const perByte = picture.align?.(scenes, width)?.perByte;
  const alignment = perByte === undefined ? undefined : { perByte };
  let next = canvas.top;
  return sides.map((side, at) => {
    const [top, bottom] = [next, next + (heights[at] ?? 0) + spare];
    next = bottom + GAP;
    return drawSide(picture, fitted, side, lettered, { ...canvas, top, bottom, alignment });
  });
}
