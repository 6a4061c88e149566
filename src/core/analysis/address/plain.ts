// The one reading that the first screen can make by itself. The rest of the reader is downloaded when it is needed.

import type { Range } from '../../base/runs';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';
import type { State } from '../../mm/state';

/** Whether someone could well mean this PFN: it is among the machine's memory, or in the emptiness just around it. */
export function isNearMemory({ bootRam }: Config, { ram, devices }: State, pfn: Pfn): boolean {
  const nearRam = ({ start, end }: Range) => pfn < 2n * end && (pfn >= start / 2n || start < 0x1000n);
  const nearDevice = ({ start, end }: Range) => pfn >= start && pfn < 2n * end - start;
  return bootRam.some(nearRam) || ram.some(nearRam) || devices.some(nearDevice);
}

/** The PFN that a text is, if it is nothing else first. */
export function plainPfn(config: Config, state: State, text: string): Pfn | undefined {
  if (!/^(?:0x[1-9a-f][\da-f]{0,9}|[1-9]\d{0,9})$/i.test(text)) return undefined;
  return isNearMemory(config, state, BigInt(text)) ? BigInt(text) : undefined;
}
