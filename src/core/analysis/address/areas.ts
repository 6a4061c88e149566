// Names an address that arithmetic cannot turn into a PFN.

import { contains, type Range } from '../../base/runs';
import { GiB, pow2, TiB, type VirtAddr } from '../../base/units';
import { type Config, configure } from '../../kernel/config';
import { directMapAddress, isUnplaced, lowmemEnd } from '../../mm/placement';
import { withoutBases } from '../../scenario/kernel';
import type { Scenario } from '../../scenario/types';
import { baseIn, CPU_ENTRY_AREA_BASE, x86VmallocSize } from './bases';

export type Area =
  | 'null'
  | 'user'
  | 'poison'
  | 'errorPointer'
  | 'nonCanonical'
  | 'vmalloc'
  /** arm64 and 32-bit kernels keep more than vmalloc in its area. */
  | 'vmallocOrImage'
  | 'vmallocOrFixed'
  | 'image'
  | 'modules'
  | 'cpuEntry'
  | 'kasan'
  | 'fixed'
  /** Somewhere in the part of x86-64's addresses that KASLR shares out. */
  | 'randomised'
  | 'kernel';

type Named = readonly [Area, start: VirtAddr, end: VirtAddr];

const TOP = pow2(64);

/** Documentation/arch/x86/x86_64/mm.rst */
function x86Areas({ kernel }: Scenario, config: Config): Named[] {
  const fiveLevel = kernel.vaBits === 57;
  const moved = (config.bases.vmemmap ?? config.bases.vmalloc) !== undefined || isUnplaced(config, 'vmemmap');
  const vmalloc = baseIn(config, 'vmalloc') as VirtAddr;
  const placed = !moved || config.bases.vmalloc !== undefined;
  const allPlaced = placed && moved && !isUnplaced(config, 'vmemmap') && !isUnplaced(config, 'directMap');
  const first = fiveLevel ? 0xff11_0000_0000_0000n : 0xffff_8880_0000_0000n;
  return [
    ['kasan', 0xdfff_fc00_0000_0000n, 0xe000_fc00_0000_0000n],
    ['cpuEntry', CPU_ENTRY_AREA_BASE, CPU_ENTRY_AREA_BASE + TiB / 2n],
    ['image', 0xffff_ffff_8000_0000n, 0xffff_ffff_c000_0000n],
    ['modules', 0xffff_ffff_c000_0000n, 0xffff_ffff_ff00_0000n],
    ['fixed', 0xffff_ffff_ff00_0000n, TOP],
    ['vmalloc', vmalloc, placed ? vmalloc + x86VmallocSize(kernel) : vmalloc],
    ['randomised', first, allPlaced ? first : CPU_ENTRY_AREA_BASE],
  ];
}

/** Each architecture's `asm/pgtable.h` or `asm/memory.h`. The first range that holds an address names it. */
function areasOf(scenario: Scenario, config: Config): Named[] {
  const { linearMap, linearMapSize = 0n, vmemmapArea } = configure(withoutBases(scenario));
  const afterVmemmap = vmemmapArea.start + vmemmapArea.size;
  switch (config.arch) {
    case 'x86_64':
      return x86Areas(scenario, config);
    case 'arm64':
      return [
        ['vmallocOrImage', linearMap.start + linearMapSize, vmemmapArea.start],
        ['fixed', afterVmemmap, TOP],
      ];
    case 'riscv64':
      return [
        ['vmalloc', afterVmemmap, linearMap.start],
        ['modules', TOP - 4n * GiB, TOP - 2n * GiB],
        ['image', TOP - 2n * GiB, TOP],
      ];
    case 'ppc64':
      return [['vmalloc', vmemmapArea.start - 2n * vmemmapArea.size, vmemmapArea.start]];
    case 'loongarch64':
      return [['vmalloc', 0xffff_0000_0000_0000n, vmemmapArea.start]];
    case 'i386':
    case 'arm':
      return [
        ['user', 0n, config.linearMap.start],
        ['vmallocOrFixed', directMapAddress(config, lowmemEnd(config) * config.pageSize), pow2(32)],
      ];
    default:
      return [];
  }
}

const MAX_ERRNO = 4095n;

/** include/linux/poison.h: the list poisons, and the bytes that fill free or uninitialised memory. */
const isPoison = (address: VirtAddr) => /^(?:dead0{9}...|(6b|5a|aa|cc)\1{2,6}..)$/.test(address.toString(16));

export function areaOf(scenario: Scenario, config: Config, address: VirtAddr): Area {
  const { wordBits, pageSize } = config;
  if (address < pageSize) return 'null';
  if (isPoison(address)) return 'poison';
  const errors: Range = { start: pow2(wordBits) - MAX_ERRNO, end: pow2(wordBits) };
  if (contains(errors, address)) return 'errorPointer';
  const named = areasOf(scenario, config).find(([, start, end]) => contains({ start, end }, address));
  if (named) return named[0];
  // s390's kernel has an address space of its own, which starts at 0.
  if (config.linearMap.start < pow2(63)) return 'kernel';
  const { vaBits } = config;
  if (address < pow2(config.arch === 'arm64' ? vaBits : vaBits - 1)) return 'user';
  return address < config.linearMap.start && address < TOP - pow2(vaBits) ? 'nonCanonical' : 'kernel';
}
