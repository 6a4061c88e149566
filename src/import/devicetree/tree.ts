// Device tree source and blobs are both read into this tree.
import { InputError } from '../../core/base/errors';

const GOOD_TREE = 'The tree that a machine booted with is the file that "sudo cat /sys/firmware/fdt > board.dtb" gives';

export const refuse = (reason: string) => new InputError(`${reason}. ${GOOD_TREE}`);

/** This is the kernel's `FDT_MAX_DEPTH`. */
export const MOST_DEPTH = 64;
/** The largest boards have only a few thousand nodes. */
export const MOST_NODES = 100_000;

/** Every other property is skipped unread, so that a macro in it does no harm. */
export const WANTED = new Set([
  '#address-cells',
  '#size-cells',
  'compatible',
  'device_type',
  'ibm,associativity',
  'ibm,associativity-lookup-arrays',
  'ibm,associativity-reference-points',
  'ibm,dynamic-memory',
  'ibm,dynamic-memory-v2',
  'ibm,lmb-size',
  'linux,usable-memory',
  'linux,usable-memory-range',
  'model',
  'no-map',
  'numa-node-id',
  'ranges',
  'reg',
  'reusable',
  'riscv,isa',
  'riscv,isa-base',
  'status',
]);

export interface Property {
  line?: number;
  cells(): bigint[];
  strings(): string[];
}

export interface Node {
  name: string;
  line?: number;
  parent?: Node;
  properties: Map<string, Property>;
  children: Map<string, Node>;
}

export interface Tree {
  root: Node;
  /** Overrides of nodes that are defined in a file that we were not given. Each is named `&label`. */
  orphans: Node[];
  /** Files that it includes. */
  includes: string[];
  /** The tree is whole when it includes no other file and is not an excerpt. */
  whole: boolean;
}

export function childOf(parent: Node | undefined, name: string, line?: number): Node {
  const node = parent?.children.get(name) ?? { name, line, parent, properties: new Map(), children: new Map() };
  parent?.children.set(name, node);
  return node;
}

export function descendants(tops: readonly Node[]): Node[] {
  const nodes = [...tops];
  for (const node of nodes) for (const child of node.children.values()) nodes.push(child);
  return nodes;
}

export const stringsOf = (node: Node, name: string): string[] => node.properties.get(name)?.strings() ?? [];

export function numberOf(node: Node | undefined, name: string): number | undefined {
  const cell = node?.properties.get(name)?.cells()[0];
  return cell === undefined ? undefined : Number(cell);
}

export const placeOf = ({ name, line }: Node) => `${name.slice(0, 40)}${line ? ` (line ${line})` : ''}`;
