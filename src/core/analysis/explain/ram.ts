// Where did my RAM go: from what the firmware reported to what the kernel had available.

import { formatBytes } from '../../base/format';
import { type Bytes, MiB, max, sum } from '../../base/units';
import type { Config } from '../../kernel/config';
import { bootRamBytes } from '../../kernel/sizes';
import { billOf, partsOf } from '../../mm/bill';
import { memmapBytes } from '../../mm/memmap-bytes';
import type { State } from '../../mm/state';
import type { Logged } from '../../scenario/types';
import { arithmeticOf } from '../../words/cost';

export interface RamPart {
  label: string;
  bytes: Bytes;
  source: 'computed' | 'logged' | 'unexplained' | 'available';
  /** Its arithmetic or its origin. */
  how: string;
}

export interface RamAccount {
  total: Bytes;
  /** What the total is. */
  totalLabel: string;
  /** They add up to the total, unless `note` says that they cannot. */
  parts: RamPart[];
  note?: string;
}

export const editedSince = (config: Config, logged: Logged): boolean =>
  logged.ramBytes !== undefined && logged.ramBytes !== bootRamBytes(config);

/** The `Memory:` line's own figures can miss its total by a little on any kernel. */
const ROUNDING_SHARE = 50n;

function loggedParts(ram: Bytes, logged: Logged): RamPart[] {
  const { availableBytes = ram, reservedBytes, cmaBytes = 0n } = logged;
  const uncounted = reservedBytes === undefined ? 0n : ram - availableBytes - reservedBytes - cmaBytes;
  const stated: [string, Bytes | undefined, string][] = [
    ['Kernel image', logged.imageBytes, 'Code, data, init and bss in the `Memory:` line.'],
    ['Crash kernel', logged.crashKernelBytes, 'Set aside by the boot option `crashkernel=`.'],
    ['Bounce buffers', logged.swiotlbBytes, 'The software IO TLB, for devices that cannot reach all of RAM.'],
    ['Initial RAM disk', logged.initrdBytes, 'The `RAMDISK` range. It is freed later in boot.'],
    ['CMA', logged.cmaBytes, 'Kept for large contiguous buffers. Movable pages can use it once boot is over.'],
    [
      'Not initialised yet',
      uncounted > ram / ROUNDING_SHARE ? uncounted : undefined,
      'Neither available nor reserved: this kernel printed its `Memory:` line before deferred initialisation. It became available later.',
    ],
  ];
  return stated.flatMap(([label, bytes, how]): RamPart[] => (bytes ? [{ label, bytes, source: 'logged', how }] : []));
}

/** Usually a few pages, but RISC-V's 56-bit addresses need 16 MiB of root pointers. */
function tableParts(config: Config): RamPart[] {
  const figure = partsOf(config, billOf(config)).sectionTable;
  const { bytes } = figure;
  return bytes < MiB ? [] : [{ label: 'Section table', bytes, source: 'computed', how: arithmeticOf(figure) }];
}

export function accountForRam(config: Config, booted: State, given: Logged = {}): RamAccount {
  const edited = editedSince(config, given);
  const logged = edited ? {} : given;
  const ram = bootRamBytes(config);
  const total = max(logged.firmwareBytes ?? 0n, ram);
  const { ramBytes } = memmapBytes(config, booted);
  const withheld: RamPart = {
    label: 'Never given to the kernel',
    bytes: total - ram,
    source: 'logged',
    how: `The firmware's ${formatBytes(total)} less the ${formatBytes(ram)} in the kernel's own ranges: firmware tables, and whatever a boot option took out.`,
  };
  const map: RamPart = {
    label: 'Memory map',
    bytes: ramBytes,
    source: 'computed',
    how: `Struct pages of ${config.structPageSize} bytes, for RAM and for the holes that this model covers.`,
  };
  const known = [...(total > ram ? [withheld] : []), map, ...tableParts(config), ...loggedParts(ram, logged)];
  const rest = total - sum(known, (part) => part.bytes) - (logged.availableBytes ?? 0n);
  const account = { total, totalLabel: total > ram ? 'reported by the firmware' : 'given to the kernel' };

  if (logged.availableBytes === undefined) {
    const how = 'The kernel image and other early allocations come out of this too.';
    const why = edited
      ? 'The RAM has been edited since its log was read'
      : "No log's `Memory:` line came with this machine";
    const note = rest < 0n ? 'The memory map does not fit in the RAM.' : `${why}, so what was available is not known.`;
    return {
      ...account,
      parts: [...known, { label: 'All the rest', bytes: max(rest, 0n), source: 'unexplained', how }],
      note,
    };
  }
  const how =
    'What is left over: hash tables, per-CPU areas, page tables, reserved regions and other early allocations.';
  return {
    ...account,
    parts: [
      ...known,
      { label: 'Not explained', bytes: max(rest, 0n), source: 'unexplained', how },
      {
        label: 'Available',
        bytes: logged.availableBytes,
        source: 'available',
        how: 'The first figure in the `Memory:` line.',
      },
    ],
    note:
      rest < 0n
        ? `These add up to ${formatBytes(-rest)} too much. The model or the size of \`struct page\` may not be this kernel's, or a part was set aside after the \`Memory:\` line.`
        : undefined,
  };
}
