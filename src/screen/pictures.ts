// Which picture a view opens. A link from before there were pictures opens the one that holds what it pointed at.
import { LANE_PARTS, type Part, partsOf, shows } from './parts';
import type { PictureId, View } from './view';

const isAboutDevices = ({ tab }: View) => tab !== undefined && tab !== 'sections';

/** From the top of the screen down. Lookup comes last, since its arrows run to the strip. */
function picturesShowing(view: View, show: readonly Part[]): PictureId[] {
  const has = (...parts: Part[]) => parts.some((part) => show.includes(part));
  // In a comparison the lanes are always there, and `cost` names the table of differences.
  if (view.compare) return has('trace') ? ['layout', 'lookup'] : ['layout'];
  const explained = has('trace') && view.sideTab === 'explain';
  const pictures: (PictureId | false)[] = [
    has('table') && (isAboutDevices(view) ? 'devices' : 'table'),
    (has('cost', 'curve') || explained) && 'cost',
    has(...LANE_PARTS.filter((part) => part !== 'physical')) && 'layout',
    has('trace') && !explained && 'lookup',
  ];
  const shown = pictures.filter((picture) => picture !== false);
  return shown.length > 0 ? shown : ['layout'];
}

function pointedAt(view: View): PictureId {
  if (view.mode || (view.compare && view.compare !== 'all')) return 'layout';
  if (view.sideTab === 'explain') return 'cost';
  if (view.tab) return isAboutDevices(view) ? 'devices' : 'table';
  return view.viewport || view.unfolded ? 'layout' : 'lookup';
}

/** It is one picture, unless the view's `show` names parts of several. */
export function picturesOf(view: View): PictureId[] {
  if (view.picture) return [view.picture];
  return view.show ? picturesShowing(view, view.show) : [pointedAt(view)];
}

/** The picture next to the strip, whose headline is shown. */
export const pictureOf = (view: View): PictureId => picturesOf(view).at(-1) ?? 'lookup';

/** The view on that picture. It names the picture only if it would open another, which keeps links short. */
export const onPicture = (view: View, picture: PictureId): View =>
  pictureOf(view) === picture ? view : { ...view, picture };

/** `next`, on the picture that `before` had open. Parts that are named decide for themselves. */
export const withPictureOf = (before: View, next: View): View =>
  next.show ? next : onPicture(next, pictureOf(before));

/** Whose controls the side panel holds. A view that names its parts has them only for the parts that need them. */
export function sideOf(view: View): PictureId | undefined {
  if (view.compare) {
    // The sides need all of a projector's width.
    const wanted = view.show ? view.show.includes('cost') : !view.mode;
    return wanted ? pictureOf(view) : undefined;
  }
  if (!partsOf(view)) return pictureOf(view);
  if (shows(view, 'trace')) return view.picture ?? (view.sideTab === 'explain' ? 'cost' : 'lookup');
  if (shows(view, 'table')) return view.picture ?? (isAboutDevices(view) ? 'devices' : 'table');
  return shows(view, 'actions') ? (view.picture ?? 'layout') : undefined;
}
