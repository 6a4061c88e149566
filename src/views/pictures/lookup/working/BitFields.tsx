import { formatCount } from '../../../../core/base/format';
import type { FieldText } from '../../../../core/words/trace';
import { memoByValue } from '../../../kit/memoByValue';

/** Leading zeros beyond this many digits give way to an ellipsis. */
const MOST_DIGITS = 8;

function digits({ value, width }: FieldText, isTop: boolean) {
  if (value === undefined) return 'none';
  const significant = value.toString(2);
  if (!isTop || width <= MOST_DIGITS || significant.length >= width - 1) return significant.padStart(width, '0');
  return `…0${significant}`;
}

const bitRange = ({ shift, width }: FieldText) => (width === 1 ? `${shift}` : `${shift + width - 1}–${shift}`);

export const PfnBits = memoByValue(function PfnBits({ fields }: { fields: readonly FieldText[] }) {
  return (
    <ul className="bit-fields" aria-label="The PFN’s bit fields">
      {fields.map((field, at) => (
        <li key={field.name} title={`bits ${bitRange(field)}`}>
          <span className="bit-box mono">{digits(field, at === 0)}</span>
          <span className="muted">
            {field.name} {field.value !== undefined && <b className="mono">{formatCount(field.value)}</b>}
          </span>
        </li>
      ))}
    </ul>
  );
});

export const FlagsBits = memoByValue(function FlagsBits({ fields }: { fields: readonly FieldText[] }) {
  return (
    <ul className="bit-fields" aria-label="The fields of page->flags">
      {fields.map((field) => (
        <li key={field.name}>
          <span className="bit-box">
            {field.name} {field.value !== undefined && <b>{formatCount(field.value)}</b>}
          </span>{' '}
          <span className="muted">
            {field.width === 1 ? 'bit' : 'bits'} {bitRange(field)}
          </span>
        </li>
      ))}
    </ul>
  );
});
