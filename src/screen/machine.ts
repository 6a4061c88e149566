import { type ArchName, defaultKernel } from '../core/kernel/arch';
import type { Kernel, Scenario } from '../core/scenario/types';

export type Banks = [start: bigint, end: bigint, node?: number][];

/** Makes a machine with the architecture's default kernel, changed by the options in `build`. */
export const machine = (title: string, arch: ArchName, banks: Banks, build?: Partial<Kernel>): Scenario => ({
  title,
  kernel: { ...defaultKernel(arch), ...build },
  memory: banks.map(([start, end, node = 0]) => ({ start, end, node })),
  steps: [],
  watch: [],
});
