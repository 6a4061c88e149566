import { useEffect } from 'react';
import { changeView, useExplorer } from '../../../store';
import { goTo, positionOf } from '../../../store/timeline';
import { turnTour } from '../../../store/tour';

const DIRECTIONS: Record<string, 1 | -1> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

async function turn(direction: 1 | -1): Promise<void> {
  const screen = useExplorer.getState();
  if (screen.view.lesson) (await import('../../../store/lessons')).turnLesson(direction);
  else if (screen.view.tour) turnTour(direction);
  else goTo(positionOf(screen) + direction);
}

export function stopPresenting(): void {
  changeView({ mode: undefined });
  requestAnimationFrame(() => document.querySelector<HTMLElement>('[data-present]')?.focus());
}

/** Heard before any control, so that a clicker works wherever the last click left the focus. */
export function usePresenterKeys(): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const { key, target } = event;
      if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
      if (document.querySelector('dialog[open]')) return;
      // Escape first closes an open hint.
      if (key === 'Escape' && !document.querySelector('.hint')) return stopPresenting();
      const direction = DIRECTIONS[key];
      const typing = target instanceof Element && target.matches('input:not([type=checkbox])');
      if (!direction || (typing && (key === 'ArrowLeft' || key === 'ArrowRight'))) return;
      event.preventDefault();
      event.stopPropagation();
      void turn(direction);
    }
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, []);
}
