import { formatExactBytes, hex } from '../../../core/base/format';
import { lengthOf } from '../../../core/base/runs';
import type { Bank } from '../../../core/scenario/types';
import { nodeColour } from '../../drawing/palette';
import { Refusal } from '../../kit/forms/Refusal';
import { type Commit, useQuantityField } from '../../kit/forms/useField';

interface Props {
  bank: Bank;
  pageSize: bigint;
  /** Banks are counted from 1. */
  number: number;
  /** The reason why the last attempt to split or delete the bank was refused. */
  refusal: string | undefined;
  onChange: Commit<Partial<Bank>>;
  onSplit(): void;
  onDelete(): void;
}

export function BankRow({ bank, pageSize: grain, number, refusal, onChange, onSplit, onDelete }: Props) {
  const size = lengthOf(bank);
  const nameOf = (column: string) => `Bank ${number}’s ${column}`;
  const fields = Object.entries({
    start: useQuantityField({
      name: nameOf('start'),
      value: bank.start,
      format: hex,
      grain,
      // If the new start is refused with the old end, the whole bank is moved instead.
      onCommit: (start) => onChange({ start }) && onChange({ start, end: start + size }),
    }),
    end: useQuantityField({
      name: nameOf('end'),
      value: bank.end,
      format: hex,
      grain,
      onCommit: (end) => onChange({ end }),
    }),
    size: useQuantityField({
      name: nameOf('size'),
      value: size,
      format: formatExactBytes,
      grain,
      onCommit: (next) => (next > 0n ? onChange({ end: bank.start + next }) : `${nameOf('size')} must be more than 0.`),
    }),
    node: useQuantityField({
      name: nameOf('node'),
      value: BigInt(bank.node),
      onCommit: (node) => onChange({ node: Number(node) }),
    }),
  });
  return (
    <>
      <tr data-bank={number}>
        <th scope="row" style={{ borderColor: `var(--${nodeColour(bank.node)})` }}>
          {number}
        </th>
        {fields.map(([column, { input }]) => (
          <td key={column}>
            <input name={column} aria-label={nameOf(column)} {...input} />
          </td>
        ))}
        <td className="bank-actions">
          <button type="button" className="button compact" aria-label={`Split bank ${number}`} onClick={onSplit}>
            Split
          </button>
          <button
            type="button"
            name="delete"
            className="button compact"
            aria-label={`Delete bank ${number}`}
            title="Delete"
            onClick={onDelete}
          >
            ×
          </button>
        </td>
      </tr>
      {(refusal || fields.some(([, field]) => field.refusal)) && (
        <tr>
          <td colSpan={6}>
            {fields.map(([column, field]) => (
              <Refusal key={column} id={field.refusalId} text={field.refusal} />
            ))}
            <Refusal text={refusal} />
          </td>
        </tr>
      )}
    </>
  );
}
