// Accounts for the RAM between what the firmware reported and what the kernel had available.

import { type Bytes, MiB, max, sum } from '../../base/units';
import type { Config } from '../../kernel/config';
import { bootRamBytes } from '../../kernel/sizes';
import { billOf, type Figure, partsOf } from '../../mm/bill';
import { memmapBytes } from '../../mm/memmap-bytes';
import type { State } from '../../mm/state';
import type { Logged } from '../../scenario/types';

type LoggedKind =
  'image' | 'crashKernel' | 'swiotlb' | 'initrd' | 'cma' | 'hashTables' | 'printk' | 'kfence' | 'pageExt';

export type RamPart = { bytes: Bytes } & (
  | { source: 'logged'; kind: 'withheld' | LoggedKind }
  /** Where the log does not count the CPUs, the area of one is given. */
  | { source: 'logged'; kind: 'percpu'; cpus?: number }
  | { source: 'computed'; kind: 'memoryMap'; structPageSize: Bytes }
  | { source: 'computed'; kind: 'sectionTable'; figure: Figure }
  /** `rest` includes the available RAM, because no log says how much that is. */
  | { source: 'unexplained'; kind: 'unexplained' | 'rest' }
  /** `deferred` RAM became available just after the `Memory:` line. */
  | { source: 'available'; kind: 'available' | 'deferred' }
);

/** Why an account is incomplete, or does not add up. */
export type Doubt =
  { kind: 'mapDoesNotFit' | 'ramEdited' | 'otherRam' | 'noMemoryLine' } | { kind: 'tooMuch'; excess: Bytes };

export interface RamAccount {
  /** What the firmware reported, or `givenToKernel` if the log does not say. */
  total: Bytes;
  givenToKernel: Bytes;
  parts: RamPart[];
  doubt?: Doubt;
}

export const editedSince = (config: Config, logged: Logged): boolean =>
  logged.ramBytes !== undefined && logged.ramBytes !== bootRamBytes(config);

/** The figures of a `Memory:` line miss its total by a little on any kernel, so up to a fiftieth is ignored. */
const ROUNDING_SHARE = 50n;

function deferredParts(ram: Bytes, logged: Logged): RamPart[] {
  const { availableBytes = ram, reservedBytes, cmaBytes = 0n } = logged;
  const uncounted = reservedBytes === undefined ? 0n : ram - availableBytes - reservedBytes - cmaBytes;
  const bytes = logged.deferredBytes ?? (uncounted > ram / ROUNDING_SHARE ? uncounted : 0n);
  return bytes > 0n ? [{ kind: 'deferred', bytes, source: 'available' }] : [];
}

function loggedParts(logged: Logged): RamPart[] {
  const { perCpuBytes, cpus } = logged;
  const stated: [LoggedKind, Bytes | undefined][] = [
    ['image', logged.imageBytes],
    ['crashKernel', logged.crashKernelBytes],
    ['swiotlb', logged.swiotlbBytes],
    ['initrd', logged.initrdBytes],
    ['cma', logged.cmaBytes],
    ['hashTables', logged.hashTableBytes],
    ['printk', logged.printkBytes],
    ['kfence', logged.kfenceBytes],
    ['pageExt', logged.pageExtBytes],
  ];
  const parts = stated.flatMap(([kind, bytes]): RamPart[] => (bytes ? [{ kind, bytes, source: 'logged' }] : []));
  if (perCpuBytes) parts.push({ kind: 'percpu', bytes: perCpuBytes * BigInt(cpus ?? 1), source: 'logged', cpus });
  return parts;
}

/** The table is usually too small to list, but RISC-V's 56-bit addresses need 16 MiB of root pointers. */
function tableParts(figure: Figure): RamPart[] {
  return figure.bytes < MiB ? [] : [{ kind: 'sectionTable', bytes: figure.bytes, source: 'computed', figure }];
}

/** A caller that has the bill already passes its figure for the section table, which is slow to work out again. */
export function accountForRam(
  config: Config,
  booted: State,
  given: Logged = {},
  table = partsOf(config, billOf(config)).sectionTable,
): RamAccount {
  const edited = editedSince(config, given);
  const ram = bootRamBytes(config);
  // The log's figures describe all the RAM that the kernel counted, so they cannot be taken from a part of it.
  const otherRam = (given.countedBytes ?? ram) !== ram;
  const logged = edited || otherRam ? {} : given;
  const total = max(logged.firmwareBytes ?? 0n, ram);
  // The kernel prints its `Memory:` line before HugeTLB trims the map.
  const { ramBytes } = memmapBytes(config, { ...booted, ...booted.untrimmed });
  const withheld: RamPart = { kind: 'withheld', bytes: total - ram, source: 'logged' };
  const map: RamPart = {
    kind: 'memoryMap',
    bytes: ramBytes,
    source: 'computed',
    structPageSize: config.structPageSize,
  };
  const known = [...(total > ram ? [withheld] : []), map, ...tableParts(table), ...loggedParts(logged)];
  const deferred = logged.availableBytes === undefined ? [] : deferredParts(ram, logged);
  const rest = total - sum([...known, ...deferred], (part) => part.bytes) - (logged.availableBytes ?? 0n);

  if (logged.availableBytes === undefined) {
    return {
      total,
      givenToKernel: ram,
      parts: [...known, { kind: 'rest', bytes: max(rest, 0n), source: 'unexplained' }],
      doubt: { kind: rest < 0n ? 'mapDoesNotFit' : edited ? 'ramEdited' : otherRam ? 'otherRam' : 'noMemoryLine' },
    };
  }
  return {
    total,
    givenToKernel: ram,
    parts: [
      ...known,
      { kind: 'unexplained', bytes: max(rest, 0n), source: 'unexplained' },
      { kind: 'available', bytes: logged.availableBytes, source: 'available' },
      ...deferred,
    ],
    doubt: rest < 0n ? { kind: 'tooMuch', excess: -rest } : undefined,
  };
}
