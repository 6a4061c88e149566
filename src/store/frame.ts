// Moves between pictures, machines and modes. None of them changes the picture unless that is what was asked for.

import type { ArchName } from '../core/kernel/arch';
import { onPicture, pictureOf } from '../screen/pictures';
import { newMachine } from '../screen/presets';
import type { PictureId, Screen } from '../screen/view';
import { changeView, open, useExplorer } from '.';

const { getState, setState } = useExplorer;

/** Opens the whole picture, whatever a link had left out. */
export const showPicture = (picture: PictureId): void => changeView({ picture, show: undefined });

/** A preset about a device opens Devices, unless a lecturer has chosen the picture. */
export function openPreset({ scenario, view }: Screen): void {
  const now = getState().view;
  const picture = pictureOf(view) === 'devices' && !now.mode ? 'devices' : pictureOf(now);
  open({ scenario, view: onPicture({ ...view, mode: now.mode }, picture) });
}

/** The model stays as it is. */
export const openNewMachine = (arch: ArchName): void => openPreset(newMachine(arch, getState().scenario.kernel.model));

export const startPresenting = (): void => changeView({ mode: 'present' });

/** A lesson or a tour goes on as it was. Otherwise the whole explorer comes back. */
export function stopPresenting(): void {
  const { lesson, tour, show } = getState().view;
  changeView({ mode: undefined, show: lesson || tour ? show : undefined });
}

export function showVerify(shown: boolean): void {
  setState({ editing: false });
  changeView({ sideTab: shown ? 'verify' : undefined });
}
