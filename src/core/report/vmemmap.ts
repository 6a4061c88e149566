import { hex } from '../base/format';
import { coalesce, lengthOf, type Range } from '../base/runs';
import type { Config } from '../kernel/config';
import { blockMapSize } from '../mm/altmap';
import type { State, VmemmapRun } from '../mm/state';
import { altmapAddress } from '../mm/vmemmap';

/** A block that holds its own struct pages is listed by itself, unless there are more than this many in a row. */
const MOST_BLOCKS_LISTED = 2n ** 16n;

function byBlock(config: Config, run: VmemmapRun): Range[] {
  const size = blockMapSize(config);
  if (!run.selfHosted || lengthOf(run) / size > MOST_BLOCKS_LISTED) return [run];
  return Array.from({ length: Number(lengthOf(run) / size) }, (_, index) => {
    const start = run.start + BigInt(index) * size;
    return { start, end: start + size };
  });
}

/** As a walk of the page tables sees it: a run ends at a gap, another page size or backing, or a jump in `phys`. */
export function reportVmemmap(config: Config, state: State) {
  const walked = state.vmemmap.flatMap((run) =>
    byBlock(config, run).map(({ start, end }) => {
      const phys = altmapAddress(config, run, start);
      return { start, end, pageSize: run.pageSize, offset: phys === undefined ? undefined : phys - start };
    }),
  );
  return coalesce(walked).map(({ start, end, pageSize, offset }) => ({
    start: hex(start),
    end: hex(end),
    pageSize: Number(pageSize),
    ...(offset === undefined ? { backing: 'ram' } : { backing: 'altmap', phys: hex(start + offset) }),
  }));
}
