// Each rule of the memory model that changed between two releases of Linux. No other file compares version numbers.

import type { ArchName } from './build';

/** A kernel that names no version is this one. Released files and links rely on that. */
export const USUAL_VERSION = '6.12';

const series = (major: number, first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => `${major}.${first + index}`);

/** The releases whose rules are modelled, oldest first. */
export const RELEASES: readonly string[] = [...series(5, 4, 19), ...series(6, 0, 19), ...series(7, 0, 3)];

export const NEWEST_VERSION = RELEASES.at(-1) as string;

export const VERSION_PATTERN = /^\d{1,2}\.\d{1,3}(?:\.\d{1,4})?$/;

export interface Change {
  /** The first release that follows the new rule. */
  since: string;
  /**
   * Present where `since` is not established: the last release that was read with the old rule, and the first that was
   * read with the new one.
   */
  between?: readonly [string, string];
  /** Where the new rule is written. */
  file: string;
  /** Absent where the change is in common code. */
  arch?: ArchName;
}

const change = (since: string, between: Change['between'] | 'exact', file: string, arch?: ArchName): Change => ({
  since,
  between: between === 'exact' ? undefined : between,
  file,
  arch,
});

const ARM64_INIT = 'arch/arm64/mm/init.c';
const ARM64_MMU = 'arch/arm64/mm/mmu.c';
const ARM64_MEMORY = 'arch/arm64/include/asm/memory.h';
const PPC_RADIX = 'arch/powerpc/mm/book3s64/radix_pgtable.c';
const PAGE_FLAGS = 'include/linux/page-flags.h';

/** Each name says what holds from that release on. `words/releases.ts` has a sentence for each. */
export const CHANGES = {
  // The models on offer, and their sections
  arm64SmallSections: change('5.12', ['5.10', '5.15'], 'arch/arm64/include/asm/sparsemem.h', 'arm64'),
  arm64OnlyVmemmap: change('5.13', ['5.10', '5.15'], 'arch/arm64/Kconfig', 'arm64'),
  arm64CommonPfnValid: change('5.15', ['5.10', '5.15'], ARM64_INIT, 'arm64'),
  sectionTaint: change('5.12', ['5.10', '5.15'], 'include/linux/mmzone.h'),
  inclusiveMaxOrder: change('6.4', ['6.1', '6.6'], 'include/linux/mmzone.h'),
  loongarchPort: change('5.19', 'exact', 'arch/loongarch/Kconfig', 'loongarch64'),
  loongarchVmemmap: change('6.2', ['6.1', '6.12'], 'arch/loongarch/Kconfig', 'loongarch64'),
  s390SmallSections: change('6.15', ['6.12', '6.18'], 'arch/s390/include/asm/sparsemem.h', 's390x'),
  i386Only4GiB: change('6.15', ['6.12', '6.18'], 'arch/x86/Kconfig', 'i386'),
  x86AlwaysFiveLevels: change('6.16', ['6.12', '6.18'], 'arch/x86/Kconfig', 'x86_64'),
  widePageblockFlags: change('6.17', ['6.12', '6.18'], 'include/linux/pageblock-flags.h'),
  sparseMeansVmemmap: change('6.18', ['6.12', '6.18'], 'mm/Kconfig'),

  // Addresses and zones
  arm64ZoneDma: change('5.5', ['5.4', '5.10'], ARM64_INIT, 'arm64'),
  arm64WideZoneDma: change('5.10', ['5.4', '5.10'], ARM64_INIT, 'arm64'),
  arm64HighRamIsDma: change('5.11', ['5.10', '5.15'], ARM64_INIT, 'arm64'),
  arm64Dma32EndsAt4GiB: change('6.12', ['6.6', '6.12'], ARM64_INIT, 'arm64'),
  arm64AlignedVmemmap: change('5.11', ['5.10', '5.15'], ARM64_MEMORY, 'arm64'),
  arm64VmemmapAtTop: change('6.9', ['6.6', '6.12'], ARM64_MEMORY, 'arm64'),
  arm64Lpa2: change('6.9', ['6.6', '6.12'], 'arch/arm64/Kconfig', 'arm64'),
  riscvSv48: change('5.17', ['5.15', '6.1'], 'arch/riscv/include/asm/page.h', 'riscv64'),
  riscvSv57: change('5.18', ['5.15', '6.1'], 'arch/riscv/include/asm/page.h', 'riscv64'),
  riscvVmemmapFromRam: change('6.1', ['5.15', '6.12'], 'arch/riscv/include/asm/pgtable.h', 'riscv64'),
  riscvHugeVmemmap: change('6.8', ['6.6', '6.12'], 'arch/riscv/mm/init.c', 'riscv64'),
  riscvWideSv39: change('6.11', ['6.6', '6.12'], 'arch/riscv/include/asm/page.h', 'riscv64'),
  riscvFolioAlignedVmemmap: change('7.1', ['6.18', '7.3'], 'arch/riscv/mm/init.c', 'riscv64'),
  ppcRadixVmemmap: change('6.6', ['6.1', '6.12'], PPC_RADIX, 'ppc64'),
  ppcHugeVmemmapInRam: change('6.15', ['6.12', '7.3'], PPC_RADIX, 'ppc64'),

  // Boot
  zonesBeforeSections: change('7.0', ['6.18', '7.3'], 'mm/mm_init.c'),

  // struct page
  noSlabFlag: change('6.10', ['6.6', '6.12'], PAGE_FLAGS),
  noErrorFlag: change('6.12', ['6.6', '6.12'], PAGE_FLAGS),
  dropbehindFlag: change('6.14', ['6.12', '6.18'], PAGE_FLAGS),
  folioOwnerFields: change('6.15', ['6.12', '6.18'], 'include/linux/mm_types.h'),
  compoundInfo: change('7.1', ['6.18', '7.3'], PAGE_FLAGS),

  // HugeTLB's vmemmap optimisation
  hugetlbSharesTails: change('5.14', ['5.10', '5.15'], 'mm/hugetlb_vmemmap.c'),
  hugetlbKeepsOnePage: change('5.18', ['5.15', '6.1'], 'mm/hugetlb_vmemmap.c'),
  riscvHugetlbSharesTails: change('6.3', ['6.1', '6.12'], 'arch/riscv/Kconfig', 'riscv64'),
  hugetlbTailsPerZone: change('7.1', ['6.18', '7.3'], 'mm/hugetlb_vmemmap.c'),

  // Hotplug
  arm64HotRemove: change('5.7', ['5.4', '5.10'], 'arch/arm64/Kconfig', 'arm64'),
  x86LargeBareBlocks: change('5.9', ['5.4', '5.10'], 'arch/x86/mm/init_64.c', 'x86_64'),
  onlinePageTestsSubsection: change('5.12', ['5.10', '5.15'], 'mm/memory_hotplug.c'),
  memmapOnMemory: change('5.13', ['5.10', '5.15'], 'mm/memory_hotplug.c'),
  ppcFittedBlocks: change('6.6', ['6.1', '6.12'], 'arch/powerpc/mm/init_64.c', 'ppc64'),
  s390MemmapOnMemory: change('6.9', ['6.1', '6.12'], 'arch/s390/Kconfig', 's390x'),
  riscvHotplug: change('6.11', ['6.6', '6.12'], 'arch/riscv/Kconfig', 'riscv64'),
  blocksFromMemblock: change('6.17', ['6.12', '7.3'], 'drivers/base/node.c'),
  arm64RewritesContiguous: change('7.0', ['6.12', '7.3'], ARM64_MMU, 'arm64'),
  arm64OfflineKeepsLeaves: change('7.1', ['6.18', '7.3'], ARM64_MMU, 'arm64'),
  hotplugNeedsVmemmap: change('7.1', ['6.18', '7.3'], 'mm/Kconfig'),

  // Devices
  biasedPins: change('5.7', ['5.4', '5.10'], 'mm/gup.c'),
  compoundDevdax: change('5.17', ['5.15', '6.1'], 'include/linux/memremap.h'),
  devdaxSharesTails: change('5.19', ['5.15', '6.1'], 'mm/sparse-vmemmap.c'),
  coherentDevices: change('6.0', ['5.15', '6.1'], 'include/linux/memremap.h'),
  gpuPagesStartFree: change('6.1', ['5.15', '6.1'], 'mm/mm_init.c'),
  loongarchZoneDevice: change('6.11', ['6.1', '6.12'], 'arch/loongarch/Kconfig', 'loongarch64'),
  s390ZoneDevice: change('6.17', ['6.12', '6.18'], 'mm/Kconfig', 's390x'),
  daxPagesCounted: change('6.15', ['6.12', '6.18'], 'mm/memremap.c'),
  pinsNeedNoPagemap: change('6.17', ['6.12', '6.18'], 'mm/gup.c'),
  folioFree: change('6.19', 'exact', 'include/linux/memremap.h'),
} satisfies Record<string, Change>;

