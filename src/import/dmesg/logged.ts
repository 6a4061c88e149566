// Reads the figures that a log states, so that the explanation can compare them with the model's.
import { formatBytes, formatCount, plural } from '../../core/base/format';
import { lengthOf, totalLength, union } from '../../core/base/runs';
import { alignUp, type Bytes, KiB, MiB, sum } from '../../core/base/units';
import { LIMITS } from '../../core/scenario/limits';
import type { Logged } from '../../core/scenario/types';
import { linesIn } from '../shared/lines';
import { fromHex } from '../shared/numbers';
import type { Evidence } from '../shared/types';
import { entriesOf, FIRMWARE_ENTRY } from './e820';
import type { Log } from './log';
import { BANNER, movableStarts, readMemoryLine, readZones, SPAN, spanFrom } from './messages';
import {
  cmaAreas,
  deferredRam,
  type Figure,
  hashTables,
  kfencePool,
  pageExt,
  percpuArea,
  possibleCpus,
  printkBuffer,
} from './reservations';
import { vmemmapRanges } from './sizes';

/** A `reserved` entry is left out: it may be RAM or a device's registers, and the map does not say which. */
function firmware(boot: Log): Figure {
  const ram = entriesOf(boot, FIRMWARE_ENTRY).filter(({ type }) => /^(?:usable|acpi)/.test(type));
  return { bytes: totalLength(union(ram)), lines: linesIn(ram) };
}

function crashKernel(boot: Log): Figure {
  const hits = boot.all(
    /reserving (\d{1,9})mb of (?:low )?memory at (\d{1,12})mb for crashkernel|crashkernel(?: low memory)?:? reserved:? 0x([\da-f]{1,16}) - 0x([\da-f]{1,16})/,
  );
  const ranges = hits.map(({ groups: [size, at = 0, start, end] }) =>
    size
      ? { start: BigInt(at) * MiB, end: (BigInt(at) + BigInt(size)) * MiB }
      : { start: fromHex(start), end: fromHex(end) },
  );
  return { bytes: totalLength(union(ranges)), lines: linesIn(hits) };
}

/**
 * The pool counts only if it was allocated before the `Memory:` line, because only then does it reduce the available
 * RAM there.
 */
function swiotlb(boot: Log, memoryAt: number | undefined, x86: boolean): Figure | undefined {
  const hit = boot.first(
    /software io tlb(?:: mapped)? \[mem 0x([\da-f]{1,16})-\s?0x([\da-f]{1,16})\]|software io tlb between (?:0x)?([\da-f]{1,16}) - (?:0x)?([\da-f]{1,16})/,
  );
  if (!hit) return undefined;
  // x86 allocates the pool early, but prints its range only later, from `pci_iommu_init`.
  const allocated = boot.first(/software io tlb: area num/)?.at ?? (x86 ? 0 : hit.at);
  if (memoryAt !== undefined && allocated > memoryAt) return undefined;
  // Some kernels print the last byte as the end, and others print the byte after it.
  const [start, end] = hit.groups.filter(Boolean);
  return { bytes: alignUp(fromHex(end) - fromHex(start), KiB), lines: [hit.line] };
}

function initrd(boot: Log, pageSize: Bytes): Figure | undefined {
  const range = boot.first(new RegExp(`ramdisk: ${SPAN}`));
  if (range) return { bytes: alignUp(lengthOf(spanFrom(range.groups)), pageSize), lines: [range.line] };
  const freed = boot.first(/freeing initrd memory: (\d{1,12})k/);
  return freed && { bytes: BigInt(freed.groups[0] ?? 0) * KiB, lines: [freed.line] };
}

