// What the exercises remember, and the moves between them and the explorer.

import { create } from 'zustand';
import type { Verdict } from '../lessons/exercises/answers';
import type { Goal } from '../lessons/exercises/goals';
import { problemsFor } from '../lessons/exercises/kinds';
import type { Problem } from '../lessons/exercises/types';
import { DEFAULT_PRESET } from '../screen/presets';
import type { Screen, View } from '../screen/view';
import { changeView, derivedFromView, open, useExplorer } from '.';
import { openDialog } from './dialog';
import { sharedUrlOf } from './hosted';
import { reachStep } from './playback';

/** The set of problems for the view's seed. */
export const useProblemSet = derivedFromView('seed', (seed) => ({ seed, problems: problemsFor(seed) }));

interface Attempt {
  text?: string;
  verdict?: Verdict;
  worked?: boolean;
}

/** The attempts are kept outside the dialog, so that closing it to look at a machine loses nothing. */
export const useAttempts = create<Record<string, Attempt | undefined>>(() => ({}));

export const changeAttempt = (key: string, change: Attempt): void =>
  useAttempts.setState((all) => ({ [key]: { ...all[key], ...change } }));

/** Saved progress holds these keys, so their form must never change. */
export const problemKey = (seed: string, { id }: Problem): string => `${seed.toLowerCase()}/${id}`;
export const goalKey = ({ id }: Goal): string => `goal:${id}`;

/** A seed has six digits, so that it is easy to read out to a class. */
export const newSeed = (): string => String(100_000 + Math.floor(Math.random() * 900_000));

export const classLink = (seed: string): string =>
  sharedUrlOf({ scenario: DEFAULT_PRESET.scenario, view: { ...DEFAULT_PRESET.view, linkedDialog: 'exercises', seed } });

function enter({ scenario, view }: Screen, place: View): void {
  const { seed } = useExplorer.getState().view;
  open({ scenario, view: { ...view, seed, ...place } });
}

export const enterProblem = ({ screen, id }: Problem): void => enter(screen, { problem: id });

/** Lookup draws the worked answer one arrow at a time. */
export function playProblem({ screen, id }: Problem): void {
  enter(screen, { problem: id, picture: 'lookup' });
  reachStep(0, true);
}

export const enterGoal = ({ start, id }: Goal): void => enter(start, { goal: id });
export const showExercises = (): void => openDialog('exercises');
export const leaveExercise = (): void => changeView({ goal: undefined, problem: undefined });
