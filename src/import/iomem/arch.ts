import { formatBytes } from '../../core/base/format';
import { GiB, isAligned, MiB } from '../../core/base/units';
import type { ArchName } from '../../core/kernel/arch';
import type { Clue, Clues } from '../shared/fields';
import { likePc } from '../shared/layout';
import { type Entry, KERNEL_CODE, RAM, RESERVED } from './entries';

const X86 = /^(?:Local APIC|IOAPIC|HPET \d|PCI MMCONFIG|ACPI (?:Tables|Non-volatile)|dmar\d)/i;
const PC_ROM = /^(?:System|Video|Adapter|Extension) ROM/i;
const GUEST = /virtio|^QEMU0002|fw_cfg|vmbus|hyperv|vmwgfx|vmw_|vmxnet|vbox|^xen|bochs|qxl/i;

const insideRam = ({ parent }: Entry) => parent !== undefined && RAM.test(parent.name);

function statedArch(entries: readonly Entry[], ramEnd: bigint): Clue<ArchName> | undefined {
  const by = (value: ArchName, pattern: RegExp, test: (entry: Entry) => boolean = () => true) => {
    const entry = entries.find((each) => pattern.test(each.name) && test(each));
    return entry && { value, line: entry.line, why: `by its entry "${entry.name.slice(0, 40)}"` };
  };
  const pc = by('x86_64', PC_ROM, ({ end }) => end <= MiB) ?? by('x86_64', X86);
  return (
    // `i386_reserve_resources` adds this entry.
    by('i386', /^Video RAM area/i, () => ramEnd <= 64n * GiB) ??
    (pc && ramEnd <= 4n * GiB ? { value: pc.value, why: `a PC, ${pc.why}; nothing tells 64 bits from 32` } : pc) ??
    by('ppc64', /^\/?(?:pci@800000020|pciex@[36]\w{12})/i) ??
    by('loongarch64', /^LOON\d{4}/i) ??
    by('riscv64', /^Kernel image|\b(?:a?plic|clint|imsics?)\b|riscv/i) ??
    by('arm64', /^(?:ARMH\d|LNRO\d|GIC[DR]\b|arm-smmu-v3)/i)
  );
}

function guessedArch(entries: readonly Entry[], ram: readonly Entry[]): Clue<ArchName> {
  const guess = (value: ArchName, why: string) => ({ value, why: `not stated; ${why}` });
  const start = ram[0]?.start;
  if (start === undefined) return guess('x86_64', 'the most common');
  const reserved = entries.filter(({ name }) => RESERVED.test(name));
  const [low, high] = [ram.filter(({ end }) => end <= 256n * MiB), ram.find(({ end }) => end > 256n * MiB)];
  if (
    low.length > 0 &&
    start >= 2n * MiB &&
    start < 16n * MiB &&
    high &&
    high.start >= 2n * GiB &&
    high.start < 3n * GiB
  )
    return guess('loongarch64', 'its RAM stops at 256 MiB and goes on above 2 GiB');
  if (
    start === 0n &&
    entries.every((entry) => entry.parent || RAM.test(entry.name)) &&
    entries.some(({ name }) => KERNEL_CODE.test(name)) &&
    (ram[0]?.end ?? 0n) > 4n * GiB
  )
    return guess('s390x', 'it has RAM from 0 to beyond 4 GiB, and no device has an address');
  // `TEXT_OFFSET` is 0x8000 on 32-bit ARM and was 0x80000 on arm64, but any kernel's code can start there by chance.
  const offset = (entries.find(({ name }) => KERNEL_CODE.test(name))?.start ?? 0n) % MiB;
  if (offset === 0x8000n) return guess('arm', "by where the kernel's code starts");
  if (offset === 0x80000n && !reserved.some(({ name }) => name === 'Reserved')) {
    return guess('arm64', "by where the kernel's code starts");
  }
  const bios = reserved.some((entry) => !entry.parent && entry.start >= 0xfe00_0000n && entry.end === 4n * GiB);
  if (likePc(ram) || bios) return guess('x86_64', "it is laid out like a PC's");
  if (reserved.some(({ name }) => name === 'Reserved')) {
    return guess(start >= 2n * GiB && start <= 2n * GiB + 2n * MiB ? 'riscv64' : 'x86_64', 'by its "Reserved" entries');
  }
  if (reserved.some(insideRam)) return guess('arm64', 'it has "reserved" entries inside RAM');
  if (reserved.length === 0 && start === 4n * GiB) return guess('x86_64', 'the most common');
  const narrow = entries.every(({ end }) => end <= 4n * GiB) && entries.some(({ name }) => KERNEL_CODE.test(name));
  return narrow && reserved.length === 0
    ? guess('arm', 'it is not a PC, and every address fits in 32 bits')
    : guess('arm64', "it is laid out unlike a PC's");
}

/** `reserve_memblock_reserved_regions` rounds each reservation out to whole pages. */
function arm64PageSize(entries: readonly Entry[]): Clues {
  const reserved = entries.filter((entry) => RESERVED.test(entry.name) && insideRam(entry));
  const finer = (size: bigint) => reserved.find(({ start, end }) => !isAligned(start | end, size));
  const small = finer(16384n);
  if (small) return { pageSize: { value: 4096, line: small.line, why: 'reservations are whole pages' } };
  // The firmware's own reservations are large and aligned, so only a small one reveals the page size.
  if (reserved.length < 5 || !reserved.some(({ start, end }) => end - start <= 65536n)) return {};
  const size = finer(65536n) ? 16384n : 65536n;
  return { pageSize: { value: Number(size), why: `every reservation in RAM is a multiple of ${formatBytes(size)}` } };
}

export function readClues(entries: readonly Entry[], ram: readonly Entry[]): Clues & { arch: Clue<ArchName> } {
  const arch = statedArch(entries, ram.at(-1)?.end ?? 0n) ?? guessedArch(entries, ram);
  if (arch.value === 'arm64') return { arch, ...arm64PageSize(entries) };
  const guest = arch.value === 'x86_64' && entries.find(({ name }) => GUEST.test(name));
  return guest ? { arch, hypervisor: { value: true, line: guest.line, why: 'it has a virtual device' } } : { arch };
}
