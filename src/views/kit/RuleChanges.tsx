import { CHANGES, type ChangeName } from '../../core/kernel/arch/releases';
import { CHANGE_SENTENCES } from '../../core/words/releases';
import { Prose } from './Prose';
import './rule-changes.css';

/** Rules that changed between releases, each with its release and its file in the kernel's source. */
export function RuleChanges({ names }: { names: readonly ChangeName[] }) {
  return (
    <>
      {names.some((name) => CHANGES[name].between) && (
        <p className="muted small">A question mark says that the exact release is not established.</p>
      )}
      <ul className="rule-changes small">
        {names.map((name) => {
          const { since, between, file } = CHANGES[name];
          return (
            <li key={name}>
              <b>
                {since}
                {between && '?'}
              </b>
              <span>
                <Prose text={CHANGE_SENTENCES[name]} />{' '}
                <span className="muted">
                  {file}
                  {between && `; after ${between[0]}, by ${between[1]}`}
                </span>
              </span>
            </li>
          );
        })}
      </ul>
    </>
  );
}
