// Reads what drivers/virtio/virtio_mem.c logs. Without a boot log around them, these lines add to the open machine.
import { InputError } from '../../core/base/errors';
import { alignDown, alignUp, isPow2, MiB, min } from '../../core/base/units';
import { readFragment } from '../shared/maps/fragment';
import { addSteps, sized, withoutStepsOf } from '../shared/maps/later';
import { cInteger } from '../shared/numbers';
import type { Importer } from '../shared/types';
import { notes } from '../shared/wording';
import { type Log, logOf } from './log';
import { hasMap } from './no-map';

const SAID =
  /virtio_mem (virtio\d{1,4}): (start address|region size|memory block size|plugged size|requested size|nid): (0x[\da-f]{1,16}|\d{1,4}\b)/;
const USUAL_BLOCK = 128n * MiB;

export const ALL_PLUGGED =
  'virtio-mem: all that was last requested is plugged, in whole blocks from the start of its region';

/** The driver adds whole memory blocks, from the first that lies inside its region. */
export function pluggedBy(log: Log) {
  const devices = new Map<string | undefined, Map<string, { value: bigint; line: number }>>();
  for (const {
    line,
    groups: [name, what = '', figure],
  } of log.all(SAID)) {
    devices.set(name, (devices.get(name) ?? new Map()).set(what.split(/\s/)[0], { value: cInteger(figure), line }));
  }
  return [...devices.values()].flatMap((said) => {
    const [first, size] = [said.get('start'), said.get('requested') ?? said.get('plugged')];
    if (!first || !size) return [];
    const [stated, region, node] = ['memory', 'region', 'nid'].map((key) => said.get(key)?.value);
    const block = stated && isPow2(stated) ? stated : undefined;
    const unit = block ?? USUAL_BLOCK;
    const start = alignUp(first.value, unit);
    const wanted = start + alignUp(size.value, unit);
    const end = region === undefined ? wanted : min(wanted, alignDown(first.value + region, unit));
    const found = { start, end, block, node: node === undefined ? undefined : Number(node), line: size.line };
    return start < end ? [{ ...found, lines: [first.line, size.line] }] : [];
  });
}

export const virtioMemLog: Importer = {
  format: 'virtio-mem',
  name: "virtio-mem's log",
  command: 'sudo dmesg | grep virtio_mem',
  description: "virtio-mem's log lines",
  recognises: ({ lines }) => logOf(lines).first(SAID) !== undefined && !hasMap(logOf(lines)),
  read({ lines, machine }, corrections) {
    const plugged = pluggedBy(logOf(lines));
    if (plugged.length === 0) {
      throw new InputError(
        'These lines of virtio-mem show no memory: that needs its "start address" and a "requested size" above 0. For them, run: sudo dmesg | grep virtio_mem',
      );
    }
    const later = plugged.map(({ start, end, node = 0, lines: cited }) => ({
      steps: addSteps({ start, end, node }, 'auto'),
      text: `Hot-added by virtio-mem: ${sized({ start, end })}`,
      lines: cited,
    }));
    const why = 'the log does not say';
    const blockSize = plugged[0]?.block;
    const found = {
      title: 'virtio-mem',
      ram: [],
      later,
      clues: {
        arch: { value: 'x86_64', why: 'not stated; the most common' },
        hypervisor: { value: true, why: 'only a guest has virtio-mem', line: plugged[0]?.line },
      } as const,
      assumptions: notes('steps', ALL_PLUGGED),
      unstated: { zone: why, node: plugged.every(({ node }) => node === undefined) ? why : undefined },
      logged: blockSize ? { blockSize } : undefined,
    };
    return readFragment(found, withoutStepsOf(machine, later), corrections);
  },
};
