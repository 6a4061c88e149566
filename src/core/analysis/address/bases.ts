// Which bases a kernel can have, and what a struct page with a known PFN reveals of them.

import { spanOf } from '../../base/runs';
import {
  alignDown,
  alignUp,
  type Bytes,
  divUp,
  GiB,
  isAligned,
  KiB,
  MiB,
  type Pfn,
  pow2,
  TiB,
  type VirtAddr,
} from '../../base/units';
import { BASE_NAMES, type BaseName, type Bases, OLD_DIRECT_MAP } from '../../kernel/bases';
import { type Config, configure } from '../../kernel/config';
import { allocateFlatArray, statedFlatArray } from '../../mm/flatmem';
import { directMapAddress, directMapped, lowRam } from '../../mm/placement';
import { changeKernel, withoutBases, withoutSecrets } from '../../scenario/kernel';
import type { Kernel, Scenario } from '../../scenario/types';
import { otherKernels } from './layouts';

export type Misfit = { base: BaseName } & (
  | { cause: 'fixed'; usual?: VirtAddr }
  | { cause: 'unaligned'; alignment: Bytes }
  | { cause: 'outOfRange'; low: VirtAddr; high: VirtAddr }
  | { cause: 'notInLowMemory' }
);

export const CPU_ENTRY_AREA_BASE = 0xffff_fe00_0000_0000n;

/** x86-64's vmemmap was here before Linux 2.6.30. */
export const OLD_VMEMMAP = 0xffff_e200_0000_0000n;

/** `PAGE_OFFSET` under each `VMSPLIT` option of a 32-bit kernel. */
export const SPLITS = [0xc000_0000n, 0x8000_0000n, 0xb000_0000n, 0x7800_0000n, 0x4000_0000n];

/** `VMALLOC_SIZE_TB` */
export const x86VmallocSize = ({ vaBits }: Kernel): Bytes => (vaBits === 57 ? 12800n : 32n) * TiB;

const usualConfig = (scenario: Scenario) => configure(withoutBases(scenario));

/** A base's value in a configuration. */
export function baseIn(config: Config, base: BaseName): VirtAddr | undefined {
  if (base === 'vmemmap') return BigInt.asUintN(config.wordBits, config.vmemmap);
  if (base === 'directMap') return BigInt.asUintN(config.wordBits, directMapAddress(config, 0n));
  if (base === 'memMap' || config.arch !== 'x86_64') return config.bases[base];
  return config.bases.vmalloc ?? (config.vaBits === 57 ? 0xffa0_0000_0000_0000n : 0xffff_c900_0000_0000n);
}

/** From Linux 4.7 to 5.3, arm64's linear map was the upper half of the kernel's addresses, with the vmemmap just below. */
export function oldArm64Bases(scenario: Scenario): Pick<Required<Bases>, 'directMap' | 'vmemmap'> {
  const { vaBits, pageSize, structPageSize, linearMap } = usualConfig(scenario);
  const half = pow2(vaBits - 1);
  const start = pow2(64) - half;
  return {
    directMap: start - linearMap.origin,
    vmemmap: start - ((half + linearMap.origin) / pageSize) * structPageSize,
  };
}

/** A base is `origin` plus a multiple of `step`, from `low` to `high`. */
interface Freedom {
  origin: VirtAddr;
  step: Bytes;
  low: VirtAddr;
  high: VirtAddr;
}

/** `kernel_randomize_memory` lays out the direct map, vmalloc and the vmemmap in that order, each at least 1 TiB. */
function x86Freedom(kernel: Kernel, base: BaseName): Freedom {
  const first = kernel.vaBits === 57 ? 0xff10_0000_0000_0000n : OLD_DIRECT_MAP;
  const order = ['directMap', 'vmalloc', 'vmemmap'];
  const sizes = [TiB, x86VmallocSize(kernel), TiB];
  const below = sizes.slice(0, order.indexOf(base)).reduce((all, size) => all + size, 0n);
  const above = sizes.reduce((all, size) => all + size) - below;
  return { origin: 0n, step: GiB, low: first + below, high: CPU_ENTRY_AREA_BASE - above };
}

