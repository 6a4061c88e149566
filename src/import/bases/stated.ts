// Reads what vmcoreinfo, crash and an arm64 oops state about a running kernel's addresses.

import { baseIn, misfitOf, withBase } from '../../core/analysis/address/bases';
import { formatBytes, hex } from '../../core/base/format';
import { runAt, spanOf } from '../../core/base/runs';
import { alignDown, GiB, MiB, type VirtAddr } from '../../core/base/units';
import type { ArchName } from '../../core/kernel/arch';
import { sameSeries } from '../../core/kernel/arch/releases';
import type { BaseName } from '../../core/kernel/bases';
import { configure } from '../../core/kernel/config';
import { flawOf } from '../../core/scenario/flaws';
import { changeKernel, withoutBases } from '../../core/scenario/kernel';
import type { Kernel, Scenario } from '../../core/scenario/types';
import { BASE_LABELS, misfitReason } from '../../core/words/address';
import { find } from '../shared/lines';
import { fromHex } from '../shared/numbers';
import type { Line, Remarks } from '../shared/types';

const ADDRESS = String.raw`(?:0x)?([\da-f]{8,16})\b`;
/** As a person, crash's `p` and `mach`, or vmcoreinfo names a value. */
const stating = (names: string) =>
  new RegExp(String.raw`(?:${names}) ?[=:] ?(?:\$\d{1,4} = )?(?:\([\w *]{1,20}\) ?)?${ADDRESS}`, 'i');

const VMEMMAP = stating(String.raw`SYMBOL\(vmemmap\)|^vmemmap(?= =)`);
/** Only on x86-64 are the starts of the areas also their bases. */
const X86_VMEMMAP = stating(String.raw`\bvmemmap_base|KERNEL VMEMMAP BASE`);
const X86_DIRECT_MAP = stating(String.raw`\bpage_offset_base|KERNEL VIRTUAL BASE`);
const X86_VMALLOC = stating(String.raw`\bvmalloc_base|KERNEL VMALLOC BASE|NUMBER\(VMALLOC_START\)`);
const PHYS_OFFSET = /\b(?:PHYS_OFFSET\)?|memstart_addr) ?[=:] ?(?:\$\d{1,4} = )?0x([\da-f]{1,16})\b/;
const MEM_MAP = stating('^mem_map(?= =)');
const MEM_SECTION = stating(String.raw`SYMBOL\(mem_section\)`);
const VMCOREINFO = /^(?:SYMBOL\(\w{1,40}\)|SIZE\(page\)|OSRELEASE)=/;
const ARM64_TABLES = /swapper pgtable: (\d{1,2})k pages, (\d\d)-bit VAs/;
const TRANSLATED = /^([\da-f]{16}|[\da-f]{8}) ([\da-f]{1,16})$/;

const SIGNS: readonly [ArchName, RegExp][] = [
  ['x86_64', /NUMBER\((?:phys_base|pgtable_l5_enabled)\)|\b(?:vmemmap|page_offset|vmalloc)_base\b/],
  ['arm64', /NUMBER\((?:kimage_voffset|TCR_EL1_T1SZ)\)|\bPHYS_OFFSET: 0x|swapper pgtable: /],
  ['riscv64', /NUMBER\((?:phys_ram_base|va_kernel_pa_offset)\)/],
  ['ppc64', /SYMBOL\(vmemmap_list\)/],
  ['s390x', /SYMBOL\(lowcore_ptr\)/],
  ['i386', /^CONFIG_X86_PAE=y/],
];

export const statedArch = (lines: readonly Line[]): ArchName | undefined =>
  SIGNS.find(([, sign]) => find(lines, sign))?.[0];

const ANY = [VMCOREINFO, VMEMMAP, X86_VMEMMAP, X86_DIRECT_MAP, X86_VMALLOC, PHYS_OFFSET, MEM_MAP];

/** A debug build of x86-64 logs each range of the vmemmap that it maps, from the first, which starts at the base. */
function loggedVmemmap(lines: readonly Line[]) {
  const first = addressIn(lines, /^\[(f[\da-f]{15})-f[\da-f]{15}\] PMD ->/);
  const isUsual = first && /^(?:ffffe[a2]|ffd400)00/.test(first.address.toString(16));
  return first && !isUsual && first.address % GiB === 0n ? first : undefined;
}

const statesOne = ({ text }: Line) =>
  text === 'VIRTUAL PHYSICAL' || (/[=:]/.test(text) && ANY.some((pattern) => pattern.test(text)));

export const statesBases = (lines: readonly Line[]): boolean =>
  lines.some(statesOne) || loggedVmemmap(lines) !== undefined;

function addressIn(lines: readonly Line[], ...patterns: RegExp[]) {
  const hit = patterns.map((pattern) => find(lines, pattern)).find(Boolean);
  return hit && { address: fromHex(hit.groups[0] as string), line: hit.line };
}

