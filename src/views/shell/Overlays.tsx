import type { ComponentType } from 'react';
import { type DialogName, useExplorer } from '../../store';
import { closeDialog, useDialog } from '../../store/dialog';
import { Boundary } from '../kit/Boundary';
import { lazily } from '../kit/lazily';

/** The other dialogs need a panel's data, so that panel draws them. */
const DIALOGS: Partial<Record<DialogName, ComponentType<{ onClose(): void }>>> = {
  paste: lazily(async () => (await import('../dialogs/paste/PasteDialog')).PasteDialog),
  share: lazily(async () => (await import('../dialogs/share/ShareDialog')).ShareDialog),
  tour: lazily(async () => (await import('../teaching/tour/TourDialog')).TourDialog),
  lessons: lazily(async () => (await import('../teaching/lesson/LessonList')).LessonList),
  glossary: lazily(async () => (await import('../teaching/lesson/Glossary')).Glossary),
  architectures: lazily(async () => (await import('../teaching/lesson/Architectures')).Architectures),
  exercises: lazily(async () => (await import('../teaching/exercises/Exercises')).Exercises),
  'picture-text': lazily(async () => (await import('./PictureText')).PictureText),
  keys: lazily(async () => (await import('./keys/KeysDialog')).KeysDialog),
};

/** Draws the open dialog, whose code loads when it is first asked for. An embedded page offers only the keys. */
export function Overlays() {
  const name = useDialog();
  const embedded = useExplorer(({ view }) => view.mode === 'embed');
  const Open = name && DIALOGS[name];
  if (!Open || (embedded && name !== 'keys')) return null;
  return (
    <Boundary key={name} name="This dialog">
      <Open onClose={() => closeDialog(name)} />
    </Boundary>
  );
}
