import type { Range } from '../base/runs';
import { divUp } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import type { StepOf } from '../scenario/types';

/** The walk starts at the block that holds `start`, and takes as many as `size` needs. */
export function blocksOf(config: Config, { start, size }: Pick<StepOf<'online'>, 'start' | 'size'>): Range {
  const first = start / blockSize(config);
  return { start: first, end: first + divUp(size, blockSize(config)) };
}
