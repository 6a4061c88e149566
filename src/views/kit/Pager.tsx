import { formatCount } from '../../core/base/format';

/** The rows of the page that holds a row, or of the last page if the list has become shorter than that. */
export function pageAround(row: number, length: number, size: number) {
  const startOf = (at: number) => size * Math.floor(Math.max(Math.min(at, length - 1), 0) / size);
  const from = startOf(row);
  return {
    from,
    to: Math.min(from + size, length),
    length,
    earlier: startOf(from - 1),
    later: startOf(from + size),
    last: startOf(length),
  };
}

interface Props {
  /** A plural noun for the rows, such as "banks". */
  of: string;
  page: ReturnType<typeof pageAround>;
  onTurn(row: number): void;
}

/** Turns the pages of a long list. It draws nothing for a list that fits on one page. */
export function Pager({ of, page: { from, to, length, earlier, later, last }, onTurn }: Props) {
  if (last === 0) return null;
  // The button is not `disabled` at the end of the list, because that would take the focus from it.
  const turn = (label: string, sign: string, row: number) => (
    <button
      type="button"
      className="button compact"
      aria-label={`${label} ${of}`}
      aria-disabled={row === from}
      onClick={() => onTurn(row)}
    >
      {sign}
    </button>
  );
  return (
    <div className="row small">
      {turn('First', '«', 0)}
      {turn('Previous', '‹', earlier)}
      <span role="status">
        {formatCount(from + 1)}–{formatCount(to)} of {formatCount(length)}
      </span>
      {turn('Next', '›', later)}
      {turn('Last', '»', last)}
    </div>
  );
}
