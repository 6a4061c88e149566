import { Fragment, memo } from 'react';
import { withoutMarkup } from '../../../core/base/prose';
import type { Cell, Row } from '../../../core/words/compare';
import { Hint } from '../../kit/Hint';
import { Prose } from '../../kit/Prose';
import type { Side } from '../../pictures/compared/sides';

const Figure = memo(function Figure({ text, hint, mark }: Cell) {
  // A number too long for its column may break after a comma, which keeps its groups of digits whole.
  const pieces = /(,\d{3}){3}/.test(text) ? text.split(/(?<=\d,)(?=\d)/) : [text];
  const parts = pieces.map((part, at) => (
    <Fragment key={at}>
      {at > 0 && <wbr />}
      {hint ? part : <Prose text={part} />}
    </Fragment>
  ));
  return (
    <td>
      {mark && <span className="mark">{mark}</span>} {hint ? <Hint text={hint}>{parts}</Hint> : parts}
    </td>
  );
});

/** Each figure's name has a row of its own, so that three sides fit in the side panel. */
export function Differences({ rows, sides }: { rows: readonly Row[]; sides: readonly Side[] }) {
  return (
    <table className="compare-table" aria-label="Differences">
      <thead>
        <tr>
          {sides.map(({ letter, phrase }) => (
            <th key={letter} scope="col">
              {phrase}
            </th>
          ))}
        </tr>
      </thead>
      {rows.map(({ label, cells, part }) => (
        <tbody key={label} data-share={part}>
          <tr>
            <th scope="rowgroup" colSpan={sides.length}>
              {withoutMarkup(label)}
            </th>
          </tr>
          <tr>
            {cells.map((cell, at) => (
              <Figure key={sides[at]?.letter} {...cell} />
            ))}
          </tr>
        </tbody>
      ))}
    </table>
  );
}
