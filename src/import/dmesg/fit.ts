// Few logs name their memory model or the size of a struct page, but the map's size and holes show in their figures.

import { unavailablePages } from '../../core/analysis/explain/predicted';
import { accountForRam } from '../../core/analysis/explain/ram';
import { architectures } from '../../core/kernel/arch';
import { type Kernel, MODELS, type Scenario } from '../../core/scenario/types';
import { runTimeline } from '../../core/steps/timeline';
import type { Clues } from '../shared/fields';

/** A 64-bit struct page has this size without `CONFIG_MEMCG`, unless an option asks for it to be aligned. */
const SMALL_STRUCT_PAGE = 56;

function tried(scenario: Scenario, kernel: Kernel) {
  const { logged = {} } = scenario;
  const timeline = runTimeline({ ...scenario, kernel, steps: [] });
  const booted = timeline.stateAt(0);
  const fits = logged.availableBytes !== undefined && !accountForRam(timeline.config, booted, logged).doubt;
  const counts = Number(unavailablePages(timeline.config, booted)) === logged.unavailablePages;
  return { kernel, counts, score: 2 * Number(fits) + Number(counts) };
}

/** Tries other values for the fields that are still open, and returns them if they fit the log's figures better. */
export function betterFit(scenario: Scenario, open: { model: boolean; size: boolean }): Clues {
  const { kernel, logged = {} } = scenario;
  if (logged.availableBytes === undefined && logged.unavailablePages === undefined) return {};
  const arch = architectures[kernel.arch];
  const offered = MODELS.filter(
    (model) => !arch.whyNotModel(model, kernel) && (model !== 'flatmem' || !kernel.nodesShift),
  );
  const models = new Set([kernel.model, ...(open.model ? offered : [])]);
  const sizes = [kernel.structPageSize, ...(open.size && arch.wordBits === 64 ? [SMALL_STRUCT_PAGE] : [])];
  if (models.size * sizes.length === 1) return {};
  const best = sizes
    .flatMap((structPageSize) => [...models].map((model) => tried(scenario, { ...kernel, model, structPageSize })))
    .reduce((usual, other) => (other.score > usual.score ? other : usual));
  const { model, structPageSize } = best.kernel;
  const fits = 'not stated, but with it the map fits in what the kernel reserved';
  const counts = 'not stated, but it gives the logged count of unavailable pages';
  return {
    ...(model !== kernel.model && { model: { value: model, why: best.counts ? counts : fits } }),
    ...(structPageSize !== kernel.structPageSize && { structPageSize: { value: structPageSize, why: fits } }),
  };
}
