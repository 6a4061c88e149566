import type { Machine } from '../analysis';
import { formatBytes, plural } from '../base/format';
import { subtract, totalLength } from '../base/runs';
import type { Config } from '../kernel/config';
import type { MemmapBytes } from '../mm/memmap-bytes';
import type { State } from '../mm/state';

function afterBoot(config: Config, state: State, { ramBytes, altmapBytes, sharedBytes }: MemmapBytes): string {
  const size = (pages: bigint) => formatBytes(pages * config.pageSize);
  const devices = state.devices.length ? ` and ${size(totalLength(state.devices))} of device memory need` : ' needs';
  const split = altmapBytes
    ? `: ${formatBytes(ramBytes)} in RAM, ${formatBytes(altmapBytes)} in the memory they describe`
    : '';
  const shared = sharedBytes ? `; shared tail pages save ${formatBytes(sharedBytes)}` : '';
  return `${size(totalLength(state.ram))} of RAM${devices} ${formatBytes(ramBytes + altmapBytes)} of struct pages${split}${shared}.`;
}

/** The sentence above the picture. */
export function headlineOf({ config, state, memmap: bytes }: Machine): string {
  const { ramBytes, freedBytes } = bytes;
  const pages = totalLength(state.ram);
  const ram = formatBytes(pages * config.pageSize);
  if (state.devices.length > 0 || subtract(state.ram, config.bootRam).length > 0)
    return afterBoot(config, state, bytes);
  if (ramBytes === 0n) return `${ram} of RAM has no struct pages yet.`;

  const where = {
    flatmem: 'in one `mem_map` array',
    classic: `in ${plural(totalLength(state.sections), 'array')}, one for each section`,
    vmemmap: 'mapped into one virtual array',
  }[config.model];
  const forHoles = ramBytes - pages * config.structPageSize;
  const holes = forHoles > 0n ? `; ${formatBytes(forHoles)} of that describes holes` : '';
  const freed = freedBytes > 0n ? `, after ${formatBytes(freedBytes)} was freed` : '';
  return `${ram} of RAM needs ${formatBytes(ramBytes)} of struct pages, ${where}${holes}${freed}.`;
}
