import { useState } from 'react';
import { plural } from '../../../core/base/format';
import type { Evidence } from '../../../import';

const where = (numbers: readonly number[]) =>
  numbers.length > 1 ? `lines ${numbers[0]}–${numbers.at(-1)}` : `line ${numbers[0]}`;

/** Shows one fact that was read from the input and, on request, the lines that state it. */
export function Fact({ evidence, lines }: { evidence: Evidence; lines?: ReadonlyMap<number, string> }) {
  const [open, setOpen] = useState(false);
  const numbers = [...new Set(evidence.lines)].sort((a, b) => a - b);
  const shown = numbers.filter((number) => lines?.has(number)).map((number) => `${number}: ${lines?.get(number)}`);
  if (shown.length < numbers.length) shown.push(`… and ${plural(numbers.length - shown.length, 'more line')}`);
  return (
    <li>
      <div className="paste-fact">
        <span>{evidence.text}</span>
        {numbers.length > 0 && (
          <button type="button" className="button compact" aria-expanded={open} onClick={() => setOpen(!open)}>
            {where(numbers)}
          </button>
        )}
      </div>
      {open && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <pre className="paste-lines mono" tabIndex={0}>
          {shown.join('\n')}
        </pre>
      )}
    </li>
  );
}
