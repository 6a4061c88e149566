// Presenter mode is the same screen, magnified, with keys for a clicker.
import { useEffect, useLayoutEffect } from 'react';
import { pictureOf } from '../../../screen/pictures';
import { PICTURE_IDS } from '../../../screen/view';
import { useExplorer } from '../../../store';
import { useComparing } from '../../../store/analysis';
import { showPicture, stopPresenting } from '../../../store/frame';
import { reachStep, usePlayback } from '../../../store/playback';
import { goTo, positionOf } from '../../../store/timeline';
import { turnTour } from '../../../store/tour';
import { stepsIn } from '../../pictures/lookup';
import './present.css';

/** The smallest text is 12 px, which this makes 15. */
const LEAST_ZOOM = 1.25;

/** A larger screen shows what one of 1280 by 720 does. */
const zoomFor = (width: number, height: number) => LEAST_ZOOM * Math.max(1, Math.min(width / 1280, height / 720));

const DIRECTIONS: Record<string, 1 | -1> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

const FIELDS = 'textarea, select, input:not([type=checkbox], [type=radio])';

/** Returns whether there is a lookup on screen to step through. After its last step it starts again. */
function turnLookup(direction: 1 | -1): boolean {
  const { analysis, view } = useExplorer.getState();
  const sides = useComparing.getState().sides ?? (analysis ? [analysis] : []);
  const counts = pictureOf(view) === 'lookup' ? sides.map((side) => stepsIn({ analysis: side, view })) : [];
  const steps = Math.max(0, ...counts);
  if (steps === 0) return false;
  const next = (usePlayback.getState().reached ?? steps) + direction;
  reachStep(next > steps ? 0 : Math.max(next, 0));
  return true;
}

async function turn(direction: 1 | -1): Promise<void> {
  const screen = useExplorer.getState();
  if (screen.view.lesson) (await import('../../../store/lessons')).turnLesson(direction);
  else if (screen.view.tour) turnTour(direction);
  else if (!turnLookup(direction)) goTo(positionOf(screen) + direction);
}

/** Heard before any control, so that a clicker works wherever the last click left the focus. */
function onKeyDown(event: KeyboardEvent): void {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open], .popover:popover-open'))
    return;
  // A field keeps the keys that it has a use for.
  if (target instanceof Element && target.matches(FIELDS) && !key.startsWith('Page')) return;
  const picture = /^\d$/.test(key) && PICTURE_IDS[Number(key) - 1];
  const direction = !event.shiftKey && DIRECTIONS[key];
  if (picture) showPicture(picture);
  else if (direction) void turn(direction);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

/** Escape first closes whatever is open, or abandons a drag. */
function onEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || useExplorer.getState().draft || document.querySelector('dialog[open], :popover-open'))
    return;
  setTimeout(() => event.defaultPrevented || stopPresenting());
}

export function Presenter() {
  useEffect(() => {
    const listening = new AbortController();
    for (const listener of [onKeyDown, onEscape]) {
      window.addEventListener('keydown', listener, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  useLayoutEffect(() => {
    const { style } = document.documentElement;
    const measure = () => style.setProperty('--presenter-zoom', String(zoomFor(window.innerWidth, window.innerHeight)));
    measure();
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, []);
  return null;
}
