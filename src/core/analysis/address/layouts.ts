// The other ways in which a kernel for the same architecture can lay out its addresses.

import { GiB } from '../../base/units';
import { architectures } from '../../kernel/arch';
import { MMUS } from '../../kernel/arch/build';
import { CHANGES, changesOn, versionOf } from '../../kernel/arch/releases';
import { configure } from '../../kernel/config';
import { flawOf } from '../../scenario/flaws';
import type { Kernel } from '../../scenario/types';

/** The releases that are kept up for years, and so the likeliest of those that share a layout. */
const LONG_TERM = ['6.12', '6.6', '6.1', '5.15', '5.10', '5.4'];

const SOME_RAM = [{ start: 2n * GiB, end: 3n * GiB, node: 0 }];

function layoutKey(kernel: Kernel): string | undefined {
  const machine = { kernel, memory: SOME_RAM, steps: [], watch: [] };
  if (flawOf(machine) || architectures[kernel.arch].lacks?.(kernel).includes('addressWidth')) return undefined;
  const { vmemmap, linearMap, pageSize } = configure(machine);
  return `${vmemmap} ${linearMap.start} ${pageSize}`;
}

/** One change of the kernel for each other layout. Those that keep the page size, and then the release, come first. */
export function otherKernels(kernel: Kernel): Partial<Kernel>[] {
  const { pageSizes, vaBits: widths } = architectures[kernel.arch];
  const changed = changesOn(kernel.arch).map((name) => CHANGES[name].since);
  const options = [...widths.map((vaBits) => ({ vaBits })), ...(kernel.mmu ? MMUS.map((mmu) => ({ mmu })) : [])];
  const seen = new Set([undefined, layoutKey(kernel)]);
  const found: Partial<Kernel>[] = [];
  for (const pageSize of new Set([kernel.pageSize, ...pageSizes])) {
    for (const version of new Set([versionOf(kernel), ...LONG_TERM, ...changed.slice(-1)])) {
      for (const option of [{}, ...options]) {
        const change = {
          ...(pageSize !== kernel.pageSize && { pageSize }),
          ...(version !== versionOf(kernel) && { version }),
          ...option,
        };
        const key = layoutKey({ ...kernel, ...change });
        if (!seen.has(key)) found.push(change);
        seen.add(key);
      }
    }
  }
  return found;
}
