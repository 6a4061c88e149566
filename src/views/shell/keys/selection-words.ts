import type { Machine } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import type { Pfn } from '../../../core/base/units';

export function selectionInWords({ state, valid }: Machine, pfn: Pfn): string {
  const ram = runAt(state.ram, pfn);
  const place = ram ? `RAM on node ${ram.node}` : runAt(state.devices, pfn) ? 'device memory' : 'a hole';
  return `Selected PFN ${hex(pfn)}: ${place}, ${runAt(valid, pfn) ? 'valid' : 'not valid'}.`;
}
