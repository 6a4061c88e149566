// Moves between pictures, machines and modes. None of them changes the picture unless that is what was asked for.
import { onPicture, pictureOf, withPictureOf } from '../screen/pictures';
import type { Preset } from '../screen/presets';
import type { PictureId, View } from '../screen/view';
import { open, useExplorer } from '.';

const { getState, setState } = useExplorer;

/** `changeView`, for a change that would open another picture if it came in a link, such as a mode or a comparison. */
export const changeViewHere = (change: Partial<View>): void =>
  setState(({ view }) => ({ view: withPictureOf(view, { ...view, ...change }) }));

/** Opens the whole picture, whatever a link had left out. */
export const showPicture = (picture: PictureId): void =>
  setState(({ view }) => ({ view: { ...view, picture, show: undefined } }));

/** A preset about a device opens Devices, unless a lecturer has chosen the picture. */
export function openPreset({ scenario, view }: Preset): void {
  const now = getState().view;
  const picture = pictureOf(view) === 'devices' && !now.mode ? 'devices' : pictureOf(now);
  open({ scenario, view: onPicture({ ...view, mode: now.mode }, picture) });
}

export const startPresenting = (): void => changeViewHere({ mode: 'present' });

/** A lesson or a tour goes on as it was. Otherwise the whole explorer comes back. */
export function stopPresenting(): void {
  const { lesson, tour, show } = getState().view;
  changeViewHere({ mode: undefined, show: lesson || tour ? show : undefined });
}

export function showVerify(shown: boolean): void {
  setState({ editing: false });
  changeViewHere({ sideTab: shown ? 'verify' : undefined });
}
