import { type ComponentProps, useId, useState } from 'react';
import { InputError, quote } from '../../../core/base/errors';
import { parseQuantity } from '../../../core/base/quantity';

/** Accepts a new value, or returns a sentence that tells the user why it is refused. */
export type Commit<Value> = (value: Value) => string | undefined;

interface Field {
  input: ComponentProps<'input'>;
  refusal: string | undefined;
  /** The element that shows the refusal takes this id. */
  refusalId: string;
}

/**
 * A text field that commits on Enter or blur and reverts on Escape. Refused text stays, so that it can be corrected.
 */
export function useField(shown: string, commit: Commit<string>): Field {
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
}

/** `useField` for a number, written in any way that `parseQuantity` reads. */
export function useQuantityField({ name, value, format = String, onCommit }: Quantity): Field {
  return useField(format(value), (text) => {
    const next = readQuantity(text, name);
    if (typeof next === 'string') return next;
    return next === value ? undefined : onCommit(next);
  });
}
