// One box for any address. A plain PFN is taken at once, and everything else is read by a worker.
import { type ClipboardEvent, useId, useRef, useState } from 'react';
import type { Analysis } from '../../../core/analysis';
import { plainPfn } from '../../../core/analysis/address/plain';
import { messageOf } from '../../../core/base/errors';
import type { Pfn } from '../../../core/base/units';
import { formatPfn } from '../../../core/words/numbers';
import type { AddressAnswer, Choice } from '../../../import/address';
import type { Screen } from '../../../screen/view';
import { changeView, editOrNotify, useExplorer } from '../../../store';
import { Prose } from '../../kit/Prose';

const { getState } = useExplorer;

/** The user's own text, which stays until the selection or the machine changes under it. */
interface Typed {
  text: string;
  on: Screen;
  entered?: boolean;
  answer?: Partial<AddressAnswer>;
  /** Another reading that the user has chosen. */
  choice?: Choice;
}

const isStill = (on: Screen, { scenario, view }: Screen) =>
  on.scenario === scenario && on.view.selection === view.selection && on.view.comparedPfn === view.comparedPfn;

export function TraceInput({ analysis, onSelect }: { analysis: Analysis; onSelect(pfn: Pfn | undefined): void }) {
  const { config, state } = analysis.machine;
  const pfn = analysis.trace?.pfn;
  const messageId = useId();
  const [last, setTyped] = useState<Typed>();
  const typed = useExplorer((now) => last && isStill(last.on, now)) ? last : undefined;
  const newest = useRef(0);
  const turned = useRef(false);
  function show(next: Omit<Typed, 'on'>) {
    setTyped({ ...next, on: getState() });
    return ++newest.current;
  }

  /** A pointer starts the walk from where it points, and whatever is entered next starts it from the PFN again. */
  function follow({ as, pfn, scenario }: Choice) {
    if (scenario) editOrNotify(scenario);
    onSelect(pfn);
    const isPointer = as === 'page' || as === 'directMap';
    if (isPointer || turned.current)
      changeView({ back: as === 'page' || undefined, data: as === 'directMap' || undefined });
    turned.current = isPointer;
  }

  async function enter(text: string) {
    if (text.trim() === '') return onSelect(undefined);
    const plain = plainPfn(config, state, text.trim());
    if (plain !== undefined) onSelect(plain);
    const own = show({ text, entered: true });
    const asked = getState();
    const scenario = asked.view.compare ? analysis.scenario : asked.scenario;
    const answer: Partial<AddressAnswer> = await import('../../../worker/jobs-client')
      .then(({ withJobs }) => withJobs((jobs) => jobs.readAddress(scenario, text, asked.view.step)))
      .catch((error) => (plain === undefined ? { refusal: `This could not be read: ${messageOf(error)}` } : {}));
    if (own !== newest.current || !isStill(asked, getState())) return;
    // The other sides of a comparison follow from the first, and cannot be edited by themselves.
    if (scenario !== asked.scenario)
      Object.assign(answer, { notes: [], others: answer.others?.filter((each) => !each.scenario) });
    else if (answer.scenario) editOrNotify(answer.scenario);
    if (answer.chosen) follow(answer.chosen);
    // The old selection would look like the answer.
    else if (answer.warning) onSelect(undefined);
    show({ text, entered: true, answer });
  }

  /** A field of one line would run the lines of a message together. */
  function takeLines(event: ClipboardEvent) {
    const text = event.clipboardData.getData('text').trim();
    if (!text.includes('\n')) return;
    event.preventDefault();
    enter(text);
  }

  const { chosen, warning, refusal, notes = [], others = [] } = typed?.answer ?? {};
  const current = typed?.choice ?? chosen;
  // A reading that changed the machine leaves the others behind, with the machine that they were made for.
  const offered = typed?.choice?.scenario ? [] : [chosen, ...others].filter((each) => each !== current);
  return (
    <form
      className="trace-input"
      onSubmit={(event) => {
        event.preventDefault();
        if (typed) enter(typed.text);
      }}
    >
      <input
        className="mono"
        aria-label="PFN or address to look up"
        aria-invalid={refusal !== undefined}
        aria-describedby={messageId}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        enterKeyHint="go"
        placeholder="A PFN, an address or an oops"
        value={typed?.text.replace(/\s*\n\s*/g, ' ') ?? (pfn === undefined ? '' : formatPfn(config, pfn))}
        onChange={({ target }) => show({ text: target.value })}
        onPaste={takeLines}
      />
      {!typed && pfn !== undefined && (
        <span className="trace-hint muted small" aria-hidden="true">
          PFN or address
        </span>
      )}
      <div id={messageId} aria-live="polite" className="small">
        {typed?.text && !typed.entered && <p className="muted">Press Enter to look it up.</p>}
        {refusal && <p className="error">{refusal}</p>}
        {(current || notes.length > 0) && <p className="muted">{[current?.sentence, ...notes].join(' ')}</p>}
        {warning && current === chosen && (
          <p className="callout">
            <Prose text={warning} />
          </p>
        )}
      </div>
      {offered.map(
        (choice) =>
          choice && (
            <button
              key={choice.label}
              type="button"
              className="inline-button other-way small"
              onClick={({ currentTarget }) => {
                // The button is about to go.
                currentTarget.form?.querySelector('input')?.focus();
                follow(choice);
                show({ ...(typed as Typed), choice });
              }}
            >
              {choice.label}
            </button>
          ),
      )}
    </form>
  );
}
