import { create } from 'zustand';
import { browserStorage } from './storage';

const SHORTCUT_OFF = 'pageframe.questionKeyOff';

/** `shortcut`: whether `?` opens the dialog. Dictation can type it by accident, so it can be turned off. */
export const useKeysDialog = create(() => ({
  open: false,
  shortcut: !browserStorage.read(SHORTCUT_OFF),
}));

export const openKeys = (): void => useKeysDialog.setState({ open: true });
export const closeKeys = (): void => useKeysDialog.setState({ open: false });

export function setShortcut(shortcut: boolean): void {
  useKeysDialog.setState({ shortcut });
  browserStorage.write(SHORTCUT_OFF, shortcut ? undefined : '1');
}
