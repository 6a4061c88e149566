import { create } from 'zustand';
import { browserStorage } from './storage';

const SHORTCUT_OFF = 'pageframe.questionKeyOff';

/** Whether `?` opens the list of keys. Dictation can type it by accident, so it can be turned off. */
export const useShortcut = create(() => !browserStorage.read(SHORTCUT_OFF));

export function setShortcut(on: boolean): void {
  useShortcut.setState(on, true);
  browserStorage.write(SHORTCUT_OFF, on ? undefined : '1');
}