export type ChangeName = keyof typeof CHANGES;

/** A `Kernel`, a `Config`, or the figures of a log. */
interface Versioned {
  readonly version?: string;
}

export const versionOf = ({ version = USUAL_VERSION }: Versioned): string => version;

const parseRank = (version: string): number =>
  Number.parseInt(version, 10) * 1000 + Number.parseInt(version.slice(version.indexOf('.') + 1), 10);

/** Rules ask many times in each frame of a drag, so the modelled releases are parsed only once. */
const RANKS = new Map(RELEASES.map((release) => [release, parseRank(release)]));

/** A stable update, such as 6.12.3, ranks with its series. */
const rank = (version: string): number => RANKS.get(version) ?? parseRank(version);

/** Whether a kernel follows the rule that a change brought in. Where there was no change, every release does. */
export const has = (kernel: Versioned, name: ChangeName | undefined): boolean =>
  name === undefined || rank(versionOf(kernel)) >= rank(CHANGES[name].since);

/** The modelled release whose rules a kernel gets: its own, or else the nearest. */
export function rulesOf(kernel: Versioned): string {
  const own = rank(versionOf(kernel));
  return RELEASES.findLast((release) => rank(release) <= own) ?? (RELEASES[0] as string);
}

export const sameSeries = (a: Versioned, b: Versioned): boolean => rank(versionOf(a)) === rank(versionOf(b));

/** The changes that bear on an architecture, oldest first. */
export const changesOn = (arch: ArchName): ChangeName[] =>
  (Object.keys(CHANGES) as ChangeName[])
    .filter((name) => (CHANGES[name].arch ?? arch) === arch)
    .sort((a, b) => rank(CHANGES[a].since) - rank(CHANGES[b].since));

/** The changes for which it is not established on which side this kernel's release lies. */
export const unsettledFor = (kernel: Versioned & { arch: ArchName }): ChangeName[] =>
  changesOn(kernel.arch).filter((name) => {
    const { between } = CHANGES[name];
    const own = rank(versionOf(kernel));
    return between && rank(between[0]) < own && own < rank(between[1]);
  });

/** The changes that one of two kernels has and the other lacks. */
export const rulesDiffering = (a: Versioned & { arch: ArchName }, b: Versioned): ChangeName[] =>
  changesOn(a.arch).filter((name) => has(a, name) !== has(b, name));
