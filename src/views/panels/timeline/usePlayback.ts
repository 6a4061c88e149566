import { useCallback, useEffect, useState } from 'react';
import { FIRST_POSITION } from '../../../core/mm/stages';
import { useExplorer } from '../../../store';
import { goTo, positionOf } from '../../../store/timeline';

const PAUSE_MS = 1400;

export type Direction = -1 | 1;

const endOf = (direction: number) => (direction > 0 ? useExplorer.getState().scenario.steps.length : FIRST_POSITION);
const now = () => positionOf(useExplorer.getState());

/**
 * Playback stops at the last position and at any edit. If it is started at the last position, it begins again from the
 * first.
 */
export function usePlayback(): [Direction | undefined, (direction: Direction | undefined) => void] {
  const [playing, setPlaying] = useState<Direction>();
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setInterval(() => {
      goTo(now() + playing);
      if (now() === endOf(playing)) setPlaying(undefined);
    }, PAUSE_MS);
    const unsubscribe = useExplorer.subscribe((next, old) => next.scenario !== old.scenario && setPlaying(undefined));
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, [playing]);

  const play = useCallback((direction: Direction | undefined) => {
    if (direction && now() === endOf(direction)) goTo(endOf(-direction));
    setPlaying(direction);
  }, []);
  return [playing, play];
}
