import type { Range } from '../../../src/core/base/runs';
import type { Step } from '../../../src/core/scenario/types';
import { kernelNamed, type Settings } from './kernels';

/** What QEMU is told to boot: a capture's machine.json. */
export interface Machine {
  title: string;
  kernel: string;
  /** Those that are chosen at boot, and not in the build. */
  settings?: Pick<Settings, 'vaBits' | 'hypervisor'>;
  /** More words for the kernel's command line. */
  options?: string;
  /** Bytes of RAM on each node. */
  nodes: bigint[];
  /** Hidden from the kernel before it sizes its memory map, so that steps find real RAM there. */
  holes: Range[];
  steps: Step[];
}

export const settingsOf = (machine: Machine): Settings => ({
  ...kernelNamed(machine.kernel).settings,
  ...machine.settings,
});

export const parseMachine = (text: string): Machine =>
  JSON.parse(text, (_, value) => (typeof value === 'string' && /^0x[\da-f]+$/.test(value) ? BigInt(value) : value));
