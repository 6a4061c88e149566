// Lays pictures out over one strip of physical memory.
import type { Axis } from '../../screen/axis';
import { flatten, type Mark, text } from '../drawing/marks';
import { BAND_MARGIN, callout } from '../drawing/shapes';
import { tidy } from '../drawing/tidy';
import { axisOf } from './axis/machine-axis';
import { createScale } from './axis/scale';
import type { Picture, Scene, Strip } from './shared/picture';
import { placesOf } from './shared/things';
import { drawStrip, stripAt, stripHeight } from './strip';

const GAP = 10;
const TITLE_HEIGHT = 26;

export interface Pane {
  picture: Picture;
  scene: Scene;
  /** Shown above the picture, where there are several. */
  title?: string;
}

export interface Composition {
  marks: Mark[];
  height: number;
  strip: Strip;
}

export interface Room {
  width: number;
  /** The pictures share what the strip leaves of it, and take more if they must. */
  height: number;
  /** The strip's axis, while a drag holds it still. */
  axis?: Axis;
  /** A thing on the strip shows its controls. */
  holding?: boolean;
}

/** Until a lesson has said where struct pages are stored, the machine is drawn as if they took no room. */
function staged(scene: Scene): Scene {
  if (!scene.guide?.without?.includes('storage')) return scene;
  const machine = { ...scene.analysis.machine, storage: { runs: [], homeless: [] } };
  return { ...scene, analysis: { ...scene.analysis, machine } };
}

/** The panes go from the top down. The strip shows the last one's machine. */
export function compose(
  panes: readonly [...Pane[], Pane],
  { width, height, axis, holding = false }: Room,
): Composition {
  const { picture: last, scene } = panes.at(-1) as Pane;
  const { analysis, view } = scene;
  const [left, right] = [BAND_MARGIN, width - BAND_MARGIN];
  const least = panes.map(
    (pane) => pane.picture.leastHeight(pane.scene, right - left) + (pane.title ? TITLE_HEIGHT : 0),
  );
  const above = least.reduce((total, each) => total + each + GAP, 0);
  const wanted = last.rails?.(scene);
  const rails = wanted && { ...wanted, tight: !scene.still && above + stripHeight(wanted) > height };
  const needed = above + stripHeight(rails);
  const whole = Math.max(height, needed);
  const spare = (whole - needed) / panes.length;

  const { pageSize } = analysis.machine.config;
  const scale = createScale(axis ?? axisOf(analysis, view.unfolded ?? false), view.viewport, right - left, pageSize);
  const strip = stripAt(scale, left, whole - stripHeight(rails), rails);
  let next = 0;
  const pictures = panes.map(({ picture, scene: own, title }, index) => {
    const top = next;
    const bottom = top + (least[index] ?? 0) + spare;
    next = bottom + GAP;
    const joined = index === panes.length - 1;
    return [
      title !== undefined && text(title, { x: 0, y: top + 12, anchor: 'start', font: 'bold', size: 15, rank: 5 }),
      picture.draw(staged(own), { left, right, top: top + (title ? TITLE_HEIGHT : 0), bottom, strip, joined }),
    ];
  });
  const overlay = scene.still ? undefined : { dragging: axis !== undefined, holding };
  const drawn = flatten([drawStrip(staged(scene), strip, overlay, rails), pictures]);
  const { thing, text: words = '' } = scene.pointer ?? {};
  // A drag has its own label, and moves what the pointer was on.
  const pointed = thing && !axis ? placesOf(thing, { marks: drawn, strip, pageSize }) : [];
  const callouts = pointed.map((at, index) => callout(at, index ? [] : [words], strip, 'pointer'));
  const marks = tidy([drawn, callouts], width, whole);
  return { marks, height: whole, strip };
}
