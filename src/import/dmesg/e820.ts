// The firmware's map on x86, for a log that lacks the kernel's own list.
import { formatBytes, hex } from '../../core/base/format';
import { byStart, clip, intersect, type Range, spanOf, subtract, totalLength, union } from '../../core/base/runs';
import { alignDown, alignUp, GiB, MiB } from '../../core/base/units';
import type { Bank } from '../../core/scenario/types';
import { E820_PAGE as PAGE, TRIMMED_ON_A_PC } from '../shared/layout';
import { binaryUnit, cInteger, fromHex } from '../shared/numbers';
import { notes } from '../shared/wording';
import { type Hit, type Log, refusal } from './log';
import { SPAN, spanFrom } from './messages';
import { nodeRuns, onNodes } from './numa';
import { type RangeList, requireFewRanges } from './ranges';

const RAM = '(?:usable|system ram)';
const TYPE = String.raw`\(?(${RAM}|(?:device |soft )?reserved|acpi data|acpi nvs|unusable|persistent(?: ram)?(?: \(type \d{1,2})?|type \d{1,10})`;
/** Linux 7 renamed these types. */
const OLD_NAMES: Record<string, string> = { 'system ram': 'usable', 'device reserved': 'reserved' };
const entry = (who: string) => new RegExp(String.raw`\b(?:${who}): ${SPAN} ${TYPE}`);
export const FIRMWARE_ENTRY = entry('bios-e820|bios-e801|bios-88|xen');
export const USER_ENTRY = entry('user');
const DAMAGED = new RegExp(String.raw`\b(?:bios-e820|xen|user): (?=\[m|[\da-f]{8})(?!${SPAN} ${TYPE})`);
const TAKEN = new RegExp(String.raw`e820:? (?:remove|update)(?: range:)? ${SPAN} \(?${RAM}\)?(?!\)? ==> \(?${RAM})`);

export interface Entry extends Range, Pick<Hit, 'line' | 'at'> {
  /** The type is in lower case, with single spaces, and as Linux 6 names it. */
  type: string;
}

export const entriesOf = (log: Log, pattern: RegExp): Entry[] =>
  log.all(pattern).map(({ line, at, groups }) => {
    const type = (groups[4] ?? '').replaceAll('\n', ' ');
    return { ...spanFrom(groups), line, at, type: OLD_NAMES[type] ?? type };
  });

/** Boot options such as `memmap=` make the kernel print a second map, which replaces the first. */
export function mapInForce(boot: Log): Entry[] {
  const user = entriesOf(boot, USER_ENTRY);
  return user.length > 0 ? user : entriesOf(boot, FIRMWARE_ENTRY);
}

/** This mirrors the kernel's `memparse`. */
const memparse = (digits?: string, suffix?: string) => cInteger(digits) * binaryUnit(suffix);

/** Reads `memmap=nn!ss` from the command line, for a log that does not show the resulting map. */
export function persistentByOption(boot: Log): Entry[] {
  if (boot.first(USER_ENTRY)) return [];
  const option = /(?:memmap=|,)(0x[\da-f]{1,16}|\d{1,18})([kmgtp])?\\?!(0x[\da-f]{1,16}|\d{1,18})([kmgtp])?/;
  return boot.all(option).map(({ line, at, groups: [size, sizeUnit, from, fromUnit] }) => {
    const start = memparse(from, fromUnit);
    return { start, end: start + memparse(size, sizeUnit), line, at, type: 'persistent (type 12' };
  });
}

