// Reads `daxctl list` and `cxl list`, which show memory that is either device DAX or added to the system as RAM.

import { extentOf } from '../../core/advice/room';
import { InputError } from '../../core/base/errors';
import { formatBytes, formatExactBytes, hex, plural } from '../../core/base/format';
import { lengthOf, type Range, roundIn } from '../../core/base/runs';
import { alignUp, type Bytes, GiB, isPow2, max, min, pow2, sum } from '../../core/base/units';
import { nodesOf } from '../../core/scenario/nodes';
import type { Scenario, Step } from '../../core/scenario/types';
import { rangeOf } from '../../core/steps/outcome';
import { assumedMachine } from '../shared/assumed-machine';
import { type Choice, choice } from '../shared/choices';
import { blockOf } from '../shared/maps/clues';
import { readFragment } from '../shared/maps/fragment';
import { addSteps, type Later, sized, topOf, withoutStepsOf } from '../shared/maps/later';
import type { Assumption, Corrections, Importer } from '../shared/types';
import { notes } from '../shared/wording';
import { type Device, listDevices, numberIn } from './dax-devices';
import { roundest, sizeIn } from './sizes';

const BLOCK_SIZES = Array.from({ length: 9 }, (_, index) => pow2(24 + index));
const ALIGNED = 2n * GiB;
const MODES: Choice[] = [
  ['system-ram', 'added as RAM'],
  ['devdax', 'device DAX'],
];

const wholeBlocks = (range: Range, block: Bytes) => max(lengthOf(roundIn(range, block)), 0n) / block;

/** daxctl counts a device's blocks, which gives their size. Without its address, one block may be lost to trimming. */
function blockSizeOf(device: Device): Bytes | undefined {
  const count = numberIn(device, 'total_memblocks');
  if (!count) return undefined;
  const { ranges, size } = device;
  if (ranges.length > 0)
    return BLOCK_SIZES.find((block) => sum(ranges, (range) => wholeBlocks(range, block)) === count);
  return BLOCK_SIZES.find((block) => [count, count + 1n].includes(size / block));
}

/** A region's mode is not listed, and one session can show a device in both. */
const isUndecided = ({ modes, fields }: Device) => modes.size !== 1 && fields.get('type') !== 'pmem';

function stepsFor(
  device: Device,
  ranges: readonly Range[],
  node: number,
  block: Bytes,
  { daxMode }: Corrections,
): Later {
  const { name, fields, lines, modes } = device;
  const text = `${name}: ${ranges.slice(0, 3).map(sized).join(' and ')}`;
  const mapped = (what: string, options: { type: 'fsdax' | 'devdax'; map: 'dev' | 'mem'; align?: Bytes }): Later => ({
    steps: ranges.map((range) => ({ op: 'mapDevice', ...extentOf(range), node, ...options })),
    text: `${text}, as ${what}`,
    lines,
  });
  if (fields.get('type') === 'pmem') return mapped('persistent memory', { type: 'fsdax', map: 'dev' });
  if (isUndecided(device) ? daxMode === 'devdax' : !modes.has('system-ram')) {
    const align = fields.has('align') ? roundest(sizeIn(device, 'align')) : 0n;
    return mapped('device DAX', { type: 'devdax', map: 'mem', ...(isPow2(align) && { align }) });
  }

  // `dax_kmem_range` trims each range to whole blocks.
  const kept = ranges.map((range) => roundIn(range, block)).filter(({ start, end }) => start < end);
  const zone = ({ true: 'movable', false: 'kernel' } as const)[fields.get('movable') as string] ?? 'auto';
  const total = sum(kept, lengthOf);
  let online = (numberIn(device, 'online_memblocks') ?? total / block) * block;
  const steps = kept.flatMap((range): Step[] => {
    const size = min(online, lengthOf(range));
    online -= size;
    const onlined: Step[] = size > 0n ? [{ op: 'online', start: range.start, size, zone }] : [];
    return [...addSteps({ ...range, node }), ...onlined];
  });
  const lost = sum(ranges, lengthOf) - total;
  const trimmed = lost > 0n ? `; trimming its ends to whole blocks loses ${formatExactBytes(lost)}` : '';
  return {
    steps,
    text: `${text}, added as ${plural(total / block, 'block')} of ${formatBytes(block)}${trimmed}`,
    lines,
  };
}

/** /proc/iomem or ndctl may have placed the device already. A namespace keeps its first part for itself. */
function knownPlace(steps: readonly Step[], { size }: Device, block: Bytes) {
  for (const step of steps) {
    if (step.op === 'add' && step.size <= size && size - step.size < 2n * block) return { step, range: rangeOf(step) };
    if (step.op !== 'mapDevice' || step.type !== 'devdax' || step.size < size || step.size - size > size / 16n)
      continue;
    const { end } = rangeOf(step);
    return { step, range: { start: end - size, end } };
  }
  return undefined;
}

