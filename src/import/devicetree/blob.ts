// The flattened format of the Devicetree Specification, chapter 5.
import { LIMITS } from '../../core/scenario/limits';
import { requireAtMost } from '../shared/refusals';
import { childOf, MOST_DEPTH, MOST_NODES, type Node, type Property, refuse, type Tree, WANTED } from './tree';

const HEADER_SIZE = 36;
const [BEGIN_NODE, END_NODE, PROP, NOP, END] = [1, 2, 3, 4, 9];
const LONGEST_NAME = 256;

const damaged = (why: string) => refuse(`This device tree blob is damaged: ${why}`);
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const decoder = new TextDecoder();

const propertyOf = (value: Uint8Array): Property => ({
  cells() {
    if (value.length % 4 !== 0) throw damaged('a property is not a whole number of cells');
    requireAtMost(value.length / 4, 4 * LIMITS.ranges, 'cells in one property');
    const view = viewOf(value);
    return Array.from({ length: value.length / 4 }, (_, at) => BigInt(view.getUint32(4 * at)));
  },
  strings: () => decoder.decode(value.subarray(0, 4096)).split('\0').filter(Boolean),
});

export function readBlob(file: Uint8Array): Tree {
  const view = viewOf(file);
  const size = file.length < HEADER_SIZE ? HEADER_SIZE : view.getUint32(4);
  if (size > file.length) throw refuse(`This device tree blob is cut short: it has ${file.length} of ${size} bytes`);
  const word = (at: number) => {
    if (at + 4 > size) throw damaged('it runs past its own end');
    return view.getUint32(at);
  };
  const nameAt = (at: number) => {
    const bytes = file.subarray(at, Math.min(at + LONGEST_NAME, size));
    const length = bytes.indexOf(0);
    if (length < 0) throw damaged('a name has no end');
    return { name: decoder.decode(bytes.subarray(0, length)), length };
  };
  const padded = (length: number) => 4 * Math.ceil(length / 4);
  const [strings, version, compatibleWith] = [word(12), word(20), word(24)];
  if (version < 16 || compatibleWith > 17) throw refuse(`This device tree blob has version ${version}, not 16 or 17`);

  const open: Node[] = [];
  let root: Node | undefined;
  let nodes = 0;
  for (let at = word(8); ; ) {
    const token = word(at);
    const node = open.at(-1);
    at += 4;
    if (token === BEGIN_NODE && (node || !root)) {
      const { name, length } = nameAt(at);
      requireAtMost(++nodes, MOST_NODES, 'nodes or more');
      requireAtMost(open.push(childOf(node, name)), MOST_DEPTH, 'levels of nodes or more');
      root ??= open[0];
      at += padded(length + 1);
    } else if (token === PROP && node) {
      const [length, { name }] = [word(at), nameAt(strings + word(at + 4))];
      at += 8;
      if (at + length > size) throw damaged('a property runs past its end');
      if (WANTED.has(name)) node.properties.set(name, propertyOf(file.subarray(at, at + length)));
      at += padded(length);
    } else if (token === END_NODE && node) open.pop();
    else if (token === END && root && !node) return { root, orphans: [], includes: [], whole: true };
    else if (token !== NOP) throw damaged(`the token at byte ${at - 4} is out of place`);
  }
}
