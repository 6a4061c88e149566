// A running kernel's bases, from the texts that state them or give them away.

import { solveBase } from '../../core/analysis/address/bases';
import { InputError } from '../../core/base/errors';
import { same } from '../../core/base/same';
import { validated } from '../../core/file/validate';
import { architectures } from '../../core/kernel/arch';
import { BASE_NAMES } from '../../core/kernel/bases';
import { flawOf } from '../../core/scenario/flaws';
import type { Kernel, Scenario } from '../../core/scenario/types';
import { BASE_LABELS, kernelChangeText, unsolvedText } from '../../core/words/address';
import { isHashed, pairsOf, readDumps } from '../dump-page/messages';
import { assumedArch, assumedMachine, assumedRam } from '../shared/assumed-machine';
import type { Importer, Line, Remarks } from '../shared/types';
import { statedArch, statesBases, withStatedBases } from './stated';

function otherArch(machine: Scenario, lines: readonly Line[]): string | undefined {
  const arch = statedArch(lines) ?? machine.kernel.arch;
  if (arch === machine.kernel.arch) return undefined;
  return `This is from ${architectures[arch].label}, and the open machine is ${architectures[machine.kernel.arch].label}`;
}

export const kernelBases: Importer = {
  format: 'vmcoreinfo',
  name: 'vmcoreinfo',
  command: 'sudo head -c 64K /proc/kcore | strings',
  description: 'vmcoreinfo or a kernel’s KASLR bases',
  recognises: ({ lines }) => statesBases(lines),
  read({ lines, machine: open }, { arch }) {
    const machine = open ?? assumedMachine(arch ?? statedArch(lines) ?? 'x86_64');
    const clash = open && otherArch(open, lines);
    if (clash) throw new InputError(`${clash}. Open the boot log of its own machine first`);
    const remarks: Remarks = { evidence: [], assumptions: [] };
    const scenario = validated(withStatedBases(machine, lines, remarks));
    return {
      scenario,
      piece: true,
      evidence: remarks.evidence,
      assumptions: [...assumedRam(scenario, open), ...assumedArch(scenario, open), ...remarks.assumptions],
    };
  },
};

/** Takes from a text what it reveals of the open machine's addresses, and says in sentences what that changed. */
export function withBasesFrom(open: Scenario, lines: readonly Line[]): { scenario: Scenario; notes: string[] } {
  const clash = otherArch(open, lines);
  if (clash) return { scenario: open, notes: [`${clash}.`] };
  const remarks: Remarks = { evidence: [], assumptions: [] };
  const stated = withStatedBases(open, lines, remarks);
  const dumps = readDumps(lines, stated.kernel.pageSize);
  const pairs = pairsOf(dumps);
  const solved = solveBase(stated, pairs)?.scenario;
  const scenario = solved && !flawOf(solved) ? solved : stated;

  const options = Object.entries(scenario.kernel).filter(
    ([key, value]) => !same(open.kernel[key as keyof Kernel], value),
  );
  const change = kernelChangeText(Object.fromEntries(options));
  const learnt = BASE_NAMES.filter((base) => scenario.bases?.[base] !== open.bases?.[base]);
  const hashed = pairs.length === 0 && dumps.some((dump) => dump.pfn && isHashed(dump));
  const notes = [
    change && `The text shows a kernel with ${change}, so the machine now has that`,
    learnt.length > 0 &&
      `The text gives the ${learnt.map((base) => BASE_LABELS[base]).join(' and the ')}, now in use here`,
    hashed && 'Its page pointer is hashed, so it cannot be decoded',
    pairs.length > 0 && !solved && unsolvedText(stated.kernel),
    ...remarks.assumptions.map(({ text }) => text),
  ];
  return { scenario, notes: notes.flatMap((note) => (note ? `${note}.` : [])) };
}
