import type { Cell, WordedComparison } from '../../../core/words/compare';
import { Hint } from '../../kit/Hint';
import { Prose } from '../../kit/Prose';
import { type ComparedSide, Titled } from './Sides';

function Figure({ cell: { text, hint, mark } }: { cell: Cell }) {
  return (
    <td>
      {mark && <span className="mark">{mark}</span>} {hint ? <Hint text={hint}>{text}</Hint> : <Prose text={text} />}
    </td>
  );
}

/** The first sentence stands above the pictures instead. */
export function Differences({ comparison, sides }: { comparison: WordedComparison; sides: readonly ComparedSide[] }) {
  const { sentences, rows } = comparison;
  if (rows.length === 0) return null;
  return (
    <section className="panel compare-differences" aria-label="Differences">
      <div className="stack">
        <h2>What differs</h2>
        {sentences.slice(1).map((sentence) => (
          <p key={sentence}>
            <Prose text={sentence} />
          </p>
        ))}
        <p className="muted small">Figures that are equal on both sides are left out.</p>
      </div>
      <table className="compare-table">
        <thead>
          <tr>
            <td />
            {sides.map(({ letter, title }) => (
              <th key={letter} scope="col">
                <Titled letter={letter}>{title}</Titled>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, cells, part }) => (
            <tr key={label} data-share={part}>
              <th scope="row">
                <Prose text={label} />
              </th>
              <Figure cell={cells[0]} />
              <Figure cell={cells[1]} />
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
