import { type ReactNode, useEffect, useId, useRef } from 'react';
import { useDialogElement } from '../../store/dialog';

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: ReactNode }) {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    const dialog = ref.current;
    if (!dialog) return undefined;
    dialog.showModal();
    useDialogElement.setState(dialog, true);
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      useDialogElement.setState((open) => (open === dialog ? undefined : open), true);
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={ref} className="dialog" aria-labelledby={titleId} onClose={onClose}>
      <div className="stack">
        <div className="title-row">
          <h2 id={titleId}>{title}</h2>
          <button type="button" className="button compact" onClick={onClose}>
            Close
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}
