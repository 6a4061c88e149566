import { formatBytes, formatRange, plural } from '../../../core/base/format';
import { lengthOf, totalLength } from '../../../core/base/runs';
import { architectures } from '../../../core/kernel/arch';
import { MODEL_LABELS, type Scenario } from '../../../core/scenario/types';
import { rangeOf } from '../../../core/steps/outcome';
import { stepTitle } from '../../../core/words/titles';
import type { Corrections, Imported } from '../../../import';
import { Prose } from '../../kit/Prose';
import { Correction } from './Correction';
import { Fact } from './Fact';

const MOST_ROWS = 64;
const FEW_ROWS = 8;

const andMore = (items: readonly unknown[]) =>
  items.length > MOST_ROWS && <li className="muted">… and {plural(items.length - MOST_ROWS, 'more', 'more')}</li>;

function Layout({ scenario: { kernel, memory, steps }, piece }: { scenario: Scenario; piece: boolean }) {
  const rows = [
    ...memory.map((bank) => [`RAM on node ${bank.node}: ${formatBytes(lengthOf(bank))}`, formatRange(bank)]),
    ...steps.map((step, index) => [
      `Step ${index + 1}: ${stepTitle(step)}`,
      'size' in step ? formatRange(rangeOf(step)) : '',
    ]),
  ];
  return (
    <details className="paste-layout" open={rows.length <= FEW_ROWS && (!piece || steps.length > 0)}>
      <summary>
        {architectures[kernel.arch].label}, {MODEL_LABELS[kernel.model]}: {formatBytes(totalLength(memory))} in{' '}
        {plural(memory.length, 'bank')}, and {plural(steps.length, 'step')}
      </summary>
      <ul className="paste-facts" aria-label="Banks and steps">
        {rows.slice(0, MOST_ROWS).map(([text, range]) => (
          <li key={`${text} ${range}`} className="paste-fact">
            <span>{text}</span>
            {range && <span className="mono">{range}</span>}
          </li>
        ))}
        {andMore(rows)}
      </ul>
    </details>
  );
}

/** The keys do not depend on the text, so that a control keeps the focus when a correction changes its text. */
function keyed<Item extends { field: string }>(items: readonly Item[]): [string, Item][] {
  const seen = new Map<string, number>();
  return items.slice(0, MOST_ROWS).map((item) => {
    seen.set(item.field, (seen.get(item.field) ?? 0) + 1);
    return [`${item.field} ${seen.get(item.field)}`, item];
  });
}

interface Props {
  imported: Imported;
  name?: string;
  lines?: ReadonlyMap<number, string>;
  contradictions?: readonly string[];
  corrections: Corrections;
  onCorrect(corrections: Corrections): void;
}

export function Preview({ imported, name, lines, contradictions = [], ...correcting }: Props) {
  const { scenario, evidence, assumptions, piece = false } = imported;
  const warnings = assumptions.filter(({ warning }) => warning);
  const notes = assumptions.filter(({ value, warning }) => value === undefined && !warning);
  const choices = assumptions.filter(({ value }) => value !== undefined);
  return (
    <>
      <h3>Recognised: {name}</h3>
      {(warnings.length > 0 || contradictions.length > 0) && (
        <section className="paste-warning stack" aria-label="Warning">
          {keyed(warnings).map(([key, { text }]) => (
            <p key={key}>{text}</p>
          ))}
          {contradictions.length > 0 && <h3>The log contradicts the model</h3>}
          {contradictions.map((text) => (
            <p key={text}>
              <Prose text={text} />
            </p>
          ))}
        </section>
      )}
      <Layout scenario={scenario} piece={piece} />
      {notes.length > 0 && (
        <>
          <h3>Note</h3>
          <ul className="paste-facts" aria-label="Note">
            {keyed(notes).map(([key, { text }]) => (
              <li key={key}>{text}</li>
            ))}
            {andMore(notes)}
          </ul>
        </>
      )}
      {evidence.length > 0 && (
        <>
          <h3>Read</h3>
          <ul className="paste-facts" aria-label="Read">
            {keyed(evidence).map(([key, item]) => (
              <Fact key={key} evidence={item} lines={lines} />
            ))}
            {andMore(evidence)}
          </ul>
        </>
      )}
      {choices.length > 0 && (
        <>
          <h3>Assumed: correct what you know</h3>
          <ul className="paste-facts" aria-label="Assumed">
            {keyed(choices).map(([key, assumption]) => (
              <li key={key} className="paste-fact">
                <span>{assumption.text}</span>
                <Correction assumption={assumption} kernel={scenario.kernel} {...correcting} />
              </li>
            ))}
          </ul>
        </>
      )}
      {assumptions.length === 0 && <p>Nothing is assumed.</p>}
    </>
  );
}
