import { useState } from 'react';
import { useExplorer } from '../../../store';
import { useKeysDialog } from '../../../store/shortcut';
import { Boundary } from '../../kit/Boundary';
import { lazily } from '../../kit/lazily';
import { focusBox, panels } from './focus';
import { selectionInWords } from './selection-words';
import { useKeyboard } from './useKeyboard';
import { useUndoKeys } from './useUndoKeys';
import './keys.css';

const KeysDialog = lazily(async () => (await import('./KeysDialog')).KeysDialog);

/** The first tab stop. It lists whichever panels are on screen when it is reached. */
function SkipLinks() {
  const [others, setOthers] = useState<HTMLElement[]>([]);
  function skip() {
    const main = document.querySelector('main');
    if (main) focusBox(main);
  }
  return (
    <nav
      className="skip-links row"
      aria-label="Skip"
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOthers([])}
    >
      <button type="button" className="button" onFocus={() => setOthers(panels())} onClick={skip}>
        Skip to the content
      </button>
      {others.map((panel, index) => (
        <button key={index} type="button" className="button" onClick={() => focusBox(panel)}>
          {panel.ariaLabel}
        </button>
      ))}
    </nav>
  );
}

/** What serves keyboards and screen readers on every screen. It goes first in the page. */
export function Access() {
  const keysOpen = useKeysDialog((state) => state.open);
  const selection = useExplorer(
    ({ analysis }) => analysis?.trace && selectionInWords(analysis.machine, analysis.trace.pfn),
  );
  useKeyboard();
  useUndoKeys();
  return (
    <>
      <SkipLinks />
      <p className="visually-hidden selection-words" aria-live="polite" aria-atomic="true">
        {selection}
      </p>
      {keysOpen && (
        <Boundary name="The list of keys">
          <KeysDialog />
        </Boundary>
      )}
    </>
  );
}
