// How a POWER server's tree gives its nodes and the rest of its RAM: arch/powerpc/mm/numa.c and drmem.c.

import { LIMITS } from '../../core/scenario/limits';
import type { Clues } from '../shared/fields';
import { blockClue } from '../shared/maps/clues';
import type { Listed } from '../shared/maps/found';
import { requireAtMost } from '../shared/refusals';
import { type Node, numberOf } from './tree';

const cellsOf = (node: Node | undefined, name: string) => node?.properties.get(name)?.cells() ?? [];
const wide = (high = 0n, low = 0n) => (high << 32n) | low;
const dynamicMemory = (root: Node) => root.children.get('ibm,dynamic-reconfiguration-memory');

/** Firmware writes this for memory that is on no node. */
const nodeNumber = (cell: bigint | undefined) => (cell === undefined || cell >= 0xffffn ? undefined : Number(cell));

/** `find_primary_domain_index`: which entry of an associativity list is the node, counting from 1. */
const nodeIndex = ({ children }: Node) =>
  numberOf(children.get('ibm,opal') ?? children.get('rtas'), 'ibm,associativity-reference-points');

/** `of_node_to_nid_single`. The list's first cell is its length. */
export function nodeByAssociativity(node: Node): number | undefined {
  const index = node.parent && nodeIndex(node.parent);
  return index ? nodeNumber(cellsOf(node, 'ibm,associativity')[index]) : undefined;
}

function lmbSize(root: Node): bigint {
  const cells = cellsOf(dynamicMemory(root), 'ibm,lmb-size');
  return cells.length > 1 ? wide(...cells) : (cells[0] ?? 0n);
}

export function lmbClue(root: Node): Clues {
  const { blockSize } = blockClue({ arch: 'ppc64' }, lmbSize(root));
  const line = dynamicMemory(root)?.properties.get('ibm,lmb-size')?.line;
  return blockSize ? { blockSize: { ...blockSize, why: 'by ibm,lmb-size', line } } : {};
}

const [ASSIGNED, RESERVED] = [0x8n, 0x80n];

/** `early_init_drmem_lmb`: the blocks that the hypervisor has given this partition. */
export function dynamicRam(root: Node): Listed[] {
  const holder = dynamicMemory(root);
  const inSets = holder?.properties.has('ibm,dynamic-memory-v2');
  const name = inSets ? 'ibm,dynamic-memory-v2' : 'ibm,dynamic-memory';
  const [size, cells, index] = [lmbSize(root), cellsOf(holder, name), nodeIndex(root)];
  const [, width = 0n, ...lookup] = cellsOf(holder, 'ibm,associativity-lookup-arrays');
  const ram: Listed[] = [];
  // After the count, each entry has six cells: one block, or in the second version a set of neighbouring blocks.
  for (let at = 1; size > 0n && at + 6 <= cells.length; at += 6) {
    const entry = cells.slice(at, at + 6);
    const [count = 0n, high, low] = inSets ? entry : [1n, ...entry];
    const [list = 0n, flags = 0n] = entry.slice(4);
    if ((flags & (ASSIGNED | RESERVED)) !== ASSIGNED || count === 0n) continue;
    const start = wide(high, low);
    const node = (index && nodeNumber(lookup[Number(list * width) + index - 1])) || 0;
    const last = ram.at(-1);
    const joins = last?.end === start && last.node === node;
    const run = { start: joins ? last.start : start, end: start + count * size, node };
    ram[ram.length - Number(joins)] = { ...run, line: holder?.properties.get(name)?.line };
    requireAtMost(ram.length, LIMITS.ranges, 'ranges of RAM');
  }
  return ram;
}
