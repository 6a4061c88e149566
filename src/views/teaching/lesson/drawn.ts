// A lesson's scene as marks, and the colour that a thing has among them.
import type { WordedAnalysis } from '../../../core/words/analysis';
import type { Scene } from '../../../lessons/course/types';
import type { Thing } from '../../../screen/guide';
import { holds } from '../../drawing/marks';
import type { Colour } from '../../drawing/palette';
import { compose, type Room } from '../../pictures/compose';
import type { Picture } from '../../pictures/shared/picture';
import { type Drawn, nameOf, placesOf } from '../../pictures/shared/things';

export function drawScene(
  picture: Picture,
  scene: Scene,
  analysis: WordedAnalysis,
  room: Room,
): Drawn & { height: number } {
  const pane = { picture, scene: { analysis, view: scene.view, pointer: scene.point, guide: scene } };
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
