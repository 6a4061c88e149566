import { useId } from 'react';
import { QuantityField } from '../../kit/forms/QuantityField';
import type { FieldSpec } from './fields';

export function StepField({
  field,
  value,
  onChange,
}: {
  field: FieldSpec;
  value: unknown;
  onChange(value: unknown): void;
}) {
  const id = useId();
  if (field.kind === 'flag') {
    return (
      <label className="step-flag">
        <input type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
        {field.label}
      </label>
    );
  }
  if (field.kind === 'choice') {
    return (
      <div className="step-field">
        <label htmlFor={id}>{field.label}</label>
        <select id={id} value={String(value)} onChange={({ target }) => onChange(target.value)}>
          {Object.entries(field.options).map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      </div>
    );
  }
  return (
    <div className="step-field">
      <span aria-hidden="true">{field.label}</span>
      <QuantityField
        name={field.label}
        value={BigInt(value as bigint | number)}
        format={field.format}
        grain={field.grain}
        onCommit={(next) => {
          const fault = field.fault?.(next);
          if (fault) return `${field.label} ${fault}.`;
          onChange(field.small ? Number(next) : next);
          return undefined;
        }}
      />
    </div>
  );
}
