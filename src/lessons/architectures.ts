// The memory models that Kconfig offers on each of Linux 6.12's architectures.

import type { ArchName } from '../core/kernel/arch';
import type { Model } from '../core/scenario/types';

/** A model is offered always, never, or on the condition that the text gives. */
type Offer = boolean | string;

export interface ArchitectureRow {
  /** The architecture's folder in the kernel's source. */
  name: string;
  offers: Record<Model, Offer>;
  /** What a build gets if it chooses nothing. */
  usual: string;
  section?: string;
  /** Those of Pageframe's architectures that belong to it. */
  modelled: readonly ArchName[];
}

const row = (
  name: string,
  [flatmem, classic, vmemmap]: [Offer, Offer, Offer],
  usual: string,
  section?: string,
  ...modelled: ArchName[]
): ArchitectureRow => ({ name, offers: { flatmem, classic, vmemmap }, usual, section, modelled });

const onlyFlat = (name: string) => row(name, [true, false, false], 'FLATMEM');

export const ARCHITECTURE_ROWS: readonly ArchitectureRow[] = [
  row('alpha', [true, true, false], 'FLATMEM', '128 MiB'),
  onlyFlat('arc'),
  row('arm', ['not RiscPC or SA1100', 'not Footbridge', false], 'FLATMEM', '256 MiB on most boards', 'arm'),
  row('arm64', [false, false, true], 'vmemmap', '128 MiB; 512 MiB with 64 KiB pages', 'arm64'),
  onlyFlat('csky'),
  onlyFlat('hexagon'),
  row(
    'loongarch',
    ['without NUMA', true, true],
    'FLATMEM; vmemmap with NUMA, as in its defconfig',
    '512 MiB',
    'loongarch64',
  ),
  onlyFlat('m68k'),
  onlyFlat('microblaze'),
  row(
    'mips',
    ['most platforms', 'Loongson, Octeon and SGI IP27', false],
    'The platform decides',
    '256 MiB; 512 MiB with 64 KiB pages and HugeTLB',
  ),
  onlyFlat('nios2'),
  onlyFlat('openrisc'),
  row('parisc', [true, '64-bit', false], '32-bit: FLATMEM; 64-bit: classic', '128 MiB'),
  row(
    'powerpc',
    ['32-bit, or without NUMA', '64-bit', '64-bit'],
    'vmemmap on 64-bit servers or with NUMA; otherwise FLATMEM',
    '16 MiB',
    'ppc64',
  ),
  row(
    'riscv',
    ['without NUMA', 'with an MMU', '64-bit'],
    'FLATMEM; vmemmap with NUMA, and in its defconfig',
    '128 MiB',
    'riscv64',
  ),
  row('s390', [false, false, true], 'vmemmap', '256 MiB', 's390x'),
  row('sh', ['without NUMA', true, false], 'Classic', '64 MiB'),
  row('sparc', ['32-bit', '64-bit', '64-bit'], '32-bit: FLATMEM; 64-bit: vmemmap', '1 GiB'),
  onlyFlat('um'),
  row(
    'x86',
    ['32-bit without NUMA', '32-bit, or 64-bit built for four levels only', '64-bit'],
    '32-bit: FLATMEM, or classic with NUMA; 64-bit: vmemmap',
    '64 MiB; 512 MiB with PAE; 128 MiB on 64-bit',
    'x86_64',
    'i386',
  ),
  onlyFlat('xtensa'),
];
