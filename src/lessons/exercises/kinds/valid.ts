import { analyse } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { runAt } from '../../../core/base/runs';
import type { Scenario } from '../../../core/scenario/types';
import { traceText } from '../../../core/words/trace';
import { I386, machine, PAGE, pfnAtMiB, place, ramOf, X86_64 } from '../machines';
import type { Dice } from '../random';
import type { Posed } from '../types';

function pose(name: string, scenario: Scenario, pfn: bigint, kernel: string, whyInvalid: string): Posed {
  const { machine, trace } = analyse(scenario, { selection: pfn });
  const valid = trace?.valid === true;
  const isRam = runAt(machine.state.ram, pfn) !== undefined;
  const whyValid = isRam
    ? 'This frame is RAM, and all RAM has a `struct page`. Multiply the PFN by the page size to see where it lies.'
    : 'Valid does not mean RAM. `pfn_valid` asks only whether there is a `struct page`, and a hole can have them.';
  return {
    title: `Is this PFN valid? ${name}`,
    given: [`${kernel} A page is 4 KiB (0x1000 bytes).`, ramOf(scenario)],
    question: `After boot, is \`pfn_valid\`(${hex(pfn)}) true?`,
    answer: { form: 'yesNo', value: valid },
    mistakes: [{ value: !valid, why: valid ? whyValid : whyInvalid }],
    working: [`PFN ${hex(pfn)} is at ${place(pfn * PAGE)}.`],
    trace: { steps: trace ? traceText(machine.config, trace).steps.slice(0, 1) : [] },
    screen: { scenario, view: { selection: pfn } },
  };
}

export function validFlat(dice: Dice): Posed {
  const second = dice.pick([256n, 384n, 512n]);
  const scenario = machine(I386, [
    [0n, 128n],
    [second, 128n],
  ]);
  // The PFN falls in the hole, in the second bank or past the end. RAM is half as likely as either of the others.
  const pfn = pfnAtMiB(dice.pick([128n, 128n, second, second + 128n, second + 128n]) + 16n * dice.between(0, 7));
  const why = 'The array ends where RAM ends, and the end is exclusive: this PFN has no entry.';
  return pose('FLATMEM', scenario, pfn, 'i386 with [[FLATMEM]], and `ARCH_PFN_OFFSET` is 0.', why);
}

export function validSparse(dice: Dice): Posed {
  const whole = 128n * dice.between(4, 12);
  const scenario = machine(X86_64, [
    [0n, whole + 32n],
    [4096n, 1024n],
  ]);
  // The PFN falls in the rest of the bank's last section, in the next section, or in RAM.
  const pfn = pfnAtMiB(
    dice.pick([whole + 48n, whole + 48n, whole + 128n, whole + 128n, 4096n]) + 16n * dice.between(0, 4),
  );
  const why = 'You counted the hole, as FLATMEM would. A [[section]] with no RAM at all gets no struct pages.';
  return pose('vmemmap', scenario, pfn, 'x86-64 with vmemmap, and a [[section]] is 128 MiB (0x8000 pages).', why);
}
