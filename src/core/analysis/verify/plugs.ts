// The steps that bring hardware, as commands for QEMU's monitor.
import { hex } from '../../base/format';
import { overlaps, type Range } from '../../base/runs';
import { type Bytes, isAligned, MiB, max, type PhysAddr } from '../../base/units';
import type { Scenario, Step } from '../../scenario/types';
import type { Outcome } from '../../steps/outcome';
import { HIGHEST_ADDRESS } from './boards';

/** Why a step has no commands. */
export type Omission =
  | { kind: 'stepFails' | 'bar' | 'gpu' | 'noAcpi' | 'notOnBoard' | 'occupied' | 'notAModule' }
  | { kind: 'tooLow' | 'tooHigh'; limit: PhysAddr }
  | { kind: 'misaligned'; align: Bytes }
  | { kind: 'tooManyNodes' | 'tooManySlots'; limit: number };

export interface Plug {
  /** Its place on the timeline. */
  step: number;
  monitor?: readonly string[];
  omission?: Omission;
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

const MODULE_ALIGN = 2n * MiB;

type Arrival = Extract<Step, { op: 'add' | 'mapDevice' }>;

function whyNot(step: Arrival, arch: string, floor: PhysAddr): Omission | undefined {
  if (step.op === 'mapDevice' && step.type === 'p2pdma') return { kind: 'bar' };
  if (step.op === 'mapDevice' && (step.type === 'private' || step.type === 'coherent')) return { kind: 'gpu' };
  if (['ppc64', 's390x', 'loongarch64'].includes(arch)) return { kind: 'notOnBoard' };
  if (arch !== 'x86_64') return { kind: 'noAcpi' };
  if (step.start < floor) return { kind: 'tooLow', limit: floor };
  if (step.start + step.size > HIGHEST_ADDRESS) return { kind: 'tooHigh', limit: HIGHEST_ADDRESS };
  if (!isAligned(step.start | step.size, MODULE_ALIGN)) return { kind: 'misaligned', align: MODULE_ALIGN };
  return step.node < MOST_NODES ? undefined : { kind: 'tooManyNodes', limit: MOST_NODES };
}

/** `floor` is where the board's area for modules begins. Steps that the guest carries out alone are left out. */
export function plugsOf({ steps, kernel }: Scenario, outcomes: readonly Outcome[], floor: PhysAddr): Plugs {
  const plugs: Plugs = { list: [], dimm: false, nvdimm: false, slots: 0, end: floor, lastNode: 0 };
  const plugged = new Map<number, Range & { driver: string }>();
  const arrive = (step: Arrival, number: number): Omit<Plug, 'step'> => {
    const range = { start: step.start, end: step.start + step.size };
    const omission = whyNot(step, kernel.arch, floor);
    if (omission) return { omission };
    if (plugs.slots === MOST_SLOTS) return { omission: { kind: 'tooManySlots', limit: MOST_SLOTS } };
    if ([...plugged.values()].some((other) => overlaps(other, range))) return { omission: { kind: 'occupied' } };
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
    if (number === undefined) return { omission: { kind: 'notAModule' } };
    plugged.delete(number);
    return { monitor: [`device_del d${number}`] };
  };
  steps.forEach((step, index) => {
    if (step.op !== 'add' && step.op !== 'mapDevice' && step.op !== 'remove') return;
    const number = index + 1;
    if (outcomes[index]?.result !== 'ok') plugs.list.push({ step: number, omission: { kind: 'stepFails' } });
    else if (step.op === 'remove') plugs.list.push({ step: number, ...leave(step.start, step.start + step.size) });
    else plugs.list.push({ step: number, ...arrive(step, number) });
  });
  return plugs;
}
