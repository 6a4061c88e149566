// A `reg` property is a flat list of cells; its parent says how many make an address, and how many a size.
import { byStart, type Range } from '../../core/base/runs';
import { isAligned, pow2 } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import { fromHex } from '../shared/numbers';
import { requireAtMost } from '../shared/refusals';
import { type Node, numberOf, type Property, placeOf, refuse } from './tree';

export interface Widths {
  address: number;
  size: number;
}

const USUAL_WIDTHS = [2, 1].flatMap((address) => [2, 1].map((size) => ({ address, size })));

/** This picks the property that `early_init_dt_scan_memory` reads. */
export const regOf = ({ properties }: Node): Property | undefined =>
  properties.get('linux,usable-memory') ?? properties.get('reg');

export function split(cells: readonly bigint[], { address, size }: Widths): Range[] | undefined {
  if (cells.length % (address + size) !== 0) return undefined;
  const number = (from: number, count: number) =>
    cells.slice(from, from + count).reduce((high, low) => (high << 32n) | low, 0n);
  return Array.from({ length: cells.length / (address + size) }, (_, index) => {
    const start = number(index * (address + size), address);
    return { start, end: start + number(index * (address + size) + address, size) };
  });
}

export function rangesOf(node: Node, widths: Widths): Range[] {
  const cells = regOf(node)?.cells() ?? [];
  const ranges = split(cells, widths);
  if (ranges) return ranges;
  const each = `${widths.address} for an address and ${widths.size} for a size`;
  throw refuse(`The reg of ${placeOf(node)} has ${cells.length} cells, but a range takes ${each}`);
}

function unitAddress({ name }: Node): bigint | undefined {
  const digits = /@(?:0x)?([\da-f]{1,16})$/i.exec(name)?.[1];
  return digits === undefined ? undefined : fromHex(digits);
}

function plausible(ranges: readonly Range[]): boolean {
  const filled = ranges.filter(({ start, end }) => start < end).sort(byStart);
  return (
    ranges.every(
      ({ start, end }) => isAligned(start, 1024n) && end <= pow2(52) && (start === end || end - start >= 4096n),
    ) && filled.every(({ start }, at) => start >= (filled[at - 1]?.end ?? 0n))
  );
}

/** The widths are `inferred` when the parent does not give them and only one choice yields RAM that could exist. */
export function widthsFor(parent: Node, nodes: readonly Node[], whole: boolean): Widths & { inferred?: true } {
  const [address, size] = [numberOf(parent, '#address-cells'), numberOf(parent, '#size-cells')];
  if ([address, size].some((count) => count !== undefined && (count < 1 || count > 4))) {
    throw refuse(`#address-cells and #size-cells of ${placeOf(parent)} must be from 1 to 4`);
  }
  const cells = nodes.reduce((count, node) => count + (regOf(node)?.cells().length ?? 0), 0);
  requireAtMost(cells, 4 * LIMITS.ranges, 'cells of memory ranges');
  if (address && size) return { address, size };
  // The kernel's `OF_ROOT_NODE_ADDR_CELLS_DEFAULT` and `OF_ROOT_NODE_SIZE_CELLS_DEFAULT` are both 1.
  if (whole) return { address: address ?? 1, size: size ?? 1 };

  const readings = USUAL_WIDTHS.flatMap((widths) => {
    if (widths.address !== (address ?? widths.address) || widths.size !== (size ?? widths.size)) return [];
    const lists = nodes.map((node) => split(regOf(node)?.cells() ?? [], widths));
    if (!lists.every((list) => list !== undefined) || !lists.every(plausible)) return [];
    const named = nodes.every((node, at) => [undefined, lists[at]?.[0]?.start].includes(unitAddress(node)));
    const ram = lists.flat().filter(({ start, end }) => start < end);
    return [{ widths, named, spelt: ram.map(({ start, end }) => `${start} ${end}`).join() }];
  });
  const likely = readings.some(({ named }) => named) ? readings.filter(({ named }) => named) : readings;
  const [first] = likely;
  if (first && likely.every(({ spelt }) => spelt === first.spelt)) return { ...first.widths, inferred: true };
  const problem = `Without #address-cells and #size-cells, the reg of ${placeOf(nodes[0] as Node)} has ${first ? 'more than one' : 'no likely'} reading`;
  throw refuse(
    `${problem}. Add the root node's two lines from the included file, such as "#address-cells = <2>; #size-cells = <2>;"`,
  );
}
