// A lesson's scene as marks, the colour that a thing has among them, and the things under a point.
import { lengthOf } from '../../../core/base/runs';
import { min, type Pfn } from '../../../core/base/units';
import type { WordedAnalysis } from '../../../core/words/analysis';
import type { Scene } from '../../../lessons/course/types';
import type { Thing } from '../../../screen/guide';
import { type Box, holds, type Point } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { compose, type Room } from '../../pictures/compose';
import type { Picture } from '../../pictures/shared/picture';
import { barOf, type Drawn, isOnAxis, nameOf, placesOf } from '../../pictures/shared/things';
import { sketched } from '../sketches';

export function drawScene(
  picture: Picture,
  scene: Scene,
  analysis: WordedAnalysis,
  room: Room,
): Drawn & { height: number } {
  const pane = {
    picture: sketched(picture, scene.sketch),
    scene: { analysis, view: scene.view, pointer: scene.point, guide: scene },
  };
  return { ...compose([pane], room), pageSize: analysis.machine.config.pageSize };
}

const BACKGROUNDS: readonly (Colour | undefined)[] = ['paper', 'panel', 'well', 'pages-paper', undefined];

/** It is undefined if the thing is not drawn, and grey if it is drawn with no colour of its own. */
export function toneOf(thing: Thing, drawn: Drawn): Colour | undefined {
  const [place] = placesOf(thing, drawn);
  if (!place) return undefined;
  const start = { x: place.x + Math.min(place.width / 2, 6), y: place.y + place.height / 2 };
  const mark = drawn.marks.findLast(
    (each) => nameOf(each) === thing.name && (each.kind !== 'box' || holds(each, start)),
  );
  const colours = mark?.kind === 'box' ? [mark.fill, mark.hatch, mark.stroke] : [mark?.fill];
  const tone = colours.find((colour) => !BACKGROUNDS.includes(colour)) ?? 'edge';
  return tone === 'pages-ink' ? 'pages' : tone;
}

function frameAt(mark: Box, x: number, { strip, pageSize }: Drawn): Pfn | undefined {
  if (isOnAxis(mark)) return strip.scale.address(x - strip.left) / pageSize;
  const own = mark.covers ?? mark.carries;
  return own && min(own.start + BigInt(Math.floor(((x - mark.x) / mark.width) * Number(lengthOf(own)))), own.end - 1n);
}

/** The named things under a point, the topmost first. Each has the one frame that it stands for there, if any. */
export const thingsAt = (at: Point, drawn: Drawn): Thing[] =>
  [barOf(drawn.strip), ...drawn.marks].reverse().flatMap((mark) => {
    const name = nameOf(mark);
    if (name === undefined || mark.kind !== 'box' || !holds(mark, at)) return [];
    const pfn = frameAt(mark, at.x, drawn);
    return [{ name, pfns: pfn === undefined ? undefined : { start: pfn, end: pfn + 1n } }];
  });