export function readLogged(boot: Log, ramBytes: Bytes, pageSize: Bytes, x86: boolean) {
  const version = boot.first(BANNER)?.groups[1];
  const logged: Logged = { ...(version && { version }), ramBytes };
  const evidence: Evidence[] = [];
  function keep<Key extends keyof Logged>(key: Key, value: Logged[Key], text: string, lines: number[]) {
    if (lines.length === 0) return;
    logged[key] = value;
    evidence.push({ field: `logged.${key}`, text, lines });
  }
  function keepBytes(key: keyof Logged & (`${string}Bytes` | 'blockSize'), label: string, figure?: Figure) {
    if (figure && figure.bytes > 0n) keep(key, figure.bytes, `${label}: ${formatBytes(figure.bytes)}`, figure.lines);
  }

  keepBytes('firmwareBytes', "RAM in the firmware's map", firmware(boot));
  const memory = readMemoryLine(boot);
  if (memory) {
    const part = (...names: string[]) => ({
      bytes: sum(names, (name) => memory.parts.get(name) ?? 0n),
      lines: [memory.line],
    });
    keepBytes('availableBytes', 'Available at boot', { bytes: memory.available, lines: [memory.line] });
    keepBytes('reservedBytes', 'Reserved at boot', part('reserved'));
    keepBytes('imageBytes', 'Kernel image', part('code', 'rwdata', 'rodata', 'data', 'init', 'bss'));
  }
  const deferred = deferredRam(boot, memory);
  if (deferred) {
    const text = `Waiting for deferred initialisation at the Memory: line: ${formatBytes(deferred.bytes)}`;
    keep('deferredBytes', deferred.bytes, text, deferred.lines);
  }
  keepBytes('cmaBytes', 'CMA', cmaAreas(boot, memory));
  keepBytes('hashTableBytes', 'Hash tables', hashTables(boot, memory));
  keepBytes('printkBytes', 'printk buffer', printkBuffer(boot));
  keepBytes('kfenceBytes', 'KFENCE pool', kfencePool(boot));
  keepBytes('pageExtBytes', 'page_ext', pageExt(boot, memory));
  keepBytes('perCpuBytes', 'Per-CPU area of each CPU', percpuArea(boot));
  const cpus = logged.perCpuBytes === undefined ? undefined : possibleCpus(boot);
  if (cpus) keep('cpus', Number(cpus.groups[0]), `CPUs: ${cpus.groups[0]}`, [cpus.line]);
  keepBytes('crashKernelBytes', 'Crash kernel', crashKernel(boot));
  keepBytes('swiotlbBytes', 'Bounce buffers', swiotlb(boot, memory?.at, x86));
  keepBytes('initrdBytes', 'Initial RAM disk', initrd(boot, pageSize));
  const block = boot.first(/x86\/mm: memory block size: (\d{1,6})mb/);
  keepBytes(
    'blockSize',
    'Memory block size',
    block && { bytes: BigInt(block.groups[0] ?? 0) * MiB, lines: [block.line] },
  );

  const zones = readZones(boot, pageSize);
  const named = zones.map(({ name, start, end }) => ({ name, start, end }));
  // A list that an excerpt has only a part of would seem to contradict the model.
  const begins = zones[0]?.name === 'DMA' || boot.first(/zone (?:pfn )?ranges/);
  const goesOn = (items: readonly { line: number }[]) => (items.at(-1)?.line ?? 0) < boot.lastLine;
  if (begins && goesOn(zones))
    keep('zones', named, `Zones: ${zones.map(({ name }) => name).join(', ')}`, linesIn(zones));
  const movable = movableStarts(boot);
  const starts = movable.map(({ node, start }) => ({ node, start }));
  keep('movable', starts, `Zone Movable: on ${plural(starts.length, 'node')}`, linesIn(movable));
  const mapped = vmemmapRanges(boot);
  const vmemmap = union(mapped);
  if (vmemmap.length <= LIMITS.ranges) {
    const text = `vmemmap: ${formatBytes(totalLength(vmemmap))} mapped in ${plural(vmemmap.length, 'range')}`;
    keep('vmemmap', vmemmap, text, linesIn(mapped));
  }
  const holes = boot.all(/: (\d{1,12}) pages in unavailable ranges/);
  const pages = holes.reduce((total, { groups }) => total + Number(groups[0]), 0);
  if (Number.isSafeInteger(pages) && goesOn(holes)) {
    keep('unavailablePages', pages, `Pages in unavailable ranges: ${formatCount(pages)}`, linesIn(holes));
  }
  return { logged, evidence };
}
