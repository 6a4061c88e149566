// A dump_page message: the PFN to trace, and what its pointer and flags say.

import { formatCount, hex } from '../../core/base/format';
import { type Pfn, pow2 } from '../../core/base/units';
import { validated } from '../../core/file/validate';
import type { ArchName } from '../../core/kernel/arch';
import { configure } from '../../core/kernel/config';
import { changeKernel } from '../../core/scenario/kernel';
import type { Scenario } from '../../core/scenario/types';
import { assumedArch, assumedMachine, assumedRam, withRamAt } from '../shared/assumed-machine';
import { atLine } from '../shared/refusals';
import type { Importer, Remarks } from '../shared/types';
import { couldBeX86, FIVE_LEVEL_BASE, guessPfn, realPointer, solveBase, X86_BASES } from './base';
import { compareFlags } from './flags';
import { type Dump, readDumps, startsDump } from './messages';

const MOST_WATCHED = 16;

function likelyArch({ pointer }: Dump): ArchName {
  if (pointer?.digits === 8) return 'i386';
  return pointer && pointer.value >= 0xffff_fc00_0000_0000n ? 'arm64' : 'x86_64';
}

/** Returns the machine with the size of struct page that the messages prove. */
function withBase(machine: Scenario, dumps: readonly Dump[], { evidence, assumptions }: Remarks): Scenario {
  const config = configure(machine);
  const solution = solveBase(dumps, config);
  if (!solution) return machine;
  const { base, size, lines } = solution;
  const isX86 = config.arch === 'x86_64';
  const kaslr = isX86 && couldBeX86(base) && !X86_BASES.includes(base) ? ', moved by KASLR' : '';
  const ours =
    base === config.vmemmap || (isX86 && base === FIVE_LEVEL_BASE) ? '' : `; the trace uses ${hex(config.vmemmap)}`;
  const here = config.model === 'vmemmap' ? ours : '; this machine has none';
  evidence.push({ field: 'vmemmap', text: `vmemmap base: ${hex(base)} (page − PFN × ${size}${kaslr})${here}`, lines });
  if (config.wordBits !== 64 || (!isX86 && X86_BASES.includes(base))) {
    assumptions.push({ field: 'page', text: "The message is from another architecture than the open machine's" });
    return machine;
  }
  const text = `Size of struct page: ${size} B (page and PFN agree with no other)`;
  evidence.push({ field: 'kernel.structPageSize', text, lines });
  const sized = changeKernel(machine, { structPageSize: Number(size) });
  if (base !== FIVE_LEVEL_BASE) return sized;
  evidence.push({ field: 'kernel.vaBits', text: 'Virtual address bits: 57 (by the vmemmap base)', lines });
  return changeKernel(sized, { vaBits: 57 });
}

function pfnOf(dump: Dump, machine: Scenario, { evidence, assumptions }: Remarks): Pfn {
  const { pfn, pointer } = dump;
  const page = realPointer(dump);
  if (pfn) {
    evidence.unshift({ field: 'watch', text: `PFN: ${hex(pfn.value)}`, lines: [pfn.line] });
    if (pointer && !page) {
      const why = pointer.digits === 8 ? 'may be hashed, and the place of mem_map is not known' : 'is hashed';
      const text = `The page pointer ${why}, so it cannot be decoded; the PFN is traced`;
      evidence.push({ field: 'page', text, lines: [pointer.line] });
    }
    return pfn.value;
  }
  const { structPageSize } = machine.kernel;
  const guess = page && guessPfn(page, configure(machine));
  if (!guess || !pointer) {
    const cause = page
      ? `${hex(page)} is not a ${structPageSize}-byte struct page in any vmemmap that this machine could have`
      : 'no page pointer that can be decoded';
    const advice = 'Paste the line with "pfn:" too, or open the boot log of its machine first';
    throw atLine(dump.line, `this message has no PFN, and ${cause}. ${advice}`);
  }
  evidence.unshift({ field: 'page', text: `struct page at ${hex(pointer.value)}`, lines: [pointer.line] });
  const text = `PFN: ${hex(guess.pfn)} (not stated; if the vmemmap is at ${hex(guess.base)}: ${guess.why})`;
  assumptions.push(
    { field: 'watch', text },
    {
      field: 'kernel.structPageSize',
      value: structPageSize,
      text: `Size of struct page: ${structPageSize} B (the PFN depends on it)`,
    },
  );
  return guess.pfn;
}

export const dumpPage: Importer = {
  format: 'dump_page',
  name: 'dump_page message',
  command: "sudo dmesg | grep -B1 -A5 ' page:'",
  description: 'a dump_page message',
  recognises: ({ lines }) => lines.some(startsDump),
  read({ lines, machine: open }, { arch, structPageSize }) {
    const dumps = readDumps(lines);
    const dump = dumps.find(({ pfn }) => pfn) ?? dumps.find(realPointer) ?? (dumps[0] as Dump);
    const remarks: Remarks = { evidence: [], assumptions: [] };
    const proven = withBase(open ?? assumedMachine(arch ?? likelyArch(dump)), dumps, remarks);
    const sized = structPageSize ? changeKernel(proven, { structPageSize }) : proven;
    const selection = pfnOf(dump, sized, remarks);

    const config = configure(sized);
    if (selection >= pow2(Math.min(config.wordBits, 64 - config.pageShift))) {
      throw atLine(dump.line, `${hex(selection)} is too large for a PFN on this machine`);
    }
    const address = selection * config.pageSize;
    const reachable = address < pow2(config.maxPhysmemBits);
    const machine = reachable ? withRamAt(sized, address, dump.owner?.value.node ?? 0) : sized;
    const pfns = [...new Set([selection, ...dumps.flatMap(({ pfn }) => pfn?.value ?? [])])];
    const watch = [...new Set([...pfns.slice(0, MOST_WATCHED), ...machine.watch])];
    const scenario = validated({ ...machine, watch });
    compareFlags(dump, selection, scenario, remarks);
    if (dumps.length > 1) {
      const text = `Of ${formatCount(dumps.length)} messages, the one at line ${dump.line} is traced`;
      remarks.assumptions.push({ field: 'page', text });
    }
    return {
      scenario,
      selection,
      piece: true,
      evidence: remarks.evidence,
      assumptions: [...assumedRam(scenario, open), ...assumedArch(scenario, open), ...remarks.assumptions],
    };
  },
};
