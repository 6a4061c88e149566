import { useId } from 'react';
import { formatBytes, formatPercent } from '../../../../core/base/format';
import { withoutMarkup } from '../../../../core/base/prose';
import { sum } from '../../../../core/base/units';
import type { WordedRamAccount, WordedRamPart } from '../../../../core/words/explain/ram';
import { Hatch } from '../../../kit/Hatch';
import { Hint } from '../../../kit/Hint';
import { Prose } from '../../../kit/Prose';

const WIDTH = 328;
const HEIGHT = 28;

const SOURCES: Partial<Record<WordedRamPart['source'], string>> = {
  computed: 'computed',
  logged: 'from the log',
  available: 'from the log',
};

const THINNEST = 3;

/** Draws the parts to scale, but widens each a little so that none is too thin to see. */
function layoutBar(parts: readonly WordedRamPart[], width: number) {
  const shown = parts.filter(({ bytes }) => bytes > 0n);
  const perByte = (width - THINNEST * shown.length) / Number(sum(shown, ({ bytes }) => bytes));
  let end = 0;
  return shown.map((part) => {
    const x = end;
    end += THINNEST + Number(part.bytes) * perByte;
    return { part, x, width: end - x };
  });
}

export function RamBar({ account: { total, totalLabel, parts, note } }: { account: WordedRamAccount }) {
  const hatch = useId();
  return (
    <section className="stack" aria-label="Where did my RAM go">
      <h3>Where did my RAM go</h3>
      <p>
        <b>{formatBytes(total)}</b> {totalLabel}
      </p>
      <svg className="ram-bar" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <defs>
          <Hatch id={hatch} />
        </defs>
        {layoutBar(parts, WIDTH).map(({ part, x, width }) => (
          <rect
            key={part.label}
            x={x}
            width={width}
            height={HEIGHT}
            className={`ram-${part.source}`}
            fill={part.source === 'unexplained' ? `url(#${hatch})` : undefined}
          >
            <title>{`${part.label}: ${formatBytes(part.bytes)}`}</title>
          </rect>
        ))}
      </svg>
      <table className="ram-parts small">
        <tbody>
          {parts.map(({ label, bytes, source, how }) => (
            <tr key={label}>
              <th scope="row">
                <span className={`swatch ram-${source}`} /> {label} <span className="muted">{SOURCES[source]}</span>
              </th>
              <td>
                <Hint text={`${withoutMarkup(how)} It is ${formatPercent(bytes, total)} of the whole.`}>
                  {formatBytes(bytes)}
                </Hint>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {note && (
        <p className="muted small">
          <Prose text={note} />
        </p>
      )}
    </section>
  );
}
