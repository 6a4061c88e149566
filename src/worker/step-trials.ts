import { extentOf } from '../core/advice/room';
import { suggestStep, type Wish } from '../core/advice/suggest';
import { fromUnits, touching } from '../core/base/runs';
import type { Config } from '../core/kernel/config';
import { blockSize } from '../core/kernel/sizes';
import type { State } from '../core/mm/state';
import type { Step } from '../core/scenario/types';
import { blocksOf } from '../core/steps/block-walk';

/**
 * What the step form starts from. While no block is offline, the only removal that succeeds is one of empty space.
 * A refused removal of real memory is more use: its remedy is to offline first.
 */
export function startingStep(config: Config, state: State, wish: Wish): Step {
  const step = suggestStep(config, state, wish);
  const last = state.blocks.at(-1);
  const hasBlocks = (extent: { start: bigint; size: bigint }) =>
    touching(state.blocks, blocksOf(config, extent)).length > 0;
  if (step.op !== 'remove' || !last || hasBlocks(step)) return step;
  const offline = suggestStep(config, state, { op: 'offline' });
  if (offline.op === 'offline' && hasBlocks(offline)) return { ...offline, op: 'remove' };
  return { op: 'remove', ...extentOf(fromUnits({ start: last.end - 1n, end: last.end }, blockSize(config))) };
}
