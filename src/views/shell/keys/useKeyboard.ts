import { useEffect } from 'react';
import { openDialog } from '../../../store/dialog';
import { useShortcut } from '../../../store/shortcut';
import { jumpToPanel, keepFocus } from './focus';
import { moveInStop, shareTabStops } from './tab-stops';

const FIELDS = 'textarea, select, input:not([type=checkbox], [type=radio])';

/** The keys that work anywhere on the page. */
export function useKeyboard(): void {
  useEffect(() => {
    let byKeyboard = false;
    // A term that was only clicked leaves the arrow keys to a presentation.
    let tabbed = false;

    function handled({ key, shiftKey, target }: KeyboardEvent): boolean {
      if (key === 'ArrowLeft' || key === 'ArrowRight') return tabbed && moveInStop(key === 'ArrowLeft' ? -1 : 1);
      if (document.querySelector('dialog[open]')) return false;
      if (key === 'F6') return jumpToPanel(shiftKey ? -1 : 1);
      const typing = target instanceof Element && target.matches(FIELDS);
      if (key !== '?' || typing || !useShortcut.getState()) return false;
      openDialog('keys');
      return true;
    }
    function onKeyDown(event: KeyboardEvent) {
      byKeyboard = true;
      if (event.key === 'Tab') {
        tabbed = true;
        shareTabStops();
      }
      if (event.ctrlKey || event.metaKey || event.altKey || !handled(event)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    function onPointerDown() {
      byKeyboard = tabbed = false;
    }

    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    window.addEventListener('keydown', onKeyDown, options);
    window.addEventListener('pointerdown', onPointerDown, options);
    const stopKeeping = keepFocus(() => byKeyboard);
    return () => {
      listening.abort();
      stopKeeping();
    };
  }, []);
}
