import { useEffect, useState } from 'react';
import type { Machine } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';
import { redo, undo, useExplorer } from '../../../store';
import { focusBox, panels } from './focus';
import { useKeyboard } from './useKeyboard';
import './keys.css';

/** A text field keeps its own undo. */
function useUndoKeys(): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const key = event.key.toLowerCase();
      const typing = event.target instanceof Element && event.target.matches('textarea, input:not([type=checkbox])');
      if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) redo();
      else undo();
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}

function selectionInWords({ state, valid }: Machine, pfn: Pfn): string {
  const ram = runAt(state.ram, pfn);
  const place = ram ? `RAM on node ${ram.node}` : runAt(state.devices, pfn) ? 'device memory' : 'a hole';
  return `Selected PFN ${hex(pfn)}: ${place}, ${runAt(valid, pfn) ? 'valid' : 'not valid'}.`;
}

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
    </>
  );
}
