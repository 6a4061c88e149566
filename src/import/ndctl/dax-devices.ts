// Finds the devices that `daxctl list` prints and the regions that `cxl list` prints.
import { quote } from '../../core/base/errors';
import type { Range } from '../../core/base/runs';
import type { Bytes } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import { atLine, requireAtMost } from '../shared/refusals';
import { namespaceOf } from './listing';
import { type Listing, objectsIn } from './objects';
import { roundest, sizeIn } from './sizes';

const USED = [
  ...['chardev', 'dev', 'size', 'align', 'mode', 'state', 'target_node', 'movable'],
  ...['online_memblocks', 'total_memblocks', 'start', 'end', 'region', 'resource', 'type', 'decode_state', 'decoder'],
];

export interface Device {
  name: string;
  /** What all of its listings state. Where two differ, the later one counts. */
  fields: Map<string, string>;
  lines: number[];
  size: Bytes;
  /** This is empty if no address is listed. */
  ranges: Range[];
  modes: Set<string>;
}

/** With `-u`, addresses are printed as hex in a string. */
export function numberIn({ fields, lines }: Pick<Listing, 'fields' | 'lines'>, key: string): bigint | undefined {
  const text = fields.get(key);
  if (text === undefined || text === '-1') return undefined;
  if (!/^(?:0x[\da-f]{1,16}|\d{1,20})$/.test(text)) throw atLine(lines[0], `"${key}" is ${quote(text)}, not a number`);
  return BigInt(text);
}

function mappingIn(listed: Listing): Range | undefined {
  const [start, last] = [numberIn(listed, 'start'), numberIn(listed, 'end')];
  if (start === undefined || last === undefined) return undefined;
  if (last < start) throw atLine(listed.lines[0], 'this mapping ends before it starts');
  return { start, end: last + 1n };
}

const nameOf = ({ fields }: Listing) =>
  /^(?:dax\d{1,5}\.\d{1,5}|region\d{1,5})$/.exec(fields.get('chardev') ?? fields.get('region') ?? '')?.[0];

/** ndctl nests a namespace's device in it, two levels down, and its own importer reads that. */
const ofNamespace = (listed: Listing) =>
  [listed, listed.parent, listed.parent?.parent].some((each) => each && namespaceOf(each));

/** A CXL region's devices have its number, and fill it from its start unless their mappings say otherwise. */
function inRegions(all: readonly Device[]): Device[] {
  const regionOf = (device: Device) => device.name.replace(/^dax(\d+)\.\d+/, 'region$1');
  const free = new Map(
    all.filter((each) => each.name === regionOf(each)).map((each) => [each.name, each.ranges[0]?.start]),
  );
  const devices = all.filter((each) => each.name !== regionOf(each));
  for (const device of devices) {
    const start = free.get(regionOf(device));
    if (start === undefined || device.ranges.length > 0) continue;
    device.ranges = [{ start, end: start + device.size }];
    free.set(regionOf(device), start + device.size);
  }
  const filled = new Set(devices.map(regionOf));
  return all.filter(({ name }) => !filled.has(name));
}

export function listDevices(text: string): Device[] {
  const devices = new Map<string, Device>();
  const mappings = new Map<Listing, Range[]>();
  for (const listed of objectsIn(text, USED)) {
    const { parent } = listed;
    const mapping = parent?.fields.has('chardev') && !listed.cutShort && mappingIn(listed);
    if (parent && mapping) {
      const ranges = mappings.get(parent) ?? [];
      requireAtMost(ranges.push(mapping), LIMITS.steps, 'mappings or more');
      mappings.set(parent, ranges);
      parent.lines.push(...listed.lines.slice(0, USED.length));
    }
    const name = nameOf(listed);
    const mode = listed.fields.get('mode');
    // A decoder names the region that it serves, and so does each of a region's mappings.
    if (!name || listed.fields.has('decoder') || (ofNamespace(listed) && mode !== 'system-ram')) continue;
    // The last figure of an object that is cut short may have lost digits.
    if (listed.cutShort && [...listed.fields.keys()].slice(-1).some((key) => /size|resource/.test(key))) {
      throw atLine(listed.lines[0], `${name} is cut short. Paste all that the command prints`);
    }
    const before = devices.get(name);
    const size = roundest(sizeIn(listed, 'size'));
    const start = numberIn(listed, 'resource');
    const same = before?.size === size ? before : undefined;
    devices.set(name, {
      name,
      size,
      fields: new Map([...(same?.fields ?? []), ...listed.fields]),
      lines: [...(same?.lines.slice(0, 100) ?? []), ...listed.lines],
      ranges: mappings.get(listed) ?? (start === undefined ? same?.ranges : [{ start, end: start + size }]) ?? [],
      modes: new Set([...(same?.modes ?? []), ...(mode ? [mode] : [])]),
    });
    requireAtMost(devices.size, LIMITS.steps, 'devices or more');
  }
  const isIdle = ({ size, fields }: Device) =>
    size <= 0n || fields.get('state') === 'disabled' || fields.get('decode_state') === 'reset';
  return inRegions([...devices.values()].filter((device) => !isIdle(device)));
}
