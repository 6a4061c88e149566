// Which picture a view opens. A link from before there were pictures opens the one that holds what it pointed at.
import { LANE_PARTS, type Part } from './parts';
import type { PictureId, View } from './view';

const isAboutDevices = ({ tab }: View) => tab !== undefined && tab !== 'sections';

/** From the top of the screen down. Lookup comes last, since its arrows run to the strip. */
function picturesShowing(view: View, show: readonly Part[]): PictureId[] {
  const has = (...parts: Part[]) => parts.some((part) => show.includes(part));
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
  if (view.mode || view.compare) return 'layout';
  if (view.sideTab === 'explain') return 'cost';
  if (view.tab) return isAboutDevices(view) ? 'devices' : 'table';
  return view.viewport || view.unfolded ? 'layout' : 'lookup';
}

/** It is one picture, unless the view's `show` names parts of several. */
export function picturesOf(view: View): PictureId[] {
  if (view.picture) return [view.picture];
  return view.show ? picturesShowing(view, view.show) : [pointedAt(view)];
}

/** The picture next to the strip, whose headline and side panel are shown. */
export const pictureOf = (view: View): PictureId => picturesOf(view).at(-1) ?? 'lookup';
