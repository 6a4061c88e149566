import { useRef, useState } from 'react';
import { plural } from '../../../core/base/format';

/** The stricter chat programs limit a message to this length. */
const LONG_LINK = 2000;

interface Props {
  label: string;
  action: string;
  text: string;
  primary?: boolean;
}

export function CopyField({ label, action, text, primary }: Props) {
  const field = useRef<HTMLTextAreaElement>(null);
  // The outcome is shown beside the field instead of in a notice, because a refused copy leaves the text selected here.
  const [outcome, setOutcome] = useState<{ of: string; words: string }>();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ of: text, words: 'Copied.' });
    } catch {
      field.current?.focus();
      setOutcome({ of: text, words: 'The browser did not allow copying. The text is selected: copy it from there.' });
    }
  }

  return (
    <>
      <textarea
        ref={field}
        className="mono"
        aria-label={label}
        readOnly
        rows={text.length > 80 ? 3 : 2}
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <div className="row">
        <button type="button" className={primary ? 'button primary' : 'button'} data-autofocus={primary} onClick={copy}>
          {action}
        </button>
        <span role="status">{outcome?.of === text && outcome.words}</span>
      </div>
      {text.length > LONG_LINK && !text.startsWith('<') && (
        <p className="callout">
          The link has {plural(text.length, 'character')}, and a chat program may cut it. The file is safer to send.
        </p>
      )}
    </>
  );
}
