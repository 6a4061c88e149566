import type { ReactNode } from 'react';

interface Props<Value> {
  label: string;
  options: readonly (readonly [Value, ReactNode])[];
  value: Value;
  compact?: boolean;
  onChange(value: Value): void;
}

/** A row of buttons of which one is pressed. */
export function Choices<Value extends string>({ label, options, value, compact, onChange }: Props<Value>) {
  return (
    <fieldset className="choices segmented" aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={option}
          type="button"
          className={compact ? 'button compact' : 'button'}
          aria-pressed={option === value}
          onClick={() => option !== value && onChange(option)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}
