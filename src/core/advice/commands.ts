// How a step is asked of a real machine. No command contains text from a user, so none needs quoting.

import { formatExactBytes, hex } from '../base/format';
import { lengthOf } from '../base/runs';
import { type Bytes, isAligned } from '../base/units';
import type { Config } from '../kernel/config';
import { blockSize } from '../kernel/sizes';
import { blocksOf } from '../mm/blocks';
import { isNamespace } from '../mm/namespace';
import type { DeviceType, Step, StepOf } from '../scenario/types';
import type { Outcome } from '../steps/outcome';

/** What a command needs, or who does the step where no command can. */
export type CommandNote =
  | 'partOfBlock'
  | 'probe'
  | 'standby'
  | 'daxDevice'
  | 'daxDeviceWithMemmap'
  | 'oneBlock'
  | 'eachBlock'
  | 'chmem'
  | 'driverRemoves'
  | 'gpuDriverMaps'
  | 'pciDriverMaps'
  | 'driverUnmaps'
  | 'createNamespace'
  | 'disableNamespace';

export interface Command {
  /** It is written for bash, run as root, and is absent where no command does the step. */
  text?: string;
  note: CommandNote;
  /** It names a device that a real machine may number differently. */
  example?: true;
}

export const MEMORY_SYSFS = '/sys/devices/system/memory';

const sizeArgument = (bytes: Bytes) => formatExactBytes(bytes).replace(/[, ]|i?B$/g, '');

/** `probe_store` adds one block, without `memmap_on_memory`; x86, POWER and LoongArch have it. */
function add(config: Config, { start, size, memmapOnMemory }: StepOf<'add'>): Command {
  const block = blockSize(config);
  if (!isAligned(size, block)) return { note: 'partOfBlock' };
  if (['x86_64', 'ppc64', 'loongarch64'].includes(config.arch) && !memmapOnMemory) {
    const loop = `for ((a=${hex(start)}; a<${hex(start + size)}; a+=${hex(block)}))`;
    return {
      text:
        size === block
          ? `echo ${hex(start)} > ${MEMORY_SYSFS}/probe`
          : `${loop}; do echo $a > ${MEMORY_SYSFS}/probe || break; done`,
      note: 'probe',
    };
  }
  if (config.arch === 's390x') return { note: 'standby' };
  if (!isAligned(start, block)) return { note: 'partOfBlock' };
  const option = memmapOnMemory ? 'echo 1 > /sys/bus/dax/devices/dax0.0/memmap_on_memory && ' : '';
  return {
    // daxctl refuses --no-online where the kernel onlines new blocks itself, as Debian's does.
    text: `echo offline > ${MEMORY_SYSFS}/auto_online_blocks && ${option}daxctl reconfigure-device --mode=system-ram --no-online dax0.0`,
    note: memmapOnMemory ? 'daxDeviceWithMemmap' : 'daxDevice',
    example: true,
  };
}

function changeState(config: Config, step: StepOf<'online' | 'offline'>, succeeds: boolean): Command {
  const blocks = blocksOf(config, step);
  const word = step.op === 'online' && step.zone !== 'auto' ? `online_${step.zone}` : step.op;
  const write = (block: bigint | string) => `echo ${word} > ${MEMORY_SYSFS}/memory${block}/state`;
  if (lengthOf(blocks) === 1n) return { text: write(blocks.start), note: 'oneBlock' };
  const [first, last] = [blocks.start, blocks.end - 1n];
  // chmem carries on past a refused block, and with no zone named it makes its own choice of one.
  const flags = { offline: '--disable', online_movable: '--enable --zone Movable' }[word];
  if (flags && succeeds)
    return {
      // util-linux 2.38 lists --blocks in its help, but does not take it.
      text: `chmem ${flags} -b ${first}-${last}`,
      note: 'chmem',
    };
  return {
    text: `for ((n=${first}; n<=${last}; n++)); do ${write('$n')} || break; done`,
    note: 'eachBlock',
  };
}

const DRIVERS: Partial<Record<DeviceType, CommandNote>> = {
  private: 'gpuDriverMaps',
  coherent: 'gpuDriverMaps',
  p2pdma: 'pciDriverMaps',
};

/** Each namespace is taken to have a region of its own, numbered in order of arrival, as QEMU's modules are. */
function namespaceName(steps: readonly Step[], outcomes: readonly Outcome[], index: number): string {
  const earlier = steps.filter(
    (step, at) => at < index && step.op === 'mapDevice' && isNamespace(step) && outcomes[at]?.result === 'ok',
  );
  return `namespace${earlier.length}.0`;
}

/**
 * A region without labels has one namespace from the start and no room for another, so that one is made again. ndctl
 * refuses any --size there, even the region's own.
 */
function mapDevice({ type, map = 'mem', align }: StepOf<'mapDevice'>, name: string): Command {
  const driver = DRIVERS[type];
  if (driver) return { note: driver };
  const alignment = align ? ` --align=${sizeArgument(align)}` : '';
  return {
    text: `ndctl create-namespace --force --reconfig=${name} --mode=${type} --map=${map}${alignment}`,
    note: 'createNamespace',
    example: true,
  };
}

/** Gives the command for the step at `index`, or nothing if this kernel has no way to ask for it. */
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
      return { note: 'driverRemoves' };
    case 'mapDevice':
      return config.zoneDevice ? mapDevice(step, namespaceName(steps, outcomes, index)) : undefined;
    case 'unmapDevice': {
      const mapped = steps.findLast(
        (each, at): each is StepOf<'mapDevice'> =>
          at < index && each.op === 'mapDevice' && each.start === step.start && outcomes[at]?.result === 'ok',
      );
      if (!mapped) return undefined;
      if (!isNamespace(mapped)) return { note: 'driverUnmaps' };
      return {
        text: `ndctl disable-namespace ${namespaceName(steps, outcomes, steps.lastIndexOf(mapped, index))}`,
        note: 'disableNamespace',
        example: true,
      };
    }
    default:
      return undefined;
  }
}
