interface Props<Value> {
  name: string;
  value: Value;
  options: readonly Value[];
  format?(value: Value): string;
  onChange(value: Value): void;
}

/** A `select` that gives back the chosen value itself, not its text. */
export function Select<Value>({ name, value, options, format = String, onChange }: Props<Value>) {
  return (
    <select
      aria-label={name}
      value={String(value)}
      onChange={({ target }) => onChange(options[target.selectedIndex] as Value)}
    >
      {options.map((option) => (
        <option key={String(option)} value={String(option)}>
          {format(option)}
        </option>
      ))}
    </select>
  );
}
