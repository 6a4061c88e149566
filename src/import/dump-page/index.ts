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
import { guessPfn, withSolvedBase } from './base';
import { compareFlags } from './flags';
import { type Dump, isHashed, readDumps, startsDump } from './messages';

const MOST_WATCHED = 16;

function likelyArch({ pointer }: Dump): ArchName {
  if (pointer?.digits === 8) return 'i386';
  if (pointer && pointer.value >> 52n === 0xc00n) return 'ppc64';
  return pointer && pointer.value >= 0xffff_fc00_0000_0000n ? 'arm64' : 'x86_64';
}

/** Gives the PFN, and the machine under which it holds. */
function pfnOf(dump: Dump, scenario: Scenario, { evidence, assumptions }: Remarks): { pfn: Pfn; scenario: Scenario } {
  const { pfn, pointer } = dump;
  if (pfn) {
    evidence.unshift({ field: 'watch', text: `PFN: ${hex(pfn.value)}`, lines: [pfn.line] });
    if (pointer && isHashed(dump)) {
      const text = 'The page pointer is hashed, so it cannot be decoded; the PFN is traced';
      evidence.push({ field: 'page', text, lines: [pointer.line] });
    }
    return { pfn: pfn.value, scenario };
  }
  const page = isHashed(dump) ? undefined : pointer?.value;
  const guess = page && guessPfn(page, scenario);
  if (!guess || !pointer) {
    const cause = page
      ? `${hex(page)} is not a ${scenario.kernel.structPageSize}-byte struct page in any vmemmap that this machine could have`
      : isHashed(dump)
        ? 'its page pointer is hashed'
        : 'no page pointer that can be decoded';
    const advice = 'Paste the line with "pfn:" too, or open the boot log of its machine first';
    throw atLine(dump.line, `this message has no PFN, and ${cause}. ${advice}`);
  }
  const { structPageSize } = guess.scenario.kernel;
  evidence.unshift({ field: 'page', text: `struct page at ${hex(pointer.value)}`, lines: [pointer.line] });
  assumptions.push(
    { field: 'watch', text: `PFN: ${hex(guess.pfn)} (not stated; worked out from the pointer ${guess.why})` },
    {
      field: 'kernel.structPageSize',
      value: structPageSize,
      text: `Size of struct page: ${structPageSize} B (the PFN depends on it)`,
    },
  );
  return guess;
}

export const dumpPage: Importer = {
  format: 'dump_page',
  name: 'dump_page message',
  command: "sudo dmesg | grep -B1 -A5 ' page:'",
  description: 'a dump_page message or rows of crash’s kmem -p',
  recognises: ({ lines }) => lines.some(startsDump),
  read({ lines, machine: open }, { arch, structPageSize }) {
    const dumps = readDumps(lines, open?.kernel.pageSize ?? 4096);
    const dump =
      dumps.find(({ pfn }) => pfn) ?? dumps.find((each) => each.pointer && !isHashed(each)) ?? (dumps[0] as Dump);
    const remarks: Remarks = { evidence: [], assumptions: [] };
    const proven = withSolvedBase(open ?? assumedMachine(arch ?? likelyArch(dump)), dumps, remarks);
    const corrected = structPageSize ? changeKernel(proven, { structPageSize }) : proven;
    const { pfn: selection, scenario: sized } = pfnOf(dump, corrected, remarks);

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
