import { type ClipboardEvent, useMemo, useState } from 'react';
import { formatBytes } from '../../../core/base/format';
import type { Corrections } from '../../../import';
import type { PreviewRequest } from '../../../import/preview';
import { useExplorer } from '../../../store';
import { LONGEST_SHOWN, setContent, usePaste } from '../../../store/paste';
import { withJobs } from '../../../worker/jobs-client';
import { Dialog } from '../../kit/Dialog';
import { useAnswer } from '../../kit/useAnswer';
import { FormatList } from './FormatList';
import { showImported, takeIntoBox } from './files';
import { OpenFileButton } from './OpenFileButton';
import { Preview } from './Preview';
import './paste.css';

/** The example is a made-up PC with 8 GiB, as Linux 6.12 would log it. */
const EXAMPLE_LOG = `[    0.000000] Linux version 6.12.0
[    0.000000] NX (Execute Disable) protection: active
[    0.010100] No NUMA configuration found
[    0.010200] Zone ranges:
[    0.010201]   DMA      [mem 0x0000000000001000-0x0000000000ffffff]
[    0.010202]   DMA32    [mem 0x0000000001000000-0x00000000ffffffff]
[    0.010203]   Normal   [mem 0x0000000100000000-0x000000023fffffff]
[    0.010204]   Device   empty
[    0.010205] Early memory node ranges
[    0.010206]   node   0: [mem 0x0000000000001000-0x000000000009efff]
[    0.010207]   node   0: [mem 0x0000000000100000-0x00000000bffdffff]
[    0.010208]   node   0: [mem 0x0000000100000000-0x000000023fffffff]
[    0.010209] Initmem setup node 0 [mem 0x0000000000001000-0x000000023fffffff]
[    0.020000] percpu: Embedded 64 pages/cpu s225280 r8192 d28672 u262144
`;

const NONE: Corrections = {};
const ask = (request: PreviewRequest) => withJobs((jobs) => jobs.previewInput(request));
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
  const request = useMemo(() => ({ input, corrections, machine }), [input, corrections, machine]);
  const latest = useAnswer(request, ask);
  const { imported, name, lines, contradictions, error = latest?.error } = latest?.answer ?? {};
  const waiting = latest?.request !== request;
  const empty = !held && text.trim() === '';
  const adds = imported?.piece && !alone;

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
          contradictions={contradictions}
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
