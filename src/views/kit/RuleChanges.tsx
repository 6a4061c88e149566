import { CHANGES, type ChangeName } from '../../core/kernel/arch/releases';
import { CHANGE_SENTENCES } from '../../core/words/releases';
import { Prose } from './Prose';
import './rule-changes.css';

/** Rules that changed between releases, each with its release and its file in the kernel's source. */
export function RuleChanges({ names }: { names: readonly ChangeName[] }) {
  return (
    <ul className="rule-changes small">
      {names.map((name) => {
        const { since, between, file } = CHANGES[name];
        return (
          <li key={name}>
            <b>{since}</b>
            <span>
              <Prose text={CHANGE_SENTENCES[name]} />{' '}
              <span className="muted">
                {file}
                {between && `. The exact release is not established: after ${between[0]}, and by ${between[1]}.`}
              </span>
            </span>
          </li>
        );
      })}
    </ul>
  );
}