/** The options that decide where the maps can be, and how a pointer into them is counted. */
function withOptions(machine: Scenario, lines: readonly Line[], { evidence }: Remarks): Scenario {
  let scenario = machine;
  function set<Key extends keyof Kernel>(key: Key, line: number | undefined, value: Kernel[Key], text: string) {
    if (line === undefined) return;
    const unchanged = key === 'version' && sameSeries(scenario.kernel, { version: `${value}` });
    const changed = unchanged ? scenario : changeKernel(scenario, { [key]: value });
    if (flawOf(changed)) return;
    scenario = changed;
    evidence.push({ field: `kernel.${key}`, text, lines: [line] });
  }
  const number = (pattern: RegExp) => {
    const hit = find(lines, pattern);
    return [hit?.line, Number(hit?.groups[0] ?? 0)] as const;
  };
  const { arch } = machine.kernel;
  const tables = arch === 'arm64' ? find(lines, ARM64_TABLES) : undefined;
  const release =
    find(lines, /^OSRELEASE=(\d{1,2}\.\d{1,3})\b/) ??
    (tables && find(lines, /(?:Not tainted|Tainted: [A-Z ]{1,30}) (\d{1,2}\.\d{1,3})\b/));
  set('version', release?.line, release?.groups[0], `Version: Linux ${release?.groups[0]}`);
  const [pageLine, pageSize] = tables ? [tables.line, Number(tables.groups[0]) * 1024] : number(/^PAGESIZE=(\d{1,6})$/);
  set('pageSize', pageLine, pageSize, `Page size: ${formatBytes(BigInt(pageSize))}`);
  const [sizeLine, size] = number(/^SIZE\(page\)=(\d{1,3})$/);
  set('structPageSize', sizeLine, size, `Size of struct page: ${size} B`);

  const x86 = arch === 'x86_64' && addressIn(lines, VMEMMAP, X86_VMEMMAP, X86_DIRECT_MAP, MEM_SECTION);
  const [bitsLine, bits] = x86
    ? [x86.address >> 56n === 0xffn ? x86.line : undefined, x86.address < 0xffff_8000_0000_0000n ? 57 : 48]
    : tables
      ? [tables.line, Number(tables.groups[1])]
      : number(/^NUMBER\(VA_BITS\)=(\d\d)$/);
  // With five levels the vmemmap can also lie where four levels have it, so only a lower address proves anything.
  const [levelsLine, five] = number(/^NUMBER\(pgtable_l5_enabled\)=(\d)$/);
  if (levelsLine) set('vaBits', levelsLine, five ? 57 : 48, `Virtual address bits: ${five ? 57 : 48}`);
  else if (!x86 || bits === 57) set('vaBits', bitsLine, bits, `Virtual address bits: ${bits}`);
  return scenario;
}

/** How far below the end of RAM boot's early allocations are looked for. */
const EARLY_ALLOCATIONS = 256n * MiB;

/**
 * x86-64's vmcoreinfo leaves `page_offset_base` out. But the section table is in the direct map, whose base is aligned
 * to 1 GiB, and memblock takes that table from the top of RAM.
 */
function directMapBySectionTable(scenario: Scenario, table: VirtAddr): VirtAddr | undefined {
  const { bootRam, pageSize } = configure(scenario);
  const top = spanOf(bootRam).end * pageSize;
  const physical = [0n, GiB]
    .map((less) => alignDown(top, GiB) - less + (table % GiB))
    .find((address) => address < top && top - address <= EARLY_ALLOCATIONS && runAt(bootRam, address / pageSize));
  return physical === undefined ? undefined : table - physical;
}

/** The direct map's base by the row that crash's `vtop` or `ptov` prints, which may be about any other address too. */
function translated(lines: readonly Line[]) {
  const row = lines[lines.findIndex(({ text }) => text === 'VIRTUAL PHYSICAL') + 1 || lines.length];
  const [, virtual, physical = ''] = TRANSLATED.exec(row?.text ?? '') ?? [];
  return row && virtual ? { address: fromHex(virtual) - fromHex(physical), line: row.number } : undefined;
}

/** A base is given only in the evidence, because the assumptions are printed in reports. */
export function withStatedBases(machine: Scenario, lines: readonly Line[], remarks: Remarks): Scenario {
  let scenario = withOptions(machine, lines, remarks);
  function take(base: BaseName, said: { address: VirtAddr; line: number } | undefined): boolean {
    if (!said) return false;
    const misfit = misfitOf(scenario, base, said.address);
    const field = `bases.${base}`;
    if (misfit) {
      remarks.assumptions.push({
        field,
        text: `The stated ${BASE_LABELS[base]} is not used: it ${misfitReason(misfit)}`,
      });
      return false;
    }
    scenario = withBase(scenario, base, said.address);
    remarks.evidence.push({ field, text: `The ${BASE_LABELS[base]}: ${hex(said.address)}`, lines: [said.line] });
    return true;
  }
  const { arch, model } = scenario.kernel;
  const onX86 = (pattern: RegExp) => (arch === 'x86_64' ? [pattern] : []);
  if (model === 'vmemmap') take('vmemmap', addressIn(lines, VMEMMAP, ...onX86(X86_VMEMMAP)) ?? loggedVmemmap(lines));
  take('vmalloc', addressIn(lines, ...onX86(X86_VMALLOC)));
  const memstart = arch === 'arm64' && addressIn(lines, PHYS_OFFSET);
  if (memstart) {
    const { start } = configure(withoutBases(scenario)).linearMap;
    take('directMap', { ...memstart, address: BigInt.asUintN(64, start - memstart.address) });
  }
  const row = translated(lines);
  const fits = (address?: VirtAddr) => address !== undefined && !misfitOf(scenario, 'directMap', address);
  const known = take('directMap', addressIn(lines, ...onX86(X86_DIRECT_MAP)) ?? (fits(row?.address) ? row : undefined));
  if (model === 'flatmem') take('memMap', addressIn(lines, MEM_MAP));

  const table = arch === 'x86_64' && !known && !scenario.bases?.directMap && addressIn(lines, MEM_SECTION);
  const inferred = table ? directMapBySectionTable(scenario, table.address) : undefined;
  if (fits(inferred) && inferred !== baseIn(configure(scenario), 'directMap')) {
    scenario = withBase(scenario, 'directMap', inferred);
    const text = 'The direct map’s base is inferred: mem_section is taken to lie at the top of this machine’s RAM';
    remarks.assumptions.push({ field: 'bases.directMap', text });
  }
  return scenario;
}
