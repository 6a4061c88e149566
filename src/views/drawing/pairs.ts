// Marks have no identity, so a redraw has to work out which of the old ones are still there, and which have only changed.
import type { Mark } from './marks';

const samePaint = (a: Mark & { kind: 'box' | 'path' }, b: typeof a) =>
  a.fill === b.fill &&
  a.fillOpacity === b.fillOpacity &&
  a.stroke === b.stroke &&
  a.strokeWidth === b.strokeWidth &&
  a.dashed === b.dashed;

/** Most marks are the same from one frame of a drag to the next. Only what is drawn counts. */
export function drawnAlike(a: Mark, b: Mark): boolean {
  if (a.step !== b.step || a.name !== b.name || a.opacity !== b.opacity) return false;
  if (a.kind === 'path' || b.kind === 'path')
    return a.kind === 'path' && b.kind === 'path' && a.d === b.d && samePaint(a, b);
  if (a.x !== b.x || a.y !== b.y) return false;
  if (a.kind === 'text' && b.kind === 'text') {
    const sameFont = a.size === b.size && a.font === b.font;
    return a.text === b.text && sameFont && a.anchor === b.anchor && a.fill === b.fill && a.halo === b.halo;
  }
  if (a.kind === 'text' || b.kind === 'text') return false;
  const sameShape = a.width === b.width && a.height === b.height && a.radius === b.radius;
  return sameShape && samePaint(a, b) && a.hatch === b.hatch && a.hint === b.hint && !a.pick === !b.pick;
}

/** It is probably the same thing, moved or reworded. Changing its element then costs about half as much as a new one. */
function isAkin(a: Mark, b: Mark): boolean {
  if (a.kind !== b.kind || a.side !== b.side || a.fill !== b.fill || a.name !== b.name) return false;
  return a.kind !== 'text' || b.kind !== 'text' || a.y === b.y || a.text === b.text;
}

const placeKey = (mark: Mark) => (mark.kind === 'path' ? mark.d : mark.x + 4096 * mark.y);

/** For each mark, the index of one that was drawn just so, or -1. The indices rise. */
export function unchangedIn(before: readonly Mark[], marks: readonly Mark[]): number[] {
  const byPlace = new Map<string | number, number[]>();
  before.forEach((mark, at) => {
    const key = placeKey(mark);
    byPlace.get(key)?.push(at) ?? byPlace.set(key, [at]);
  });
  let next = 0;
  return marks.map((mark) => {
    const found = byPlace.get(placeKey(mark))?.find((at) => at >= next && drawnAlike(before[at] as Mark, mark));
    if (found !== undefined) next = found + 1;
    return found ?? -1;
  });
}

/** Adds the marks that are akin to an old one between the same unchanged neighbours. The indices still rise. */
export function akinIn(before: readonly Mark[], marks: readonly Mark[], unchanged: readonly number[]): number[] {
  const limits = [...unchanged, before.length];
  for (let at = marks.length - 1; at >= 0; at--) if (limits[at] === -1) limits[at] = limits[at + 1] as number;
  let next = 0;
  return marks.map((mark, at) => {
    let found = unchanged[at] as number;
    for (let old = next; found === -1 && old < (limits[at] as number); old++) {
      if (isAkin(before[old] as Mark, mark)) found = old;
    }
    if (found !== -1) next = found + 1;
    return found;
  });
}