/** `arm64_memblock_init` lowers `memstart_addr`, which moves both maps, as far as leaves the end of RAM mapped. */
function arm64Freedom(usual: Config, base: 'vmemmap' | 'directMap'): Freedom {
  const { pageSize, structPageSize, linearMap, linearMapSize = 0n } = usual;
  const ram = spanOf(usual.bootRam).end * pageSize - linearMap.origin;
  const scaled = (bytes: Bytes) => (base === 'vmemmap' ? (bytes / pageSize) * structPageSize : bytes);
  const origin = baseIn(usual, base) as VirtAddr;
  const step = scaled(pageSize === 64n * KiB ? 512n * MiB : GiB);
  return { origin, step, low: origin - scaled(ram - pageSize), high: origin + scaled(linearMapSize - ram) };
}

function freedomOf({ kernel }: Scenario, usual: Config, base: Exclude<BaseName, 'memMap'>): Freedom | undefined {
  const { arch } = kernel;
  if (arch === 'x86_64') return x86Freedom(kernel, base);
  if (base === 'vmalloc') return undefined;
  if (arch === 'arm64') return arm64Freedom(usual, base);
  // `setup_kernel_memory_layout` places both at boot, under the top of an address space of up to four levels.
  if (arch === 's390x') return { origin: 0n, step: base === 'vmemmap' ? 2n * GiB : MiB, low: 0n, high: pow2(53) };
  // The vmemmap follows vmalloc, whose size depends on the processor's width of address.
  if (arch === 'loongarch64' && base === 'vmemmap') {
    return { origin: 0n, step: 2n * MiB, low: 0xffff_0000_0000_0000n, high: pow2(64) - GiB };
  }
  return undefined;
}

/** memblock aligns the array to a cache line, which is 32 bytes or more. */
const ARRAY_ALIGNMENT = 32n;

function memMapMisfit(scenario: Scenario, memMap: VirtAddr): Misfit | undefined {
  const base = 'memMap';
  const config = configure({ ...scenario, bases: { ...scenario.bases, memMap } });
  const first = statedFlatArray(config);
  if (first === undefined) return { base, cause: 'notInLowMemory' };
  const { start, end } = allocateFlatArray(config);
  const last = first + (end - start) * config.structPageSize - 1n;
  if (last / config.pageSize >= spanOf(lowRam(config)).end) return { base, cause: 'notInLowMemory' };
  return isAligned(first, ARRAY_ALIGNMENT) ? undefined : { base, cause: 'unaligned', alignment: ARRAY_ALIGNMENT };
}

/** Why this machine's kernel cannot have a base at this address. */
export function misfitOf(scenario: Scenario, base: BaseName, address: VirtAddr): Misfit | undefined {
  if (base === 'memMap') return memMapMisfit(scenario, address);
  const config = usualConfig(scenario);
  const usual = baseIn(config, base);
  if (address === usual) return undefined;
  if (config.arch === 'arm64' && base !== 'vmalloc' && address === oldArm64Bases(scenario)[base]) return undefined;
  if (base === 'directMap' && config.wordBits === 32 && config.arch !== 'toy') {
    if (SPLITS.includes(BigInt.asUintN(32, address + config.linearMap.origin))) return undefined;
  }
  const freedom = freedomOf(scenario, config, base);
  if (!freedom) return { base, cause: 'fixed', usual };
  const { origin, step, low, high } = freedom;
  if (address < low || address > high) return { base, cause: 'outOfRange', low, high };
  return isAligned(address - origin, step) ? undefined : { base, cause: 'unaligned', alignment: step };
}

export const misfitsOf = (scenario: Scenario): Misfit[] =>
  BASE_NAMES.flatMap((base) => {
    const address = scenario.bases?.[base];
    return (address !== undefined && misfitOf(scenario, base, address)) || [];
  });

