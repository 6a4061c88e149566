// What a log states, beside what the model computes for the same thing.

import { formatBytes, formatCount, formatRange } from '../../base/format';
import { fromUnits, intersect, type Range, roundOut, spanOf, subtract, totalLength, union } from '../../base/runs';
import { alignUp, pow2 } from '../../base/units';
import type { Config } from '../../kernel/config';
import { blockSize } from '../../kernel/sizes';
import { describedPfns, validPfns } from '../../mm/lookup';
import type { State } from '../../mm/state';
import { zoneRanges } from '../../mm/zones';
import type { Logged } from '../../scenario/types';
import { editedSince } from './ram';

export interface Comparison {
  what: string;
  predicted: string;
  logged: string;
  /** Only where they differ. */
  likelyReason?: string;
}

const MODELLED_VERSION = '6.12';
const MOST_RANGES_SHOWN = 3;

function formatRanges(ranges: readonly Range[]): string {
  const more =
    ranges.length > MOST_RANGES_SHOWN
      ? [`and ${formatCount(ranges.length - MOST_RANGES_SHOWN)} more, ${formatBytes(totalLength(ranges))} in all`]
      : [];
  return [...ranges.slice(0, MOST_RANGES_SHOWN).map(formatRange), ...more].join(', ') || 'none';
}

/** `init_unavailable_range`: the struct pages of holes, in every pageblock whose first PFN is valid. */
export function unavailablePages(config: Config, booted: State): bigint {
  const pageblock = pow2(config.pageblockOrder);
  const walked = union(
    validPfns(config, booted).map((run) => roundOut({ ...run, start: alignUp(run.start, pageblock) }, pageblock)),
  );
  return totalLength(
    subtract(intersect(union(booted.owners), intersect(walked, describedPfns(config, booted))), booted.ram),
  );
}

export function comparisons(config: Config, booted: State, logged: Logged = {}): Comparison[] {
  const { version = MODELLED_VERSION } = logged;
  const otherVersion = `${version}.`.startsWith(`${MODELLED_VERSION}.`)
    ? ''
    : ` This log is from Linux ${version}, and the model is of ${MODELLED_VERSION}.`;
  const compared = (what: string, predicted: string, stated: string, reason: string): Comparison => {
    const likelyReason = editedSince(config, logged)
      ? 'The RAM has been edited since the log was read.'
      : reason + otherVersion;
    return { what, predicted, logged: stated, ...(predicted !== stated && { likelyReason }) };
  };
  const rows: Comparison[] = [];

  if (logged.zones) {
    const predicted = zoneRanges(config)
      .filter(({ start, end }) => start < end)
      .map((zone) => ({ ...zone, ...fromUnits(zone, config.pageSize) }));
    for (const name of new Set([...predicted, ...logged.zones].map((zone) => zone.name))) {
      const [ours, theirs] = [predicted, logged.zones].map((zones) =>
        formatRanges(zones.filter((zone) => zone.name === name)),
      );
      const reason =
        "Zone limits depend on the build's options and, on ARM boards, on how far their devices can reach.";
      rows.push(compared(`Zone ${name}`, ours ?? '', theirs ?? '', reason));
    }
  }
  if (logged.blockSize !== undefined) {
    const reason = 'From 64 GiB up it depends on whether the kernel runs as a guest, and some platforms set their own.';
    rows.push(compared('Memory block size', formatBytes(blockSize(config)), formatBytes(logged.blockSize), reason));
  }
  if (logged.vmemmap) {
    const [ours, theirs] = [union(booted.vmemmap), union(logged.vmemmap)];
    const [a, b] = [spanOf(ours), spanOf(theirs)];
    // vmemmap_populate_hugepages
    const reason =
      a.start === b.start && a.end === b.end && subtract(ours, theirs).length === 0
        ? 'The kernel prints one range for as long as the RAM behind it is contiguous, even across unmapped parts.'
        : 'The size of `struct page` may differ, or KASLR has moved the vmemmap.';
    rows.push(compared('vmemmap', formatRanges(ours), formatRanges(theirs), reason));
  }
  if (logged.unavailablePages !== undefined) {
    const reason =
      'The count depends on the memory model and the section size, and the log may have lost one of these lines.';
    rows.push(
      compared(
        'Unavailable pages',
        formatCount(unavailablePages(config, booted)),
        formatCount(logged.unavailablePages),
        reason,
      ),
    );
  }
  return rows;
}
