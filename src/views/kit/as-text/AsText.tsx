import { useId } from 'react';
import { createPortal } from 'react-dom';
import { closeDialog, openDialog, useOwnDialog } from '../../../store/dialog';
import { Boundary } from '../Boundary';
import { lazily } from '../lazily';
import type { TextTable } from './text-table';

const TextDialog = lazily(async () => (await import('./TextDialog')).TextDialog);

interface Props {
  /** The picture's name, which starts the dialog's title. */
  name: string;
  /** Returns sentences and tables. It is called only while the dialog is open. */
  content(): (string | TextTable)[];
}

/** A button that opens a picture's text equivalent. */
export function AsText({ name, content }: Props) {
  const dialog = `text:${useId()}` as const;
  const open = useOwnDialog(dialog);
  const title = `${name} as text`;
  return (
    <>
      <button
        type="button"
        className="button compact as-text"
        aria-label={title}
        title={title}
        aria-haspopup="dialog"
        onClick={() => openDialog(dialog)}
      >
        Text
      </button>
      {open && (
        <Boundary name={title}>
          {createPortal(
            <TextDialog title={title} content={content()} onClose={() => closeDialog(dialog)} />,
            document.body,
          )}
        </Boundary>
      )}
    </>
  );
}
