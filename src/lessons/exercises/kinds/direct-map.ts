import { analyse } from '../../../core/analysis';
import { hex } from '../../../core/base/format';
import { directMapAddress } from '../../../core/mm/placement';
import { machine, PAGE, pfnAtMiB, sizesOf, X86_64 } from '../machines';
import type { Dice } from '../random';
import type { Posed } from '../types';

/** `virt_to_page`, for an object somewhere inside a frame. */
export function directMap(dice: Dice): Posed {
  const scenario = machine(X86_64, [
    [0n, 2048n],
    [4096n, 4096n],
  ]);
  const pfn = pfnAtMiB(4096n) + dice.between(0x11, 0xff) * 0x100n;
  const physical = pfn * PAGE + dice.between(1, 15) * 0x100n;
  const { machine: booted, trace } = analyse(scenario, { selection: pfn });
  const { config } = booted;
  const { vmemmap, structPageSize: size } = config;
  const [base, address] = [directMapAddress(config, 0n), directMapAddress(config, physical)];
  const page = trace?.page as bigint;
  return {
    title: 'From data to its struct page',
    given: [
      `x86-64 with vmemmap. ${sizesOf(scenario)}`,
      `\`vmemmap\` is ${hex(vmemmap)}, and the [[direct map]] shows physical address 0 at ${hex(base)}.`,
    ],
    question: `An object is at ${hex(address)}. What does \`virt_to_page\` give for it?`,
    answer: { form: 'address', value: page },
    mistakes: [
      { value: base + pfn * PAGE, why: 'That is the start of the frame’s data. Its `struct page` is in the vmemmap.' },
      { value: physical, why: 'That is the physical address. Go on to its PFN, and from there to the `struct page`.' },
      { value: pfn, why: 'That is the PFN. Go on to its `struct page`.' },
      { value: vmemmap + pfn, why: `You added bytes, not pages. Each \`struct page\` takes ${size} bytes.` },
      { value: vmemmap + (physical * size) / PAGE, why: 'Round down to a whole PFN before you multiply.' },
    ],
    working: [
      `\`__pa\`: ${hex(address)} − ${hex(base)} = ${hex(physical)}.`,
      `${hex(physical)} / 4 KiB, rounded down, is PFN ${hex(pfn)}.`,
      `\`pfn_to_page\`: ${hex(vmemmap)} + ${hex(pfn)} × ${size} = ${hex(page)}.`,
    ],
    screen: { scenario, view: { selection: pfn, data: true } },
  };
}
