import { createHash } from 'node:crypto';
import type { Range } from '../../../src/core/base/runs';
import { alignUp, max } from '../../../src/core/base/units';

export type Dice = ReturnType<typeof dice>;

/** The same seed gives the same throws on any machine. */
export function dice(seed: string) {
  let throws = 0;
  const below = (limit: bigint) =>
    createHash('sha256').update(`${seed} ${throws++}`).digest().readBigUInt64BE() % max(limit, 1n);
  return {
    below,
    oneIn: (odds: number) => below(BigInt(odds)) === 0n,
    pick: <T>(items: readonly T[]) => items[Number(below(BigInt(items.length)))] as T,
    /** A multiple of `unit` in a range, or the first above it. */
    within: ({ start, end }: Range, unit: bigint) =>
      alignUp(start, unit) + below((end - alignUp(start, unit)) / unit) * unit,
  };
}