function readDevices(devices: readonly Device[], machine: Scenario, block: Bytes, corrections: Corrections) {
  const top = devices
    .flatMap(({ ranges }) => ranges)
    .reduce((high, { end }) => max(high, end), topOf(machine.memory, machine.steps));
  const newNode = Math.max(...nodesOf(machine.memory)) + 1;
  let unclaimed = machine.steps;
  let [first, next]: (bigint | undefined)[] = [];
  const later = devices.map((device) => {
    const { size, lines, name } = device;
    let { ranges } = device;
    const known = ranges.length > 0 ? undefined : knownPlace(unclaimed, device, block);
    if (known) {
      unclaimed = unclaimed.filter((step) => step !== known.step);
      ranges = [known.range];
    } else if (ranges.length === 0) {
      // A device that lost a block cannot have started on one.
      const count = numberIn(device, 'total_memblocks');
      const offset = count && count < size / block ? block / 2n : 0n;
      const start =
        (first === undefined ? corrections.addedStart : undefined) ??
        alignUp(next ?? max(top, 4n * GiB), max(ALIGNED, block)) + offset;
      [first, next] = [first ?? start, start + size];
      ranges = [{ start, end: start + size }];
    }
    const node = Number(numberIn(device, 'target_node') ?? newNode);
    const found = stepsFor(device, ranges, node, block, corrections);
    const isMapped = known?.step.op === 'mapDevice' && found.steps[0]?.op === 'mapDevice';
    return isMapped ? { steps: [], text: `${name}: the device of a namespace that the machine has`, lines } : found;
  });
  const label = 'Start of added memory';
  const why =
    corrections.addedStart === undefined
      ? 'not listed; "daxctl list -M" or "cxl list -R" prints it as root'
      : 'your choice';
  const placed: Assumption[] =
    first === undefined
      ? []
      : [{ field: 'addedStart', label, value: hex(first), text: `${label}: ${hex(first)} (${why})` }];
  return { later, placed };
}

export const daxList: Importer = {
  format: 'dax',
  name: 'daxctl or cxl listing',
  command: 'sudo daxctl list -M; sudo cxl list -R',
  description: 'the output of "daxctl list" or "cxl list"',
  recognises: ({ text }) =>
    /["“](?:memdev|decoder)["”]\s{0,8}:\s{0,8}["“][a-z]{3,7}\d/i.test(text) ||
    (/["“](?:chardev|region)["”]\s{0,8}:\s{0,8}["“] {0,4}(?:dax|region)\d/i.test(text) &&
      (!/["“]namespace\d/i.test(text) || /["“](?:target_node|system-ram|resource)["”]/i.test(text))),
  read({ text, machine: open }, corrections) {
    const devices = listDevices(text);
    if (devices.length === 0) {
      throw new InputError(
        'This listing of cxl or daxctl has no active region or device, and only those have addresses. For them, run: sudo cxl list -R; sudo daxctl list -M',
      );
    }
    const machine = open ?? assumedMachine(corrections.arch ?? 'x86_64');
    const stated = devices.map(blockSizeOf).find(Boolean);
    const block = stated ?? blockOf(machine.kernel, machine.memory);
    const { later, placed } = readDevices(devices, machine, block, corrections);
    const steps = later.flatMap((each) => each.steps);
    const undecided = devices.find(isUndecided);
    const why = undecided?.modes.size
      ? `${undecided.name} is listed in both modes`
      : 'not listed; "daxctl list" prints it';
    const isPartlyOnline = (device: Device) =>
      ![0n, numberIn(device, 'total_memblocks')].includes(numberIn(device, 'online_memblocks'));
    const assumptions = [
      ...notes(
        'steps',
        !stated &&
          steps.some(({ op }) => op === 'add') &&
          `Blocks: ${formatBytes(block)}, as this machine has them (a real one's may be larger, and trim more; "daxctl list" counts them)`,
        devices.some(isPartlyOnline) && 'Online blocks: the lowest (daxctl only counts them)',
        devices.some(({ fields }) => fields.get('type') === 'pmem') &&
          'Persistent memory: one fsdax namespace a region (cxl does not say; "ndctl list" does)',
        steps.some((step) => 'type' in step && step.type === 'devdax') &&
          'Device DAX: behind an info block, as a namespace is (a CXL or soft-reserved device has none, and offers all of its size)',
      ),
      ...placed,
      ...choice('daxMode', 'Mode of DAX memory', undecided ? MODES : [], why, corrections),
    ];
    const noNode = devices.every((device) => numberIn(device, 'target_node') === undefined);
    const found = {
      title: devices.every(({ name }) => name.startsWith('region')) ? 'cxl list' : 'daxctl list',
      ram: [],
      later,
      clues: { arch: { value: 'x86_64', why: 'not stated; the most common' } } as const,
      assumptions,
      unstated: {
        zone: 'not listed; "daxctl list" prints it',
        map: 'not listed; "ndctl list" prints it',
        node: noNode ? 'not listed, and such memory usually gets a node of its own' : undefined,
      },
      logged: stated ? { blockSize: stated } : undefined,
    };
    return readFragment(found, withoutStepsOf(open, later), corrections);
  },
};
