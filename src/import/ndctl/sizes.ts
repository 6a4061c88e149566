// ndctl prints a namespace's usable size, perhaps rounded, but the model needs its whole size.

import { quote } from '../../core/base/errors';
import { lengthOf } from '../../core/base/runs';
import { alignDown, type Bytes, log2, max, min, pow2 } from '../../core/base/units';
import type { Config } from '../../core/kernel/config';
import { layOutNamespace } from '../../core/mm/namespace';
import type { StepOf } from '../../core/scenario/types';
import { powerOf } from '../shared/numbers';
import { atLine } from '../shared/refusals';
import type { Listing } from './objects';

export type Mapping = StepOf<'mapDevice'> & { align: Bytes };

/** Both bounds are inclusive. */
export interface Bounds {
  least: Bytes;
  most: Bytes;
}

/**
 * `ndctl list -u` rounds a size to two decimals in both a binary and a decimal unit, and the true size must fit both.
 */
export function sizeIn({ fields, lines }: Listing, key: string): Bounds {
  const text = fields.get(key) ?? '';
  if (/^\d{1,20}$/.test(text)) return { least: BigInt(text), most: BigInt(text) };
  const bounds = [...text.matchAll(/(?:^|\()(\d{1,7})\.(\d\d)\s([kmgt])(i?)b/g)].map(
    ([, whole, cents, prefix, binary]) => {
      const unit = (binary ? 1024n : 1000n) ** BigInt(powerOf(prefix));
      const halves = 2n * BigInt(`${whole}${cents}`);
      return { least: ((halves - 1n) * unit) / 200n, most: ((halves + 1n) * unit) / 200n };
    },
  );
  const [first, second = first] = bounds;
  if (!first || !second) {
    throw atLine(lines[0], `"${key}" is ${text ? quote(text) : 'missing'}; a size belongs there`);
  }
  const least = max(first.least, second.least);
  const most = min(first.most, second.most);
  return least <= most ? { least, most } : first;
}

export const offerOf = (config: Config, step: Mapping) => lengthOf(layOutNamespace(config, step).data);
export const within = (size: Bytes, { least, most }: Bounds) => least <= size && size <= most;

export function roundest({ least, most }: Bounds): Bytes {
  let unit = pow2(log2(max(most, 1n)));
  while (unit > 1n && alignDown(most, unit) < least) unit /= 2n;
  return alignDown(most, unit);
}

/** Inverts `nd_pfn_init`. Several whole sizes can give one usable size, so the roundest is taken as the likeliest. */
export function rawSize(config: Config, step: Mapping, offered: Bounds): Bytes {
  const { align } = layOutNamespace(config, step);
  function firstOffering(wanted: Bytes): Bytes {
    let [low, high] = [0n, (2n * wanted) / align + 4n];
    while (low < high) {
      const middle = (low + high) / 2n;
      if (offerOf(config, { ...step, size: middle * align }) >= wanted) high = middle;
      else low = middle + 1n;
    }
    return low * align;
  }
  const least = firstOffering(offered.least);
  return roundest({ least, most: max(least, firstOffering(offered.most + 1n) - align) });
}
