// At most one dialog shows at a time, and every view asks this file which one it is.
import { useEffect } from 'react';
import { create } from 'zustand';
import { LINKED_DIALOGS, type LinkedDialog } from '../screen/view';
import { changeView, type DialogName, useExplorer } from '.';

const { getState, setState } = useExplorer;

const isLinked = (name: DialogName): name is LinkedDialog => LINKED_DIALOGS.some((linked) => linked === name);

/** A dialog that the link holds is covered by any other, and shows again when that one closes. */
export const dialogOf = ({ dialog, view } = getState()): DialogName | undefined => dialog ?? view.linkedDialog;

export const useDialog = (): DialogName | undefined => useExplorer(dialogOf);

/** Takes the place of whichever dialog is showing. */
export function openDialog(name: DialogName): void {
  if (isLinked(name)) setState(({ view }) => ({ dialog: undefined, view: { ...view, linkedDialog: name } }));
  else setState({ dialog: name });
}

/** Takes a name, so that a dialog which finishes late cannot close the one that replaced it. */
export function closeDialog(name: DialogName): void {
  const { dialog, view } = getState();
  if (dialog === name) setState({ dialog: undefined });
  else if (view.linkedDialog === name) changeView({ linkedDialog: undefined });
}

/** Whether a dialog that the calling component draws is open. It closes when that component leaves the screen. */
export function useOwnDialog(name: DialogName): boolean {
  useEffect(() => () => closeDialog(name), [name]);
  return useExplorer((store) => dialogOf(store) === name);
}

/** The open dialog's element. Everything outside it is inert, so a notice has to be drawn inside it. */
export const useDialogElement = create<HTMLDialogElement | undefined>(() => undefined);

/** Whether the editor shows. An embedded page has none. */
export const useEditing = (): boolean => useExplorer(({ editing, view }) => editing === true && view.mode !== 'embed');

export const setEditing = (editing: boolean): void => setState({ editing });
