import { useState } from 'react';
import { createPortal } from 'react-dom';
import { Boundary } from '../Boundary';
import { lazily } from '../lazily';
import type { TextTable } from './text-table';

const TextDialog = lazily(async () => (await import('./TextDialog')).TextDialog);

interface Props {
  /** The picture's name, as it starts a title. */
  name: string;
  /** Sentences and tables. Called only while they are shown. */
  content(): (string | TextTable)[];
}

/** A button that opens a picture's text equivalent. */
export function AsText({ name, content }: Props) {
  const [open, setOpen] = useState(false);
  const title = `${name} as text`;
  return (
    <>
      <button
        type="button"
        className="button compact as-text"
        aria-label={title}
        title={title}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        Text
      </button>
      {open && (
        <Boundary name={title}>
          {createPortal(<TextDialog title={title} content={content()} onClose={() => setOpen(false)} />, document.body)}
        </Boundary>
      )}
    </>
  );
}
