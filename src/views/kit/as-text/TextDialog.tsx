import { useState } from 'react';
import { Dialog } from '../Dialog';
import { Pager, pageAround } from '../Pager';
import type { TextTable } from './text-table';

const PAGE_ROWS = 32;

function PagedTable({ table: { caption, columns, length, rows } }: { table: TextTable }) {
  const [shown, show] = useState(0);
  const page = pageAround(shown, length, PAGE_ROWS);
  return (
    <section className="stack" aria-label={caption}>
      <div className="title-row">
        <h3>{caption}</h3>
        <Pager of="rows" page={page} onTurn={show} />
      </div>
      {length === 0 ? (
        <p className="muted small">None.</p>
      ) : (
        <table className="text-table small" aria-label={caption}>
          <thead className={columns.length === 1 ? 'visually-hidden' : undefined}>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows(page.from, page.to).map((cells, row) => (
              <tr key={row}>
                {columns.map((column, at) => (
                  <td key={column}>{cells[at]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

export function TextDialog(props: { title: string; content: (string | TextTable)[]; onClose(): void }) {
  return (
    <Dialog title={props.title} onClose={props.onClose}>
      {props.content.map((item) =>
        typeof item === 'string' ? <p key={item}>{item}</p> : <PagedTable key={item.caption} table={item} />,
      )}
    </Dialog>
  );
}
