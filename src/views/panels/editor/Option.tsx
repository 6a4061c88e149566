import { type ReactNode, useRef } from 'react';
import { withoutMarkup } from '../../../core/base/prose';
import { Prose } from '../../kit/Prose';

interface OptionProps {
  /** The label is in Prose markup. */
  label: string;
  /** The architecture's own choice, for an option that overrides it. */
  usual?: string;
  /** This is given only while the option is overridden. */
  onReset?: () => void;
  children: ReactNode;
}

/** One line of the kernel's options. */
export function Option({ label, usual, onReset, children }: OptionProps) {
  const line = useRef<HTMLDivElement>(null);
  function reset() {
    // The reset button is about to disappear, so the focus moves to the option's control.
    line.current?.querySelector<HTMLElement>('input, select')?.focus();
    onReset?.();
  }
  return (
    <div ref={line} className="editor-option">
      <span>
        <Prose text={label} />
      </span>
      {children}
      {onReset ? (
        <button
          type="button"
          className="button compact"
          aria-label={`Reset to ${usual}: ${withoutMarkup(label)}`}
          onClick={reset}
        >
          Reset to {usual}
        </button>
      ) : (
        usual && <span className="muted small">default {usual}</span>
      )}
    </div>
  );
}
