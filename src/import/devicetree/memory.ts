// The RAM and the persistent memory in a tree: drivers/of/fdt.c, drivers/of/of_numa.c, drivers/nvdimm/of_pmem.c

import { extentOf } from '../../core/advice/room';
import { clip } from '../../core/base/runs';
import { LIMITS } from '../../core/scenario/limits';
import { linesIn } from '../shared/lines';
import { joined, type Listed } from '../shared/maps/found';
import { type Later, sized } from '../shared/maps/later';
import { requireAtMost } from '../shared/refusals';
import { dynamicRam, nodeByAssociativity } from './power';
import { rangesOf, regOf, split, type Widths, widthsFor } from './reg';
import { type Node, numberOf, placeOf, refuse, stringsOf, type Tree } from './tree';

const MEMORY_NAME = /^memory(?:@|$)|^&(?:main_?)?(?:memory|mem|ddr|s?dram)_?\d*$/i;

export type Note = (text: string) => void;

/** This mirrors `of_fdt_device_is_available`. */
const isAvailable = (node: Node) => /^ok(?:ay)?$/i.test(stringsOf(node, 'status')[0] ?? 'okay');
const isTyped = (node: Node) => stringsOf(node, 'device_type')[0]?.toLowerCase() === 'memory';
const someOf = (nodes: readonly Node[]) =>
  nodes.slice(0, 3).map(placeOf).join(', ') + (nodes.length > 3 ? ' and more' : '');

/**
 * Linux looks for RAM only among the root's children. A child of `reserved-memory` that was pasted alone is not RAM.
 */
export function memoryNodes({ root, orphans, whole }: Tree, note: Note): Node[] {
  const tops = [...root.children.values(), ...orphans].filter(regOf);
  const typed = tops.filter(isTyped);
  const isOther = ({ properties }: Node) =>
    ['device_type', 'compatible', 'no-map', 'reusable'].some((name) => properties.has(name));
  const named = whole && typed.length > 0 ? [] : tops.filter((node) => MEMORY_NAME.test(node.name) && !isOther(node));
  if (named.length > 0) note(`RAM: ${someOf(named)} is taken for memory by its name (it has no device_type here)`);
  const nodes = [...typed, ...named];
  requireAtMost(nodes.length, LIMITS.ranges, 'memory nodes');
  const disabled = nodes.filter((node) => !isAvailable(node));
  if (disabled.length > 0) note(`RAM: without ${someOf(disabled)}, whose status is not "okay"`);
  return nodes.filter(isAvailable);
}

const listed = (node: Node, widths: Widths): Listed[] =>
  rangesOf(node, widths).map((range) => ({
    ...range,
    node: numberOf(node, 'numa-node-id') ?? nodeByAssociativity(node) ?? 0,
    line: regOf(node)?.line,
  }));

export function readRam({ root }: Tree, nodes: readonly Node[], widths: Widths, note: Note): Listed[] {
  const unfilled = nodes.filter((node) => rangesOf(node, widths).some(({ start, end }) => start === end));
  const ram = [...nodes.flatMap((node) => listed(node, widths)), ...dynamicRam(root)].filter(
    ({ start, end }) => start < end,
  );
  if (ram.length === 0 && nodes.length > 0)
    throw refuse(`The size of ${someOf(nodes)} is zero: the bootloader fills it in`);
  if (unfilled.length > 0)
    note(`RAM: without the ranges of size zero in ${someOf(unfilled)}, which a bootloader fills in`);
  // This mirrors `early_init_dt_check_for_usable_mem_range`.
  const usable =
    split(root.children.get('chosen')?.properties.get('linux,usable-memory-range')?.cells() ?? [], widths) ?? [];
  const [cap, extra] = usable;
  if (!cap || cap.start === cap.end) return ram;
  note('RAM: only what linux,usable-memory-range allows, as in a crash kernel');
  return [...clip(joined(ram), cap), ...(extra && extra.start < extra.end ? [{ ...extra, node: 0 }] : [])];
}

/** An empty `ranges` means that a bus has its parent's addresses. */
function hasCpuAddresses({ parent }: Node, root: Node): boolean {
  for (let bus = parent; bus !== root; bus = bus.parent)
    if (bus?.properties.get('ranges')?.cells().length !== 0) return false;
  return true;
}

export function readPmem(
  { root, whole }: Tree,
  nodes: readonly Node[],
  rootWidths: Widths | undefined,
  note: Note,
): Later[] {
  const regions = nodes.filter((node) => stringsOf(node, 'compatible').includes('pmem-region') && isAvailable(node));
  requireAtMost(regions.length, LIMITS.steps, 'pmem regions');
  const placed = new Set(regions.filter((node) => hasCpuAddresses(node, root)));
  const others = regions.filter((node) => !placed.has(node));
  if (others.length > 0)
    note(`Persistent memory: without ${someOf(others)}, on a bus whose addresses are not the CPU's`);
  if (placed.size > 0)
    note('Persistent memory: one fsdax namespace with map=dev in each region (a tree names no namespaces)');
  return [...placed].flatMap((node) => {
    const widths = (node.parent === root && rootWidths) || widthsFor(node.parent as Node, [node], whole);
    if (widths !== rootWidths && 'inferred' in widths) note(inferredText(widths));
    return listed(node, widths)
      .filter(({ start, end }) => start < end)
      .map((range) => ({
        steps: [{ op: 'mapDevice', type: 'fsdax', map: 'dev', node: range.node, ...extentOf(range) }],
        text: `Persistent memory: ${sized(range)}`,
        lines: linesIn([range]),
      }));
  });
}

export const inferredText = ({ address, size }: Widths) =>
  `Cells: ${address} for an address and ${size} for a size (not stated; no other reading gives other likely ranges)`;