/** The bases that mean something on this machine. */
export function basesOffered(scenario: Scenario): BaseName[] {
  const config = usualConfig(scenario);
  const { arch, model, wordBits } = config;
  if (arch === 'toy') return [];
  const moves = (base: 'vmemmap' | 'directMap') => freedomOf(scenario, config, base) !== undefined;
  const offered = {
    vmemmap: model === 'vmemmap' && moves('vmemmap'),
    directMap: wordBits === 32 || moves('directMap'),
    vmalloc: arch === 'x86_64',
    memMap: model === 'flatmem',
  };
  return BASE_NAMES.filter((base) => offered[base]);
}

/** On arm64 one variable places both maps, so either gives the other. */
function tied(scenario: Scenario, base: BaseName, address: VirtAddr | undefined): Bases {
  const usual = usualConfig(scenario);
  if (usual.arch !== 'arm64' || (base !== 'vmemmap' && base !== 'directMap')) return { [base]: address };
  if (address === undefined) return { vmemmap: undefined, directMap: undefined };
  const old = oldArm64Bases(scenario);
  if (address === old[base]) return old;
  const { pageSize, structPageSize, vmemmap } = usual;
  const directMap = baseIn(usual, 'directMap') as VirtAddr;
  const pages = base === 'vmemmap' ? (address - vmemmap) / structPageSize : (address - directMap) / pageSize;
  return { vmemmap: vmemmap + pages * structPageSize, directMap: directMap + pages * pageSize };
}

/** Sets a base that fits, or forgets one. Only a base that has moved is kept, and a new one is not yet shared. */
export function withBase(scenario: Scenario, base: BaseName, address: VirtAddr | undefined): Scenario {
  if (scenario.bases?.[base] === address) return scenario;
  const usual = usualConfig(scenario);
  const all: Bases = { ...scenario.bases, ...tied(scenario, base, address) };
  const moved = BASE_NAMES.filter((name) => all[name] !== undefined && all[name] !== baseIn(usual, name));
  if (moved.length === 0) return scenario.bases ? withoutBases(withoutSecrets(scenario)) : scenario;
  return { ...scenario, bases: Object.fromEntries(moved.map((name) => [name, all[name]])) };
}

/** Completes the bases of a file that gives only one of arm64's two. */
export function withTiedBases(scenario: Scenario): Scenario {
  const { bases } = scenario;
  const given = (['vmemmap', 'directMap'] as const).find((base) => bases?.[base] !== undefined);
  return given ? { ...scenario, bases: { ...tied(scenario, given, bases?.[given]), ...bases } } : scenario;
}

/** The struct pages of 256 GiB of RAM. With more, a pointer has too many readings to list. */
const LARGEST_GUESSED_MAP = 4n * GiB;

/**
 * x86-64's KASLR aligns the vmemmap to 1 GiB, so it starts at one of the few boundaries below any of its pages. There is
 * only one where RAM ends below 64 GiB.
 */
export function vmemmapsBelow(scenario: Scenario, page: VirtAddr): Scenario[] {
  const { arch, bootRam, structPageSize, bases } = configure(scenario);
  const size = spanOf(bootRam).end * structPageSize;
  if (arch !== 'x86_64' || bases.vmemmap || size > LARGEST_GUESSED_MAP) return [];
  return Array.from({ length: Number(divUp(size, GiB)) }, (_, index) => alignDown(page, GiB) - BigInt(index) * GiB)
    .filter((base) => !misfitOf(scenario, 'vmemmap', base))
    .map((base) => withBase(scenario, 'vmemmap', base));
}

export interface Pair {
  page: VirtAddr;
  pfn: Pfn;
}

export interface Solved {
  scenario: Scenario;
  base: 'vmemmap' | 'memMap';
  address: VirtAddr;
}

const sizesFor = ({ structPageSize }: Kernel, wordBits: number) => [
  ...new Set([structPageSize, ...(wordBits === 64 ? [64, 56, 72, 80, 88, 96] : [32, 36, 40, 44, 48])]),
];

/** The one base that every pair agrees with, if the struct pages have this size. */
function commonBase(pairs: readonly Pair[], size: number): VirtAddr | undefined {
  const [first, ...others] = pairs.map(({ page, pfn }) => page - pfn * BigInt(size));
  return others.every((base) => base === first) ? first : undefined;
}

