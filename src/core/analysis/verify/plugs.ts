// The steps that bring hardware, as commands for QEMU's monitor.
import { formatAddress, hex } from '../../base/format';
import { overlaps, type Range } from '../../base/runs';
import { isAligned, MiB, max, type PhysAddr } from '../../base/units';
import type { Scenario, Step } from '../../scenario/types';
import type { Outcome } from '../../steps/outcome';
import { HIGHEST_ADDRESS } from './boards';

export interface Plug {
  /** Its place on the timeline. */
  step: number;
  monitor?: readonly string[];
  /** Why there are no commands. */
  reason?: string;
}

export interface Plugs {
  list: Plug[];
  dimm: boolean;
  nvdimm: boolean;
  slots: number;
  /** The end of the highest module, and its highest node. */
  end: PhysAddr;
  lastNode: number;
}

/** `ACPI_MAX_RAM_SLOTS`, `MAX_NODES` */
const MOST_SLOTS = 256;
export const MOST_NODES = 128;

type Arrival = Extract<Step, { op: 'add' | 'mapDevice' }>;

function whyNot(step: Arrival, arch: string, floor: PhysAddr): string | undefined {
  if (step.op === 'mapDevice' && step.type === 'p2pdma') {
    return 'QEMU’s nvme device has such a BAR (cmb_size_mb), but the firmware chooses its address.';
  }
  if (step.op === 'mapDevice' && (step.type === 'private' || step.type === 'coherent')) {
    return 'QEMU emulates no GPU with memory of this kind.';
  }
  if (arch !== 'x86_64') return 'Memory modules are announced through ACPI, and this board boots without it.';
  if (step.start < floor) return `QEMU plugs modules only above the boot RAM, from ${formatAddress(floor)}.`;
  if (step.start + step.size > HIGHEST_ADDRESS) return `It lies above ${formatAddress(HIGHEST_ADDRESS)}.`;
  if (!isAligned(step.start | step.size, 2n * MiB)) return 'A module must be aligned to 2 MiB.';
  return step.node < MOST_NODES ? undefined : `QEMU has at most ${MOST_NODES} nodes.`;
}

/** `floor` is where the board's area for modules begins. Steps that the guest carries out alone are left out. */
export function plugsOf({ steps, kernel }: Scenario, outcomes: readonly Outcome[], floor: PhysAddr): Plugs {
  const plugs: Plugs = { list: [], dimm: false, nvdimm: false, slots: 0, end: floor, lastNode: 0 };
  const plugged = new Map<number, Range & { driver: string }>();
  const arrive = (step: Arrival, number: number): Omit<Plug, 'step'> => {
    const range = { start: step.start, end: step.start + step.size };
    const reason = whyNot(step, kernel.arch, floor);
    if (reason) return { reason };
    if (plugs.slots === MOST_SLOTS) return { reason: `QEMU has at most ${MOST_SLOTS} slots.` };
    if ([...plugged.values()].some((other) => overlaps(other, range))) {
      return { reason: 'An earlier module is still plugged in there.' };
    }
    const driver = step.op === 'add' ? 'pc-dimm' : 'nvdimm';
    plugged.set(number, { ...range, driver });
    plugs[step.op === 'add' ? 'dimm' : 'nvdimm'] = true;
    plugs.slots++;
    plugs.end = max(plugs.end, range.end);
    plugs.lastNode = Math.max(plugs.lastNode, step.node);
    return {
      monitor: [
        `object_add memory-backend-ram,id=s${number},size=${step.size / MiB}M,reserve=off`,
        `device_add ${driver},id=d${number},memdev=s${number},addr=${hex(step.start)},node=${step.node}`,
      ],
    };
  };
  const leave = (start: bigint, end: bigint): Omit<Plug, 'step'> => {
    const [number] = [...plugged].find(([, m]) => m.driver === 'pc-dimm' && m.start === start && m.end === end) ?? [];
    if (number === undefined) return { reason: 'QEMU can unplug only a whole module that it plugged in.' };
    plugged.delete(number);
    return { monitor: [`device_del d${number}`] };
  };
  steps.forEach((step, index) => {
    if (step.op !== 'add' && step.op !== 'mapDevice' && step.op !== 'remove') return;
    const number = index + 1;
    if (outcomes[index]?.result !== 'ok')
      plugs.list.push({ step: number, reason: 'The kernel would not carry it out.' });
    else if (step.op === 'remove') plugs.list.push({ step: number, ...leave(step.start, step.start + step.size) });
    else plugs.list.push({ step: number, ...arrive(step, number) });
  });
  return plugs;
}
