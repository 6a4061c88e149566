// include/linux/page-flags-layout.h
import { orderBase2 } from '../base/units';
import { has } from './arch/releases';

/** The `PG_*` bits of a build with an MMU and no optional flag. Options add up to five more. */
export const pageFlagCount = (kernel: { version?: string }): number =>
  22 - Number(has(kernel, 'noSlabFlag')) - Number(has(kernel, 'noErrorFlag')) + Number(has(kernel, 'dropbehindFlag'));

export interface FlagsField {
  width: number;
  /** 0 for an absent field, as in the kernel. */
  shift: number;
}

export interface FlagsLayout {
  section: FlagsField;
  node: FlagsField;
  zone: FlagsField;
  /** The node number did not fit, so the kernel finds it through the section (`NODE_NOT_IN_PAGE_FLAGS`). */
  nodeLeftOut: boolean;
  /** Bits between the fields and the `PG_*` flags. Below zero, the kernel does not compile. */
  spareBits: number;
}

interface Needs {
  flagBits: number;
  wordBits: number;
  sectionBits: number;
  nodesShift: number;
  zoneCount: number;
}

export function flagsLayout({ wordBits, flagBits, sectionBits, nodesShift, zoneCount }: Needs): FlagsLayout {
  const zoneBits = orderBase2(zoneCount);
  const room = wordBits - flagBits - sectionBits - zoneBits;
  const nodeBits = nodesShift <= room ? nodesShift : 0;
  const field = (width: number, above: number) => ({ width, shift: width ? wordBits - above - width : 0 });
  return {
    section: field(sectionBits, 0),
    node: field(nodeBits, sectionBits),
    zone: field(zoneBits, sectionBits + nodeBits),
    nodeLeftOut: nodeBits !== nodesShift,
    spareBits: room - nodeBits,
  };
}
