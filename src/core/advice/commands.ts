// How a step is asked of a real machine. Commands are made of our own words and numbers alone.

import { formatExactBytes, hex } from '../base/format';
import { lengthOf } from '../base/runs';
import { type Bytes, isAligned } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { isNamespace } from '../mm/namespace';
import type { DeviceType, Step, StepOf } from '../scenario/types';
import { blocksOf } from '../steps/block-walk';
import type { Outcome } from '../steps/outcome';

export interface Command {
  /** For bash, as root. Absent where no command does it. */
  text?: string;
  /** What the command needs, or who does it instead. */
  note: string;
  /** It names a device that a real machine may number differently. */
  example?: true;
}

const MEMORY = '/sys/devices/system/memory';

const sizeArgument = (bytes: Bytes) => formatExactBytes(bytes).replace(/[, ]|i?B$/g, '');

/** `probe_store` adds one block, without `memmap_on_memory`; of our architectures only x86 has it. */
function add(config: Config, { start, size, memmapOnMemory }: StepOf<'add'>): Command {
  const block = blockSize(config);
  if (!isAligned(size, block)) return { note: 'Only a driver can ask for part of a block.' };
  if (config.arch === 'x86_64' && !memmapOnMemory) {
    const loop = `for ((a=${hex(start)}; a<${hex(start + size)}; a+=${hex(block)}))`;
    return {
      text:
        size === block
          ? `echo ${hex(start)} > ${MEMORY}/probe`
          : `${loop}; do echo $a > ${MEMORY}/probe || break; done`,
      note: 'Needs CONFIG_ARCH_MEMORY_PROBE, and real memory at that address. Each write adds one block; firmware decides the node.',
    };
  }
  if (!isAligned(start, block)) return { note: 'Only a driver can ask for part of a block.' };
  const option = memmapOnMemory ? 'echo 1 > /sys/bus/dax/devices/dax0.0/memmap_on_memory && ' : '';
  const needs = memmapOnMemory ? ' Boot with memory_hotplug.memmap_on_memory=1.' : '';
  return {
    text: `${option}daxctl reconfigure-device --mode=system-ram --no-online dax0.0`,
    note: `Only a driver can add this. The command hands a dax device to one, and the device decides the range and node.${needs}`,
    example: true,
  };
}

function changeState(config: Config, step: StepOf<'online' | 'offline'>, succeeds: boolean): Command {
  const blocks = blocksOf(config, step);
  const word = step.op === 'online' && step.zone !== 'auto' ? `online_${step.zone}` : step.op;
  const write = (block: bigint | string) => `echo ${word} > ${MEMORY}/memory${block}/state`;
  if (lengthOf(blocks) === 1n) return { text: write(blocks.start), note: 'Run it as root.' };
  const [first, last] = [blocks.start, blocks.end - 1n];
  // chmem carries on past a refused block, and with no zone named it makes its own choice of one.
  const flags = { offline: '--disable', online_movable: '--enable --zone Movable' }[word];
  if (flags && succeeds)
    return {
      text: `chmem ${flags} --blocks ${first}-${last}`,
      note: `It writes to each block's state file in ${MEMORY}.`,
    };
  return {
    text: `for ((n=${first}; n<=${last}; n++)); do ${write('$n')} || break; done`,
    note: 'Run it as root. Each write changes one block.',
  };
}

const DRIVERS: Partial<Record<DeviceType, string>> = {
  private: 'Only a GPU driver can do this, with `memremap_pages`.',
  coherent: 'Only a GPU driver can do this, with `memremap_pages`.',
  p2pdma: 'Only a PCI driver can do this, with `pci_p2pdma_add_resource`.',
};

function mapDevice({ type, size, map = 'mem', align }: StepOf<'mapDevice'>): Command {
  const driver = DRIVERS[type];
  if (driver) return { note: driver };
  const alignment = align ? ` --align=${sizeArgument(align)}` : '';
  return {
    text: `ndctl create-namespace --mode=${type} --map=${map} --size=${sizeArgument(size)}${alignment}`,
    note: 'The region decides the address and the node, and ndctl has rules of its own for the size.',
  };
}

/** For the step at `index`. Undefined where this kernel has nothing to ask. */
export function commandFor(
  config: Config,
  steps: readonly Step[],
  outcomes: readonly Outcome[],
  index: number,
): Command | undefined {
  const step = steps[index];
  if (!step || !config.hotplug || config.arch === 'toy') return undefined;
  switch (step.op) {
    case 'add':
      return add(config, step);
    case 'online':
    case 'offline':
      return changeState(config, step, outcomes[index]?.result === 'ok');
    case 'remove':
      return { note: 'Only a driver can do this, as when ACPI ejects a DIMM.' };
    case 'mapDevice':
      return config.zoneDevice ? mapDevice(step) : undefined;
    case 'unmapDevice': {
      const mapped = steps.findLast(
        (each, at): each is StepOf<'mapDevice'> =>
          at < index && each.op === 'mapDevice' && each.start === step.start && outcomes[at]?.result === 'ok',
      );
      if (!mapped) return undefined;
      if (!isNamespace(mapped)) return { note: 'Only its driver can do this, as when it is unbound.' };
      return {
        text: 'ndctl disable-namespace namespace0.0',
        note: 'This keeps the data. ndctl destroy-namespace --force also unmaps it, and loses the data.',
        example: true,
      };
    }
    default:
      return undefined;
  }
}
