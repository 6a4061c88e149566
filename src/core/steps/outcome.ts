import type { Range } from '../base/runs';
import type { PhysAddr } from '../base/units';
import type { State } from '../mm/state';
import type { Cause } from './causes';
import type { Effect, Warning } from './effects';
import type { Use } from './use';

export type Errno =
  | 'E2BIG'
  | 'EBUSY'
  | 'EEXIST'
  | 'EFAULT'
  | 'EINTR'
  | 'EINVAL'
  | 'ENOENT'
  | 'ENOMEM'
  | 'ENXIO'
  | 'EOPNOTSUPP'
  | 'EPERM'
  | 'EREMOTEIO';

/** `crash` would bring the real kernel down, and is not carried out. `waits` does not return until a later step. */
export type Result = 'ok' | 'crash' | 'waits' | Errno;

interface Facts {
  /** What the kernel did, in order. A step that does not succeed can have done something first. */
  effects: readonly Effect[];
  warnings: readonly Warning[];
  /** The kernel functions at work, outermost first. */
  functions: readonly string[];
  /** What a refused step ran into. */
  obstacle?: Range<PhysAddr>;
  use?: Use;
}

export interface Success extends Facts {
  result: 'ok';
  cause?: undefined;
}

export interface Refusal extends Facts {
  result: Exclude<Result, 'ok'>;
  cause: Cause;
}

/** A refusal is a result like any other, not an exception. */
export type Outcome = Success | Refusal;

/** The state can differ after a refusal too: the kernel does not undo everything. */
export interface Applied {
  state: State;
  outcome: Outcome;
}

export const success = (
  effect: Effect,
  functions: readonly string[],
  { warnings = [], use }: Partial<Pick<Facts, 'warnings' | 'use'>> = {},
): Success => ({ result: 'ok', effects: [effect], warnings, functions, use });

/** `at` is the kernel function that refuses. */
export const refusal = (
  result: Refusal['result'],
  at: string,
  cause: Cause,
  { start, end }: Range<PhysAddr>,
): Refusal => ({
  result,
  cause,
  effects: [],
  warnings: [],
  functions: [at],
  obstacle: { start, end },
});

/** Ends a step with a refusal. `entry` is the function by which the step entered the kernel. */
export const refused = (state: State, entry: string, why: Refusal): Applied => ({
  state,
  outcome: { ...why, functions: [...new Set([entry, ...why.functions])] },
});

/** Adds what the same step went on to do after a success. */
export const followedBy = (first: Outcome, next: Outcome): Outcome => ({
  ...next,
  effects: [...first.effects, ...next.effects],
  warnings: [...first.warnings, ...next.warnings],
  functions: [...first.functions, ...next.functions],
  use: first.use,
});

export const rangeOf = ({ start, size }: { start: PhysAddr; size: bigint }): Range<PhysAddr> => ({
  start,
  end: start + size,
});
