import { useId, useState } from 'react';
import type { Machine } from '../../../core/analysis';
import { type TargetKind, writeTarget } from '../../../core/analysis/trace/target';
import { InputError } from '../../../core/base/errors';
import type { Pfn } from '../../../core/base/units';
import { formatPfn } from '../../../core/words/numbers';
import { readTarget, TARGET_LABELS } from '../../../core/words/trace/target';
import { Prose } from '../../kit/Prose';

interface Props {
  machine: Machine;
  pfn: Pfn | undefined;
  onSelect(pfn: Pfn | undefined): void;
}

/** The user's own text, which stays until the selection or the machine changes under it. */
interface Typed {
  text: string;
  /** What it selected, once entered. */
  pfn?: Pfn;
  note?: string;
  error?: string;
}

const PLACEHOLDERS = { pfn: 'Such as 0x1a3c00', physical: 'Such as 4G', page: 'A struct page’s address' };

export function TraceInput({ machine, pfn, onSelect }: Props) {
  const { config, state } = machine;
  const messageId = useId();
  const [kind, setKind] = useState<TargetKind>('pfn');
  const [typed, setTyped] = useState<Typed>();
  const [seen, setSeen] = useState({ machine, pfn });
  if (seen.machine !== machine || seen.pfn !== pfn) {
    setSeen({ machine, pfn });
    if (seen.machine !== machine || typed?.pfn !== pfn) setTyped(undefined);
  }

  function enter(text: string, as: TargetKind) {
    if (text.trim() === '') return onSelect(undefined);
    try {
      const target = readTarget(config, state, text, as);
      setKind(target.kind);
      setTyped({ text, pfn: target.pfn, note: target.note });
      onSelect(target.pfn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setTyped({ text, error: error.message });
    }
  }

  function changeKind(next: TargetKind) {
    setKind(next);
    if (typed?.text && typed.pfn === undefined) enter(typed.text, next);
    else setTyped(undefined);
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (typed) enter(typed.text, kind);
      }}
    >
      <div className="trace-input">
        <input
          className="mono"
          aria-label="PFN or address to look up"
          aria-invalid={typed?.error !== undefined}
          aria-describedby={messageId}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          enterKeyHint="go"
          placeholder={PLACEHOLDERS[kind]}
          value={
            typed?.text ??
            (pfn === undefined ? '' : kind === 'pfn' ? formatPfn(config, pfn) : writeTarget(config, state, pfn, kind))
          }
          onChange={({ target }) => setTyped({ text: target.value })}
        />
        <select
          aria-label="Kind of value"
          value={kind}
          onChange={({ target }) => changeKind(target.value as TargetKind)}
        >
          {Object.entries(TARGET_LABELS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <p id={messageId} aria-live="polite" className={typed?.error ? 'error small' : 'muted small'}>
        {typed?.error ?? (typed?.note && <Prose text={typed.note} />)}
        {typed?.text && typed.pfn === undefined && !typed.error && 'Press Enter to look it up.'}
      </p>
    </form>
  );
}
