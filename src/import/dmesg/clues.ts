// What a boot log gives away about how its kernel was built.

import { spanOf } from '../../core/base/runs';
import { type Bytes, GiB, isAligned, pow2 } from '../../core/base/units';
import { type ArchName, architectures, blockSizesOf } from '../../core/kernel/arch';
import { has, USUAL_VERSION } from '../../core/kernel/arch/releases';
import { configure } from '../../core/kernel/config';
import { blockSize } from '../../core/kernel/sizes';
import { zoneRanges } from '../../core/mm/zones';
import { nodesShiftFor } from '../../core/scenario/nodes';
import type { Bank, Kernel } from '../../core/scenario/types';
import type { Clue, Clues } from '../shared/fields';
import { fromHex } from '../shared/numbers';
import { withFirmwareClues } from './firmware';
import type { Hit, Log } from './log';
import { BANNER, readZones } from './messages';
import type { RangeList } from './ranges';
import { structPageSize, vmemmapRanges } from './sizes';

const seen = <const Value>(hit: { line: number } | undefined, value: Value, why: string) =>
  hit && { value, why, line: hit.line };

function hypervisor(log: Log, ramEnd: bigint) {
  // In `probe_memory_block_size`, only a guest has blocks below 2 GiB once RAM ends at 64 GiB or more.
  const block = ramEnd >= 64n * GiB ? log.first(/x86\/mm: memory block size: (\d{1,5})mb/) : undefined;
  // Older kernels use small blocks on bare hardware too, so a message that says "bare hardware" wins.
  const bare = log.first(/paravirtualized kernel on bare hardware/);
  if (block && !bare && block.groups[0] !== '2048')
    return seen(block, true, 'only a guest this large has blocks below 2 GiB');
  if (block?.groups[0] === '2048' && !isAligned(ramEnd, 2n * GiB)) {
    return seen(block, false, 'a guest would have smaller memory blocks');
  }
  const guest = /hypervisor detected|paravirtualized kernel on (?!bare)|due to virtualization|dmi: qemu|\bxen: \[mem/;
  return seen(log.first(guest), true, 'the kernel found one') ?? seen(bare, false, 'the kernel found bare hardware');
}

function nodesShift(log: Log, nodes: readonly number[], usual: number): Clue<number> {
  const needed = nodesShiftFor(nodes);
  const showsAll = log.first(/zone (?:pfn )?ranges/);
  if (needed === 0 && !log.first(/\bnuma\b|node_data|faking a node|policy zone/)) {
    return showsAll ? { value: 0, why: 'the log shows no sign of NUMA' } : { value: usual, why: 'not stated' };
  }
  return { value: Math.max(needed, usual), why: 'the kernel has NUMA, but does not print its limit on nodes' };
}

function lowmemEnd(log: Log, pageSize: Bytes) {
  const zones = readZones(log, pageSize);
  const high = zones.find(({ name }) => name === 'HighMem');
  const low = zones.at(-1);
  const stated = log.first(/\blow ram: 0{1,8} - ([\da-f]{1,8})\b/);
  return (
    (high && seen(high, high.start, 'the HighMem zone starts there')) ??
    (low && seen(low, low.end, `the ${low.name} zone ends there`)) ??
    seen(stated, fromHex(stated?.groups[0]), 'the kernel says so')
  );
}

function pae(log: Log) {
  const control = log.first(/\(armv7\), cr=([\da-f]{8})/);
  // proc-v7-3level.S sets the access flag bit of SCTLR, and proc-v7-2level.S clears it.
  const accessFlag = (fromHex(control?.groups[0]) & pow2(29)) !== 0n;
  return (
    seen(control, accessFlag, `the control register's access flag bit is ${accessFlag ? 'set' : 'clear'}`) ??
    seen(log.first(/max_arch_pfn = 0x1000000\b/), true, 'the kernel can address 64 GiB') ??
    seen(log.first(/max_arch_pfn = 0x100000\b/), false, 'the kernel can address only 4 GiB') ??
    seen(log.first(/non-pae kernel/), false, 'the kernel says so') ??
    seen(log.first(/nx \(execute disable\) protection: active/), true, 'NX protection needs it')
  );
}

function model(log: Log, banks: readonly Bank[], device: Hit | undefined) {
  const oneNode = banks.every(({ node }) => node === 0);
  return (
    seen(device, 'vmemmap', 'the Device zone needs it') ??
    seen(log.first(/hugetlb: [1-9]\d{0,9} kib vmemmap can be/), 'vmemmap', 'freeing HugeTLB struct pages needs it') ??
    seen(vmemmapRanges(log)[0], 'vmemmap', 'the log shows it being mapped') ??
    seen(oneNode ? log.first(/, node_mem_map \S/) : undefined, 'flatmem', 'the node has a node_mem_map')
  );
}

/** `nodes` lists the nodes that the RAM and the steps use. */
export function readClues(log: Log, arch: ArchName, list: RangeList, pageSize: Bytes, nodes: readonly number[]): Clues {
  const { wordBits, defaults, paeLabel } = architectures[arch];
  const ramEnd = spanOf(list.banks).end;
  const beyond = (limit: bigint) => (ramEnd > limit ? { line: list.lines.at(-1) ?? 0 } : undefined);
  // Only the list of zones is searched, because drivers also print the word "device".
  const zones = log.first(/zone (?:pfn )?ranges:/);
  const device = zones && log.between(zones.at, zones.at + 600).first(/\bdevice (?:empty|\[mem)/);
  const hotplug = device ?? log.first(/x86\/mm: memory block size/);
  const banner = log.first(BANNER);
  const version = banner?.groups[1];
  const clues: Clues = {
    version: seen(banner, version, 'the log’s first line names it') ?? { value: USUAL_VERSION, why: 'not stated' },
    model: model(log, list.banks, device),
    structPageSize: structPageSize(log, list.banks, pageSize, wordBits),
    nodesShift: nodesShift(log, nodes, defaults.nodesShift),
    hugetlb:
      seen(log.first(/hugetlb:? registered|hugetlb: \d/), true, 'huge page sizes are registered') ??
      (log.first(/freeing unused kernel|workingset: /) && { value: false, why: 'the log registers no huge page size' }),
    hotplug: seen(hotplug, true, device ? 'the Device zone needs it' : 'memory blocks have a size'),
    zoneDevice: seen(device, true, 'there is a Device zone') ?? seen(zones, false, 'the zones include no Device zone'),
  };
  if (wordBits === 32) clues.lowmemEnd = lowmemEnd(log, pageSize);
  if (arch === 'x86_64') {
    clues.hypervisor = hypervisor(log, ramEnd);
    clues.vaBits =
      seen(beyond(pow2(46)), 57, 'RAM beyond 64 TiB needs five-level paging') ??
      seen(log.first(/max_arch_pfn = 0x10000000000\b/), 57, 'the kernel can address 4 PiB') ??
      seen(log.first(/max_arch_pfn = 0x400000000\b/), 48, 'the kernel can address 64 TiB');
  }
  if (arch === 'arm64') {
    const fault = log.first(/\dk pages, (39|42|47|48|52)-bit vas/);
    clues.vaBits =
      seen(log.first(/detected: 52-bit virtual addressing(?! for)/), 52, 'the kernel found it in the CPU') ??
      seen(fault, Number(fault?.groups[0]), 'a fault’s report says so');
  }
  if (arch === 'riscv64') {
    const layout = (start: string) => log.first(new RegExp(`\\blowmem : 0x${start}`));
    clues.vaBits =
      seen(has({ version }, 'riscvSv48') ? undefined : banner, 39, 'this release has only Sv39') ??
      seen(log.first(/disabled 4-level and 5-level paging/), 39, 'four- and five-level paging are off') ??
      seen(layout('ffffff[de]'), 39, 'low memory is mapped where Sv39 has it') ??
      seen(layout('ffffaf8'), 48, 'low memory is mapped where Sv48 has it') ??
      seen(layout('ff6'), 57, 'low memory is mapped where Sv57 has it') ??
      seen(log.first(/disabled 5-level paging/), 48, 'five-level paging is off');
  }
  if (paeLabel) clues.pae = seen(beyond(4n * GiB), true, 'there is RAM beyond 4 GiB') ?? pae(log);
  return withFirmwareClues(log, arch, clues);
}

/** What the log's list of zones says, where `kernel` would have other DMA zones. */
export function zoneClues(log: Log, kernel: Kernel, banks: readonly Bank[], pageSize: Bytes): Clues {
  const heading = log.first(/zone (?:pfn )?ranges:/);
  const normal = heading && log.between(heading.at, heading.at + 600).first(/\bnormal (?:empty|\[mem|\w{1,15} ->)/);
  const zones = readZones(log, pageSize);
  // A list that starts above the first RAM has lost a line.
  if (!normal || !zones[0] || zones[0].start > spanOf(banks).start) return {};
  const { optionalZones = [], boardSetsDmaEnd } = architectures[kernel.arch];
  const usual = configure({ kernel, memory: banks }).zoneNames;
  function built(zone: 'DMA' | 'DMA32') {
    const listed = log.between(heading?.at, normal?.at).first(new RegExp(`\\b${zone.toLowerCase()} `)) !== undefined;
    if (!optionalZones.includes(zone) || listed === usual.includes(zone)) return undefined;
    return seen(heading, listed, `the zones ${listed ? 'include it' : 'do not include it'}`);
  }
  const clues: Clues = { zoneDma: built('DMA'), zoneDma32: built('DMA32') };
  const dma = zones.find(({ name }) => name === 'DMA');
  if (!dma || !boardSetsDmaEnd) return clues;
  const config = configure({ kernel: { ...kernel, zoneDma: true }, memory: banks });
  const expected = (zoneRanges(config)[0]?.end ?? 0n) * config.pageSize;
  return dma.end === expected ? clues : { ...clues, dmaEnd: seen(dma, dma.end, 'the DMA zone ends there') };
}

/** A platform or a CXL window can give x86-64 another size of block than the usual rule does. */
export function blockClue(log: Log, kernel: Kernel, banks: readonly Bank[]): Clues {
  const hit = log.first(/x86\/mm: memory block size: (\d{1,6})mb/);
  const size = Number(hit?.groups[0]) * 2 ** 20;
  if (!blockSizesOf(architectures[kernel.arch]).includes(size)) return {};
  const usual = blockSize(configure({ kernel, memory: banks }));
  return usual === BigInt(size) ? {} : { blockSize: seen(hit, size, 'the kernel says so') };
}