/** A base that some layout has without KASLR is no coincidence, so it wins over one that KASLR merely could give. */
function solveVmemmap(scenario: Scenario, pairs: readonly Pair[]): Solved | undefined {
  const candidates = sizesFor(scenario.kernel, 64).flatMap((structPageSize) => {
    const address = commonBase(pairs, structPageSize);
    if (address === undefined) return [];
    const sized = changeKernel(scenario, { structPageSize });
    const changes = otherKernels(sized.kernel).filter(({ pageSize }) => !pageSize);
    return [sized, ...changes.map((change) => changeKernel(sized, change))].map((each) => ({ each, address }));
  });
  const found =
    candidates.find(({ each, address }) => address === each.bases?.vmemmap || address === usualConfig(each).vmemmap) ??
    candidates.find(({ each, address }) => each.kernel.arch === 'arm64' && address === oldArm64Bases(each).vmemmap) ??
    candidates.find(({ each, address }) => !misfitOf(each, 'vmemmap', address));
  return found && { scenario: withBase(found.each, 'vmemmap', found.address), base: 'vmemmap', address: found.address };
}

/** The least that a 32-bit kernel keeps above low memory, for vmalloc and the fixed mappings. */
const LEAST_VMALLOC = 16n * MiB;

/** Where low memory ends depends on the build, so unless that is known it may reach as far as the array does. */
function withLowMemoryFor(scenario: Scenario, memMap: VirtAddr): Scenario {
  const config = configure(scenario);
  const end = memMap + (allocateFlatArray(config).end - config.archPfnOffset) * config.structPageSize;
  if (scenario.kernel.lowmemEnd !== undefined || memMap < config.linearMap.start || end > pow2(32) - LEAST_VMALLOC)
    return scenario;
  return changeKernel(scenario, { lowmemEnd: alignUp(directMapped(config, end), 2n * MiB) });
}

/**
 * A hashed pointer looks like any other on 32 bits. So another size of struct page or another `PAGE_OFFSET` is believed
 * only if the array then starts on a page boundary, or a second page agrees.
 */
function solveMemMap(scenario: Scenario, pairs: readonly Pair[]): Solved | undefined {
  const own = configure(scenario);
  const splits = own.wordBits === 32 ? SPLITS.map((start) => BigInt.asUintN(32, start - own.linearMap.origin)) : [];
  const confirmed = new Set(pairs.map(({ pfn }) => pfn)).size > 1;
  for (const directMap of [scenario.bases?.directMap, ...splits]) {
    for (const structPageSize of sizesFor(scenario.kernel, own.wordBits)) {
      const origin = commonBase(pairs, structPageSize);
      if (origin === undefined) continue;
      const address = origin + own.archPfnOffset * BigInt(structPageSize);
      const each = withBase(changeKernel(scenario, { structPageSize }), 'directMap', directMap);
      const unchanged = structPageSize === scenario.kernel.structPageSize && directMap === scenario.bases?.directMap;
      const believed = unchanged || confirmed || isAligned(directMapped(configure(each), address), own.pageSize);
      const fitting =
        believed && [each, withLowMemoryFor(each, address)].find((one) => !misfitOf(one, 'memMap', address));
      if (fitting) return { scenario: withBase(fitting, 'memMap', address), base: 'memMap', address };
    }
  }
  return undefined;
}

/** A struct page is at `base + PFN × size`. Pairs that disagree may be from two boots, and then the first one counts. */
export function solveBase(scenario: Scenario, pairs: readonly Pair[]): Solved | undefined {
  const { model, wordBits, arch } = configure(scenario);
  if (pairs.length === 0 || arch === 'toy' || model === 'classic' || (model === 'vmemmap' && wordBits === 32)) {
    return undefined;
  }
  const solve = model === 'flatmem' ? solveMemMap : solveVmemmap;
  return solve(scenario, pairs) ?? (pairs.length > 1 ? solve(scenario, pairs.slice(0, 1)) : undefined);
}
