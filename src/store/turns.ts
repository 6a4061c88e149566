// One frame is too short to redraw every panel. While a bank or the timeline is dragged, the lanes follow each answer
// and the panels of details take turns.
import { create } from 'zustand';
import { useExplorer } from '.';

const TURNS = 3;
/** After this long without an answer, the pointer is at rest and every panel catches up. */
const REST_MS = 80;

export type Turn = 0 | 1 | 2;

/** Whose turn it is. Undefined when it is everyone's. */
export const useTurn = create<Turn | undefined>(() => undefined);

export function takeTurnsInDrags(): void {
  let pressed = false;
  let answers = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const catchUp = () => useTurn.setState(undefined, true);

  for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
    const onPointer = () => {
      pressed = type === 'pointerdown';
      catchUp();
    };
    window.addEventListener(type, onPointer, true);
  }
  useExplorer.subscribe((now, before) => {
    if (!pressed || now.analysis === before.analysis) return;
    useTurn.setState((answers++ % TURNS) as Turn, true);
    clearTimeout(timer);
    timer = setTimeout(catchUp, REST_MS);
  });
}
