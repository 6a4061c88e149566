import type { Machine } from '../analysis';
import { formatBytes, plural } from '../base/format';
import { subtract, totalLength } from '../base/runs';
import type { Config } from '../kernel/config';
import type { MemmapBytes } from '../mm/memmap-bytes';
import type { State } from '../mm/state';

/** What the struct pages take, without a full stop, and clauses that say more. */
interface Clauses {
  need: string;
  split?: string;
  rest?: string;
  freed?: string;
}

function afterBoot(config: Config, state: State, { ramBytes, altmapBytes, sharedBytes }: MemmapBytes): Clauses {
  const size = (pages: bigint) => formatBytes(pages * config.pageSize);
  const devices = state.devices.length ? ` and ${size(totalLength(state.devices))} of device memory need` : ' needs';
  return {
    need: `${size(totalLength(state.ram))} of RAM${devices} ${formatBytes(ramBytes + altmapBytes)} of struct pages`,
    split: altmapBytes
      ? `${formatBytes(ramBytes)} in RAM, ${formatBytes(altmapBytes)} in the memory they describe`
      : undefined,
    rest: sharedBytes ? `shared tail pages save ${formatBytes(sharedBytes)}` : undefined,
  };
}

function clausesOf({ config, state, memmap: bytes }: Machine): Clauses {
  const { ramBytes, freedBytes, sharedBytes } = bytes;
  const pages = totalLength(state.ram);
  const ram = formatBytes(pages * config.pageSize);
  if (state.devices.length > 0 || subtract(state.ram, config.bootRam).length > 0)
    return afterBoot(config, state, bytes);
  if (ramBytes === 0n) return { need: `${ram} of RAM has no struct pages yet` };

  const where = {
    flatmem: 'in one `mem_map` array',
    classic: `in ${plural(totalLength(state.sections), 'array')}, one for each section`,
    vmemmap: 'mapped into one virtual array',
  }[config.model];
  const forHoles = ramBytes - pages * config.structPageSize;
  return {
    need: `${ram} of RAM needs ${formatBytes(ramBytes)} of struct pages, ${where}`,
    rest:
      sharedBytes > 0n
        ? `HugeTLB has freed another ${formatBytes(sharedBytes)}`
        : forHoles > 0n
          ? `${formatBytes(forHoles)} of that describes holes`
          : undefined,
    freed: freedBytes > 0n ? `${formatBytes(freedBytes)} was freed` : undefined,
  };
}

/** What the machine's struct pages take, in one sentence. */
export function headlineOf(machine: Machine): string {
  const { need, split, rest, freed } = clausesOf(machine);
  return `${need}${split ? `: ${split}` : ''}${rest ? `; ${rest}` : ''}${freed ? `, after ${freed}` : ''}.`;
}

/** The same, as a short sentence and a second one for the details. */
export function headlineParts(machine: Machine): { headline: string; subline: string } {
  const { need, split, rest, freed } = clausesOf(machine);
  const more = [split && `That is ${split}`, rest, freed].filter(Boolean).join('; ');
  return { headline: `${need}.`, subline: more && `${more.charAt(0).toUpperCase()}${more.slice(1)}.` };
}
