// How much of a lookup's path is shown, and which of its steps the pointer is over.
import { create } from 'zustand';
import { useExplorer } from '.';

interface Playback {
  /** The last step that is shown, counted from 1. Absent, all are. */
  reached?: number;
  /** It moves on by itself. */
  playing?: boolean;
  hovered?: number;
}

export const usePlayback = create<Playback>(() => ({}));

export const hoverStep = (hovered: number | undefined): void => usePlayback.setState({ hovered });

export const reachStep = (reached: number | undefined, playing = false): void =>
  usePlayback.setState({ reached, playing });

// Another path starts out whole.
useExplorer.subscribe(({ view, scenario }, before) => {
  const same =
    view.selection === before.view.selection && view.back === before.view.back && view.data === before.view.data;
  const sameMachine = scenario === before.scenario && view.step === before.view.step;
  if (!(same && sameMachine && view.picture === before.view.picture)) reachStep(undefined);
});
