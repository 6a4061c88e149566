// One frame is too short to redraw every panel. While a bank or the timeline is dragged, the lanes follow each answer
// and the other panels take turns.
import { create } from 'zustand';
import { useExplorer } from '.';

/** Each is named after its largest panel. A small one shares a turn, so that all are about equal in work. */
export const TURNS = ['table', 'cost', 'side', 'curve', 'headline'] as const;
export type Turn = (typeof TURNS)[number];

/** After this long without an answer, the pointer is at rest and every panel catches up. */
const REST_MS = 80;

/** Whose turn it is. Undefined when it is everyone's. */
export const useTurn = create<Turn | undefined>(() => undefined);

export function takeTurnsInDrags(): void {
  let dragging = false;
  let answers = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const catchUp = () => useTurn.setState(undefined, true);

  // Not from the press on: a menu that a press opens can swallow its release.
  const onPointer = ({ type, buttons }: PointerEvent) => {
    dragging = type === 'pointermove' && buttons !== 0;
    if (!dragging) catchUp();
  };
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const)
    window.addEventListener(type, onPointer, true);
  useExplorer.subscribe((now, before) => {
    if (!dragging || now.analysis === before.analysis) return;
    useTurn.setState(TURNS[answers++ % TURNS.length], true);
    clearTimeout(timer);
    timer = setTimeout(catchUp, REST_MS);
  });
}
