import { ALL_PARTS, PARTS, type Part } from '../../../screen/parts';
import './share.css';

interface Props {
  parts: readonly Part[];
  /** The user cannot choose these parts here. */
  without: readonly Part[];
  onChange(parts: Part[]): void;
}

export function PartChooser({ parts, without, onChange }: Props) {
  const offered = ALL_PARTS.filter((part) => !without.includes(part));
  const chosen = offered.filter((part) => parts.includes(part));
  return (
    <fieldset className="part-chooser" aria-label="Panels">
      {offered.map((part) => (
        <label key={part}>
          <input
            type="checkbox"
            checked={chosen.includes(part)}
            disabled={chosen.length === 1 && chosen[0] === part}
            onChange={({ target }) =>
              onChange(target.checked ? [...parts, part] : parts.filter((each) => each !== part))
            }
          />
          {PARTS[part]}
        </label>
      ))}
    </fieldset>
  );
}
