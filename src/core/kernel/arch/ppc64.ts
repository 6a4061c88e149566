// 64-bit POWER servers (Book3S), under either MMU.

import { type Range, totalLength } from '../../base/runs';
import { type Bytes, GiB, isAligned, log2, MiB, min, type PhysAddr, pow2, TiB } from '../../base/units';
import { FIXED_WIDTH_BUILD, powersOfTwo } from './common';
import { has } from './releases';
import type { Arch, EarlyBoot } from './types';

/** The hash MMU's large page. It maps the linear map and the vmemmap, and is the usual HugeTLB page. */
const LARGE_PAGE = 16n * MiB;

/** The sizes of a bank's memory nodes in QEMU's device tree, which cuts RAM into aligned powers of two. */
function nodeSizes({ start, end }: Range<PhysAddr>): Bytes[] {
  const sizes: Bytes[] = [];
  for (let at = start; at < end; at += sizes.at(-1) as Bytes) sizes.push(min(pow2(log2(end - at)), at & -at || end));
  return sizes;
}

/**
 * The block size of a machine whose firmware sets none, which is to say of a QEMU guest without room for modules.
 * `probe_memory_block_size` meets the nodes last first. Before it, a block was as large as the second node.
 */
function blockSize({ kernel, banks }: EarlyBoot): Bytes {
  if (!has(kernel, 'ppcFittedBlocks')) {
    const [first = 0n, second = 0n] = banks.slice(0, 2).flatMap(nodeSizes);
    // `pseries_memory_block_size` keeps the first node's size in 32 bits.
    return first < 4n * GiB ? second : 0n;
  }
  let size = GiB;
  for (const bank of banks.toReversed()) {
    if (size === LARGE_PAGE || isAligned(bank.start | bank.end, 2n * size)) continue;
    for (const node of nodeSizes(bank).reverse()) if (node === size && size > LARGE_PAGE) size /= 4n;
  }
  return size;
}

export const ppc64: Arch = {
  label: 'ppc64',
  wordBits: 64,
  pageSizes: [4096, 65536],
  vaBits: [],
  blockSizes: powersOfTwo(24, 32),
  fixedNodesShift: 8,
  defaults: { ...FIXED_WIDTH_BUILD, pageSize: 65536, nodesShift: 8, mmu: 'radix' },
  sparsemem: ({ model, sparsememExtreme = true }) => ({
    sectionSizeBits: 24,
    maxPhysmemBits: model === 'vmemmap' && sparsememExtreme ? 51 : 46,
    extreme: true,
  }),
  maxPageOrder: ({ pageSize }) => (pageSize === 4096 ? 12 : 8),
  tableSpans: ({ mmu }) => (mmu === 'hash' ? [LARGE_PAGE] : [2n * MiB, GiB, 512n * GiB]),
  hugeVmemmap: () => true,
  variables: () => ({ vmemmap: ['vmemmap'] }),
  hotplug: {
    partialSection: 'huge',
    altmap: 'where it fits',
    keepsSharedPages: true,
    sharesTailPages: false,
    keepsBootMemory: false,
    noMemmapOnMemory: true,
  },
  hotplugOf(kernel) {
    if (kernel.mmu === 'hash') return { namespaceUnit: LARGE_PAGE, checksReachLate: true };
    if (!has(kernel, 'ppcRadixVmemmap')) return {};
    const hugeOnlyIfAligned = has(kernel, 'ppcHugeVmemmapInRam') ? 'with an altmap' : 'always';
    return { hugeOnlyIfAligned, sharesTailPages: true, noMemmapOnMemory: false, hugePuds: true };
  },
  layout(boot) {
    const { mmu, pageSize, blockSize: stated } = boot.kernel;
    // `hash-4k.h` has only 64 TiB of kernel addresses, of which the last three are not the linear map's.
    const cramped = mmu === 'hash' && pageSize === 4096;
    return {
      zoneLimits: [['Normal', boot.ram.end]],
      flatmemOrigin: 0n,
      linearMap: { start: 0xc000_0000_0000_0000n, origin: 0n },
      linearMapSize: cramped ? 61n * TiB : undefined,
      vmemmapArea: cramped
        ? { start: 0xc000_3f00_0000_0000n, size: TiB, origin: 0n }
        : { start: 0xc00c_0000_0000_0000n, size: 512n * TiB, origin: 0n },
      blockSize: stated ? BigInt(stated) : blockSize(boot),
      vaBits: 52,
      // htab_init_page_sizes
      baseVmemmap: mmu === 'hash' && totalLength(boot.banks) < GiB,
    };
  },
  whyNotModel: (model, kernel) =>
    model === 'classic' && has(kernel, 'sparseMeansVmemmap') ? 'sparseMeansVmemmap' : undefined,
};
