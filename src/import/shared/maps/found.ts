// What a format that lists ranges has found in its input.

import { InputError } from '../../../core/base/errors';
import { formatRange } from '../../../core/base/format';
import { byStart } from '../../../core/base/runs';
import { max } from '../../../core/base/units';
import type { ArchName } from '../../../core/kernel/arch';
import type { Bank, Logged } from '../../../core/scenario/types';
import type { Unstated } from '../choices';
import type { Clue, Clues } from '../fields';
import type { Assumption } from '../types';
import type { Later } from './later';

/** The line is optional, because a device tree blob has no lines. */
export type Listed = Bank & { line?: number };

export interface Found {
  title: string;
  ram: readonly Listed[];
  later: readonly Later[];
  clues: Clues & { arch: Clue<ArchName> };
  assumptions: readonly Assumption[];
  unstated?: Unstated;
  logged?: Logged;
}

/** As in `memblock_add_range`, ranges that overlap or touch on one node are joined before they are rounded to pages. */
export function joined(ranges: readonly Listed[]): Listed[] {
  const banks: Listed[] = [];
  for (const range of ranges.toSorted(byStart)) {
    const last = banks.at(-1);
    if (last && range.start <= last.end && range.node === last.node) {
      banks[banks.length - 1] = { ...last, end: max(last.end, range.end) };
    } else if (last && range.start < last.end) {
      throw new InputError(`${formatRange(range)} is given to both node ${last.node} and node ${range.node}`);
    } else banks.push(range);
  }
  return banks;
}
