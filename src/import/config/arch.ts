// The architecture that a .config is for.

import { InputError } from '../../core/base/errors';
import type { ArchName } from '../../core/kernel/arch';
import { atLine } from '../shared/refusals';
import type { Option, Options } from './options';

const ARCH_OPTIONS: Partial<Record<ArchName, string[]>> = {
  x86_64: ['X86_64', 'X86_5LEVEL', 'X86_64_ACPI_NUMA'],
  i386: ['X86_32', 'X86_PAE', 'HIGHMEM4G', 'HIGHMEM64G'],
  arm64: ['ARM64', 'ARM64_VA_BITS', 'ARM64_4K_PAGES', 'ARM64_16K_PAGES', 'ARM64_64K_PAGES'],
  arm: ['ARM', 'ARM_LPAE'],
  riscv64: ['RISCV', 'ARCH_RV64I'],
};
const OTHER_ARCHES =
  'ARCH_RV32I UML PPC PPC64 PPC_64K_PAGES S390 MIPS LOONGARCH SPARC PARISC ALPHA IA64 M68K SUPERH XTENSA ARC CSKY MICROBLAZE OPENRISC NIOS2 HEXAGON'.split(
    ' ',
  );
export const NAMES_OF_ARCHES = [...Object.values(ARCH_OPTIONS).flat(), ...OTHER_ARCHES];

export function readArch({ get, on, header }: Options): (Omit<Option, 'value'> & { value: ArchName }) | undefined {
  const noMmu = get('MMU');
  const other = on(...OTHER_ARCHES) ?? (noMmu?.value === 'n' ? noMmu : undefined);
  const refuse = (why: string, line?: number) =>
    atLine(
      line,
      `this kernel is not one that is modelled (${why}). Pageframe models x86-64, i386, arm64, 32-bit ARM and RISC-V 64, each with an MMU`,
    );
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
  if (!Object.hasOwn(ARCH_OPTIONS, header.arch)) throw refuse(why, header.line);
  return { value: header.arch as ArchName, why, line: header.line };
}
