// The architecture that a .config is for.

import { InputError } from '../../core/base/errors';
import type { ArchName } from '../../core/kernel/arch';
import { atLine } from '../shared/refusals';
import { MODELLED } from '../shared/wording';
import type { Option, Options } from './options';

const ARCH_OPTIONS: Partial<Record<ArchName, string[]>> = {
  x86_64: ['X86_64', 'X86_5LEVEL', 'X86_64_ACPI_NUMA'],
  i386: ['X86_32', 'X86_PAE', 'HIGHMEM4G', 'HIGHMEM64G'],
  arm64: ['ARM64', 'ARM64_VA_BITS', 'ARM64_4K_PAGES', 'ARM64_16K_PAGES', 'ARM64_64K_PAGES'],
  arm: ['ARM', 'ARM_LPAE'],
  riscv64: ['RISCV', 'ARCH_RV64I'],
  ppc64: ['PPC64', 'PPC_BOOK3S_64', 'PPC_RADIX_MMU', 'PPC_64K_PAGES', 'PPC'],
  s390x: ['S390'],
  loongarch64: ['LOONGARCH'],
};
/** A header names the architecture's folder in the kernel's source. */
const FOLDERS = new Map([
  ['powerpc', 'ppc64'],
  ['s390', 's390x'],
  ['loongarch', 'loongarch64'],
]);
const OTHER_ARCHES =
  'ARCH_RV32I UML PPC32 PPC_BOOK3E_64 MIPS SPARC PARISC ALPHA IA64 M68K SUPERH XTENSA ARC CSKY MICROBLAZE OPENRISC NIOS2 HEXAGON'.split(
    ' ',
  );
export const NAMES_OF_ARCHES = [...Object.values(ARCH_OPTIONS).flat(), ...OTHER_ARCHES];

export function readArch({ get, on, header }: Options): (Omit<Option, 'value'> & { value: ArchName }) | undefined {
  const noMmu = get('MMU');
  const other = on(...OTHER_ARCHES) ?? (on('LOONGARCH') && on('32BIT')) ?? (noMmu?.value === 'n' ? noMmu : undefined);
  const refuse = (why: string, line?: number) =>
    atLine(line, `this kernel is not one that is modelled (${why}). Pageframe models ${MODELLED}, each with an MMU`);
  if (other) throw refuse(other.why, other.line);
  const [first, second] = Object.entries(ARCH_OPTIONS).flatMap(([arch, names]) => {
    const option = on(...names);
    return option ? [{ ...option, value: arch as ArchName }] : [];
  });
  if (first && second) {
    throw new InputError(`This holds two different configurations: ${first.why} and ${second.why}. Keep only one`);
  }
  // The header's `x86` and `riscv` do not tell a 32-bit kernel from a 64-bit one.
  if (first || !header || ['x86', 'riscv'].includes(header.arch)) return first;
  const why = `Linux/${header.arch}`;
  const name = FOLDERS.get(header.arch) ?? header.arch;
  if (!Object.hasOwn(ARCH_OPTIONS, name)) throw refuse(why, header.line);
  return { value: name as ArchName, why, line: header.line };
}