/** Returns the signs that a map is incomplete. */
function gapsIn(boot: Log, map: readonly Entry[], ram: readonly Range[], ellipses: readonly number[]): string[] {
  const [first, last] = [map.toSorted(byStart)[0], map.at(-1)];
  if (!first || !last) return [];
  const damaged = boot.first(DAMAGED);
  if (damaged && damaged.at < last.at) throw refusal('this e820 entry is cut short', damaged.line);
  const lastPfn = boot.first(/last_pfn = 0x([\da-f]{1,13}) max_arch_pfn/);
  const persistent = map.some(({ type }) => type.startsWith('persistent'));
  // Recent kernels count the ACPI tables in `last_pfn` too.
  const acpi = map.filter(({ type }) => type === 'acpi data');
  const [top, end] = [fromHex(lastPfn?.groups[0]) * PAGE, spanOf(union([...ram, ...acpi])).end];
  const later = boot.between(last.at);
  const goesOn = later.first(
    /nx \(execute|\bdmi\b|smbios|e820:? (?:update|remove)|_pfn|mem available|acpi: |efi: |numa|zone ranges/,
  );
  const next = later.first(/(?<=\n)./)?.line ?? last.line;
  const ellipsis = ellipses.find((line) => line > first.line && (line < last.line || (!lastPfn && line <= next)));
  return [
    first.start >= MiB && `the log begins inside the e820 map, so there may be RAM below ${hex(first.start)}`,
    lastPfn !== undefined &&
      !persistent &&
      top > alignUp(end, PAGE) &&
      `RAM ends at ${hex(top)} in line ${lastPfn.line}, above the last usable e820 entry`,
    (!goesOn || (damaged !== undefined && !lastPfn)) &&
      `the log stops inside the e820 map or at its end, after line ${last.line}, so there may be RAM above ${hex(last.end)}`,
    ellipsis !== undefined && `line ${ellipsis} stands for lines that were left out of the e820 map`,
  ].filter((gap) => gap !== false);
}

/** Drops the RAM above 4 GiB for a kernel without PAE, because the firmware's map lists it all the same. */
function reachable(list: RangeList, boot: Log): RangeList {
  if (spanOf(list.banks).end <= 4n * GiB || !boot.first(/max_arch_pfn = 0x100000\b|non-pae kernel/)) return list;
  const note = { field: 'memory', text: 'RAM: only what is below 4 GiB (the kernel has no PAE)' };
  return { ...list, banks: clip(list.banks, { start: 0n, end: 4n * GiB }), assumptions: [...list.assumptions, note] };
}

/** `listed` is what the log has of the kernel's own list. It gives the nodes where nothing else does. */
export function readFirmwareRam(
  boot: Log,
  ellipses: readonly number[],
  listed: readonly Bank[] = [],
): RangeList | undefined {
  const map = mapInForce(boot);
  if (map.length === 0) return undefined;
  const usable = map.filter(({ type }) => type === 'usable');
  const gaps = gapsIn(boot, map, union(usable), ellipses);
  if (usable.length === 0) return undefined;

  // Changes after the last `last_pfn` line come too late for memblock.
  const early = boot.between(undefined, boot.all(/last_pfn = /).at(-1)?.at ?? 0);
  const taken = union([
    ...TRIMMED_ON_A_PC,
    ...map.filter(({ type }) => type !== 'usable'),
    ...persistentByOption(boot),
    ...early.all(TAKEN).map(({ groups }) => spanFrom(groups)),
  ]);
  const ram = union(
    subtract(union(usable), taken).map(({ start, end }) => ({
      start: alignUp(start, PAGE),
      end: alignDown(end, PAGE),
    })),
  );
  const stated = nodeRuns(boot);
  const nodes = stated.length > 0 ? stated : listed;
  const banks = onNodes(ram, nodes);
  requireFewRanges(banks.length, usable.at(-1)?.line);

  const unplaced = stated.length > 0 ? totalLength(ram) - totalLength(intersect(ram, nodes)) : 0n;
  const assumptions = notes(
    'memory',
    "RAM: the e820 map's whole usable pages, less page 0 and the BIOS area (the kernel's own list is not in this log, or not whole)",
    !boot.first(USER_ENTRY) &&
      boot.first(/\bmemmap=\w{1,20}[@$#%]/) &&
      'RAM: without the effect of the boot option memmap= (the map that came of it is not in this log)',
    stated.length === 0 &&
      !boot.first(/faking a node|no numa/) &&
      `Nodes: ${listed.length > 0 ? "only those in the kernel's list" : 'one'} (the log has no SRAT ranges)`,
    unplaced > MiB && `Nodes: ${formatBytes(unplaced)} that no SRAT line covers is put on the node below it`,
  );
  const lines = usable.map(({ line }) => line);
  return reachable({ banks, lines, source: 'the e820 map', exact: false, gaps, assumptions }, boot);
}
