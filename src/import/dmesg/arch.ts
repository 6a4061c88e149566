import type { ArchName } from '../../core/kernel/arch';
import type { Bank } from '../../core/scenario/types';
import type { Clue } from '../shared/fields';
import { archByLayout, likePc } from '../shared/layout';
import { atLine } from '../shared/refusals';
import { MODELLED } from '../shared/wording';
import type { Hit, Log } from './log';

/** Matches a name in the banner's release or compiler, but not in the builder's `(user@host)`. */
const banner = (names: string) =>
  new RegExp(
    String.raw`linux version \d(?:\S{0,80}?|\S{0,80} \(.{0,300}?)(?<![a-z\d])(?<!@[^\s)]{0,60})(${names})(?![a-z\d]|[^\s(]{0,30}@)`,
  );

const OTHER_BANNER = banner(
  'powerpc|ppc|s390|loongarch32|mips(?:64)?(?:el)?|sparc(?:64)?|riscv32|ia64|parisc(?:64)?|hppa(?:64)?|m68k|sh4|xtensa|microblaze(?:el)?|or1k',
);
/** These print some of the messages of `OTHERS` too, so they are looked for first. */
const LOOKALIKES: readonly [ArchName, RegExp][] = [
  [
    'ppc64',
    /(?:hash|radix)-mmu: |ppc64_pft_size|ppc64 nvram|htab_hash_mask|using (?:pseries|powernv|ps3|cell|maple) machine|vmemmap start = 0xc00(?:c|03f)|hardware name: .{1,200} (?:pseries|powernv)$/,
  ],
  ['s390x', /linux is running (?:as a z\/vm|natively|under kvm).{0,40} in 64-bit mode/],
  ['loongarch64', /64-bit loongson processor probed|\(loongson-64bit\)/],
];
const OTHERS: readonly [string, RegExp][] = [
  ['32-bit or embedded PowerPC', /using .{1,40} machine description/],
  ['31-bit s390', /linux is running .{1,60} in 31-bit mode/],
  ['32-bit LoongArch', /32-bit loongson processor probed/],
  ['MIPS', /determined physical ram map|primary instruction cache \d|cpu0 revision is: |mips: machine is/],
  ['SPARC', /promlib: |arch: sun4/],
  ['32-bit RISC-V', /\b(?:isa|isa string) ?: rv32/],
];

const RISCV = /sbi specification v|riscv: (?:base )?isa|riscv-intc|riscv_clocksource|elf_hwcap is 0x/;
const X86 =
  /bios-e8[02][01]|\bxen: (?:\[mem|0{16})|\buser: (?:\[mem|0{16})|nx \(execute disable\)|\bx86\/[a-z]{2,8}: |last_pfn = /;

const HIGHMEM = /\bhighmem (?:\[mem|empty|zone|\w{1,10} ->)|\dk highmem/;

/** Messages that only one architecture prints are tried before the banner, whose compiler may build for two. */
const SIGNS: readonly [ArchName, RegExp][] = [
  ...LOOKALIKES,
  ['arm', /cpu: .{0,60}\(armv[4-7]|memory policy: (?:ecc \w{1,8}, )?data cache/],
  ['i386', /\dmb (?:low|high)mem available|non-pae kernel|max_arch_pfn = 0x10{5,6}\b/],
  ['x86_64', /max_arch_pfn = 0x[\da-f]{9}|end_pfn_map = |\[ffffe[\da-f]{11}-ffffe[\da-f]{11}\] pmd/],
  ['riscv64', RISCV],
  [
    'arm64',
    /booting linux on physical cpu 0x[\da-f]{10} \[|aarch64 processor|started at el[12]|detected \w{4,6} i-cache on/,
  ],
  ['ppc64', banner('powerpc64(?:le)?|ppc64(?:le|el)?')],
  ['s390x', banner('s390x')],
  ['loongarch64', banner('loongarch(?:64)?|loong64')],
  ['riscv64', banner('riscv64')],
  ['arm64', banner('aarch64|arm64')],
  ['arm', banner('arm-[a-z]{1,20}|armv[5-7]l?|armv7hl|armhf|armmp')],
  ['i386', banner('i[3-6]86|(?<=\\d-)686(?=-pae|-bigmem| )')],
];

export function requireModelled(log: Log): void {
  const refuse = (name: string | undefined, { line }: Hit) =>
    atLine(line, `this kernel is for ${name}; Pageframe models ${MODELLED}`);
  if (LOOKALIKES.some(([, pattern]) => log.first(pattern))) return;
  const named = log.first(OTHER_BANNER);
  if (named) throw refuse(named.groups[0], named);
  for (const [name, pattern] of OTHERS) {
    const sign = log.first(pattern);
    if (sign) throw refuse(name, sign);
  }
  // A riscv64 compiler builds 32-bit kernels too.
  const narrow = log.first(RISCV) && log.first(/\blowmem : 0x[\da-f]{8} - /);
  if (narrow) throw refuse('32-bit RISC-V', narrow);
}

function statedArch(log: Log): { value: ArchName; line: number } | undefined {
  for (const [value, pattern] of SIGNS) {
    const sign = log.first(pattern);
    if (sign) return { value, line: sign.line };
  }
  const pc = log.first(X86);
  const arm = log.first(/booting linux on physical cpu/);
  const highMem = log.first(HIGHMEM);
  const dma32 = log.first(/\bdma32 (?:\[mem|empty|zone|\w{1,10} ->)/);
  if (highMem) return pc || arm ? { value: pc ? 'i386' : 'arm', line: highMem.line } : undefined;
  if (dma32 && (pc || arm)) return { value: pc ? 'x86_64' : 'arm64', line: dma32.line };
  const named = log.first(banner('x86_64|amd64'));
  return named && !arm ? { value: 'x86_64', line: named.line } : undefined;
}

export function readArch(log: Log, banks: readonly Bank[]): Clue<ArchName> {
  const stated = statedArch(log);
  if (stated) return { ...stated, why: 'by its boot messages' };
  const power = log.first(/top of ram: 0x/);
  if (power) return { value: 'ppc64', why: 'not stated; it is PowerPC, and nothing tells 64 bits from 32' };
  return archByLayout(likePc(banks) || log.first(X86) !== undefined, log.first(HIGHMEM) && 'with high memory');
}
