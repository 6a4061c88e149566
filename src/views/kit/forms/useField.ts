import { type ComponentProps, useId, useState } from 'react';
import { InputError, quote } from '../../../core/base/errors';
import { parseQuantity } from '../../../core/base/quantity';
import { alignDown, alignUp, log2, max, pow2 } from '../../../core/base/units';

/** Accepts a new value, or returns a sentence that tells the user why it is refused. */
export type Commit<Value> = (value: Value) => string | undefined;

/** Returns the text that an arrow key makes of the field's text, if any. */
type Step = (text: string, key: { up: boolean; shift: boolean }) => string | undefined;

interface Field {
  input: ComponentProps<'input'>;
  refusal: string | undefined;
  /** The element that shows the refusal takes this id. */
  refusalId: string;
}

/**
 * A text field that commits on Enter or blur and reverts on Escape. Refused text stays, so that it can be corrected.
 */
export function useField(shown: string, commit: Commit<string>, step?: Step): Field {
  const refusalId = useId();
  const [typed, setTyped] = useState<{ over: string; text: string; refusal?: string }>();
  // The typed text is dropped when the value changes by other means, such as undo.
  if (typed && typed.over !== shown) setTyped(undefined);

  function finish() {
    if (!typed) return;
    const refusal = typed.text === shown ? undefined : commit(typed.text);
    setTyped(refusal ? { ...typed, refusal } : undefined);
  }

  const refusal = typed?.refusal;
  const input: Field['input'] = {
    value: typed?.text ?? shown,
    autoComplete: 'off',
    autoCapitalize: 'off',
    spellCheck: false,
    'aria-invalid': refusal ? true : undefined,
    'aria-describedby': refusal ? refusalId : undefined,
    onChange: ({ target }) => setTyped({ over: shown, text: target.value, refusal }),
    onBlur: finish,
    onKeyDown(event) {
      const up = event.key === 'ArrowUp';
      const text = (up || event.key === 'ArrowDown') && step?.(typed?.text ?? shown, { up, shift: event.shiftKey });
      if (text) {
        event.preventDefault();
        const refusal = commit(text);
        setTyped(refusal ? { over: shown, text: shown, refusal } : undefined);
      }
      if (!typed || event.nativeEvent.isComposing) return;
      if (event.key === 'Enter') finish();
      if (event.key !== 'Escape') return;
      // Escape reverts only the field, and does not close a dialog around it.
      event.preventDefault();
      setTyped(undefined);
    },
  };
  return { input, refusal, refusalId };
}

/** Returns the typed number, or a sentence that starts with `name` and says why the text is not a number. */
export function readQuantity(text: string, name: string): bigint | string {
  try {
    const value = parseQuantity(text);
    return value < 2n ** 64n ? value : `${name} ${quote(text)} does not fit in 64 bits.`;
  } catch (error) {
    if (error instanceof InputError) return `${name} ${error.reason}.`;
    throw error;
  }
}

export interface Quantity {
  /** The field's name in a sentence, such as "Bank 3’s end". */
  name: string;
  value: bigint;
  format?(value: bigint): string;
  onCommit: Commit<bigint>;
  /** It is a size or an address, so an arrow key steps by a round amount of at least this, or with Shift by just this. */
  grain?: bigint;
}

/** About an eighth of the value, so that a few presses cross any range. */
function stepped(value: bigint, up: boolean, grain: bigint, fine: boolean): bigint {
  const step = fine ? grain : max(pow2(log2(max(up ? value : value - 1n, 1n))) / 8n, grain);
  return up ? alignDown(value, step) + step : max(alignUp(value, step) - step, 0n);
}

/** `useField` for a number, written in any way that `parseQuantity` reads. */
export function useQuantityField({ name, value, format = String, onCommit, grain }: Quantity): Field {
  const commit: Commit<string> = (text) => {
    const next = readQuantity(text, name);
    if (typeof next === 'string') return next;
    return next === value ? undefined : onCommit(next);
  };
  return useField(format(value), commit, (text, { up, shift }) => {
    const from = readQuantity(text, name);
    return typeof from === 'string' ? undefined : `${stepped(from, up, grain ?? 1n, shift || grain === undefined)}`;
  });
}
