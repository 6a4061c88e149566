import type { Range } from '../base/runs';
import type { PhysAddr } from '../base/units';
import type { State } from '../mm/state';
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

/** A refusal is a result like any other, not an exception. */
export interface Outcome {
  result: Result;
  /** What happened, or why not. */
  sentence: string;
  /** The kernel functions at work, outermost first. */
  functions: readonly string[];
  /** What a refused step ran into, and a few words to write on it. */
  obstacle?: Range<PhysAddr> & { label: string };
  /** What else the user should know: an option that was ignored, or something left to chance. */
  caveat?: string;
  use?: Use;
}

/** The state can differ after a refusal too: the kernel does not undo everything. */
export interface Applied {
  state: State;
  outcome: Outcome;
}

export type Refusal = Omit<Outcome, 'caveat'>;

export function refusal(result: Result, at: string, sentence: string, where: Range<PhysAddr>, label: string): Refusal {
  return { result, sentence, functions: [at], obstacle: { start: where.start, end: where.end, label } };
}

/** A refusal, with the function that the step entered the kernel by in front. */
export const refused = (state: State, entry: string, why: Refusal): Applied => ({
  state,
  outcome: { ...why, functions: [...new Set([entry, ...why.functions])] },
});

export const rangeOf = ({ start, size }: { start: PhysAddr; size: bigint }): Range<PhysAddr> => ({
  start,
  end: start + size,
});
