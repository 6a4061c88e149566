import { type ClipboardEvent, useEffect, useMemo, useState } from 'react';
import { formatBytes } from '../../../core/base/format';
import type { Corrections } from '../../../import';
import type { Question } from '../../../import/preview';
import { useExplorer } from '../../../store';
import { LONGEST_SHOWN, setContent, usePaste } from '../../../store/paste';
import { withJobs } from '../../../worker/jobs-client';
import { Dialog } from '../../kit/Dialog';
import { useAnswer } from '../../kit/useAnswer';
import { EXAMPLE_LOG } from './example';
import { FormatList } from './FormatList';
import { showImported, takeIntoBox } from './files';
import { OpenFileButton } from './OpenFileButton';
import { Preview } from './Preview';
import './paste.css';

const NONE: Corrections = {};
const ask = (question: Question) => withJobs((jobs) => jobs.previewInput(question));
const setText = (text: string) => setContent('Pasted text', text);

function holdIfLong(event: ClipboardEvent<HTMLTextAreaElement>) {
  const pasted = event.clipboardData.getData('text');
  if (pasted.length <= LONGEST_SHOWN) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = event.currentTarget;
  setText(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd));
}

export function PasteDialog({ onClose }: { onClose(): void }) {
  const { text, held } = usePaste();
  const input = held?.input ?? text;
  const open = useExplorer(({ scenario }) => scenario);
  const [alone, setAlone] = useState(false);
  const machine = alone ? undefined : open;
  const [corrected, setCorrected] = useState({ input, corrections: NONE });
  const corrections = corrected.input === input ? corrected.corrections : NONE;
  const question = useMemo(() => ({ input, corrections, machine }), [input, corrections, machine]);
  const latest = useAnswer(question, ask);
  const { imported, name, lines, error = latest?.error } = latest?.answer ?? {};
  const waiting = latest?.question !== question;
  const empty = !held && text.trim() === '';
  const adds = imported?.piece && !alone;
  useEffect(() => {
    usePaste.setState({ shown: true });
    return () => usePaste.setState({ shown: false });
  }, []);

  return (
    <Dialog title="Paste your dmesg" onClose={onClose}>
      <p>
        Run <code>sudo dmesg</code> and paste all of it. It never leaves this browser, and a link carries only the
        layout.
      </p>
      {held ? (
        <p className="paste-held">
          {held.name} ({formatBytes(BigInt(held.input.length))}) is read whole, without being shown here.
        </p>
      ) : (
        <textarea
          className="paste-text mono"
          aria-label="Boot log, memory map or other text to read"
          data-autofocus
          rows={5}
          wrap="off"
          spellCheck={false}
          value={text}
          onPaste={holdIfLong}
          onChange={({ target }) => setText(target.value)}
        />
      )}
      <div className="row">
        <OpenFileButton onFile={takeIntoBox} />
        <button type="button" className="button" onClick={() => setText(empty ? EXAMPLE_LOG : '')}>
          {empty ? 'Try an example' : 'Clear'}
        </button>
      </div>
      <FormatList open={empty} />
      {error && (
        <p className="error" role="alert">
          {error}
        </p>
      )}
      {(alone || imported?.piece || latest?.answer?.readsAlone) && (
        <label className="row">
          <input type="checkbox" checked={alone} onChange={({ target }) => setAlone(target.checked)} />
          Use a made-up machine, not the open one
        </label>
      )}
      {imported && (
        <Preview
          imported={imported}
          name={name}
          lines={lines}
          corrections={corrections}
          onCorrect={(next) => setCorrected({ input, corrections: next })}
        />
      )}
      <div className="paste-action">
        <span className="muted small" role="status">
          {waiting && !empty ? 'Reading…' : 'Undo brings the old machine back.'}
        </span>
        <button
          type="button"
          className="button primary"
          disabled={!imported || error !== undefined || waiting}
          onClick={() => {
            if (imported) showImported(imported);
            onClose();
          }}
        >
          {adds ? 'Add to the open machine' : 'Replace the open machine'}
        </button>
      </div>
    </Dialog>
  );
}
