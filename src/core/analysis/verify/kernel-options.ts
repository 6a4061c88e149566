// The lines of a .config that give a scenario's kernel. Each option comes with those that it depends on, because
// `make olddefconfig` silently drops one whose dependencies are not met.

import { architectures } from '../../kernel/arch';
import type { Config } from '../../kernel/config';
import type { Kernel, Scenario } from '../../scenario/types';

type Options = Record<string, boolean | number>;

const all = (names: string, value: boolean): Options =>
  Object.fromEntries(names.split(' ').map((name) => [name, value]));

/** 32-bit ARM does not ask for `ZONE_DMA`. These platforms of its defconfig select it, and the second list with LPAE. */
const ARM_DMA_PLATFORMS = 'ARCH_BCM ARCH_REALVIEW';
const LPAE_DMA_PLATFORMS =
  'ARCH_AXXIA ARCH_HIGHBANK ARCH_KEYSTONE ARCH_MVEBU ARCH_RENESAS ARCH_ROCKCHIP ARCH_TEGRA SOC_DRA7XX SOC_LS1021A SOC_OMAP5';

function armOptions(pae: boolean, dma: boolean): Options {
  const platforms = dma
    ? all('ARCH_BCM ARCH_BCM2835', true)
    : all(pae ? `${ARM_DMA_PLATFORMS} ${LPAE_DMA_PLATFORMS}` : ARM_DMA_PLATFORMS, false);
  return { ARCH_VIRT: true, HIGHMEM: true, ARM_LPAE: pae, ...platforms };
}

function archOptions(kernel: Kernel, config: Config): Options {
  const { arch, model, pageSize, zoneNames, nodesShift } = config;
  const kib = pageSize / 1024n;
  const [dma, dma32] = [zoneNames.includes('DMA'), zoneNames.includes('DMA32')];
  // Only an expert is asked about the DMA zones.
  const zones = (usual: boolean, names: Options) => ({ ...(!usual && { EXPERT: true }), ...names });
  switch (arch) {
    case 'x86_64':
      return {
        '64BIT': true,
        ...zones(dma && dma32, { ZONE_DMA: dma, ZONE_DMA32: dma32 }),
        X86_5LEVEL: model === 'vmemmap',
        ...(nodesShift > 0 && { PCI: true, X86_64_ACPI_NUMA: true }),
      };
    case 'i386':
      return {
        '64BIT': false,
        ...zones(dma, { ZONE_DMA: dma }),
        [kernel.pae ? 'HIGHMEM64G' : 'HIGHMEM4G']: true,
        ...(nodesShift > 0 && { X86_BIGSMP: true }),
      };
    case 'arm':
      return armOptions(kernel.pae === true, dma);
    case 'riscv64':
      return { ARCH_VIRT: true, ZONE_DMA32: true };
    case 'ppc64':
      return all(`PPC64 PPC_BOOK3S_64 PPC_PSERIES PPC_RADIX_MMU PPC_64S_HASH_MMU PPC_${kib}K_PAGES`, true);
    case 's390x':
      return { MAX_PHYSMEM_BITS: config.maxPhysmemBits };
    case 'loongarch64':
      return { [`${kib}KB_${kib === 4n ? 4 : 3}LEVEL`]: true };
    default:
      return {
        [`ARM64_${kib}K_PAGES`]: true,
        [`ARM64_VA_BITS_${config.vaBits}`]: true,
        [`ARM64_PA_BITS_${config.maxPhysmemBits}`]: true,
        ...zones(dma && dma32, { ZONE_DMA: dma, ZONE_DMA32: dma32 }),
      };
  }
}

function modelOptions(kernel: Kernel, { arch, model, wordBits, nodesShift }: Config): Options {
  const { whyNotModel } = architectures[arch];
  if (model === 'flatmem') return { FLATMEM_MANUAL: true };
  return {
    // Kconfig asks for the model only where there is a choice.
    ...(nodesShift === 0 && !whyNotModel('flatmem', kernel) && { SPARSEMEM_MANUAL: true }),
    ...(wordBits === 64 && { SPARSEMEM_VMEMMAP: model === 'vmemmap' }),
  };
}

/** `MEMCG` adds a word to struct page, unless padding to an even number of words has left room for it. */
function structPageOptions({ arch, wordBits, structPageSize }: Config): Options {
  if (arch === 'x86_64' || arch === 'arm64' || arch === 's390x') return {};
  return structPageSize > (6 * wordBits) / 8 + 8 ? all('CGROUPS MEMCG', true) : { MEMCG: false };
}

/** The pmem driver, both kinds of namespace, and the driver that turns a dax device into RAM. */
const NVDIMM =
  'PCI ACPI_NFIT BLK_DEV_PMEM NVDIMM_PFN NVDIMM_DAX TRANSPARENT_HUGEPAGE FS_DAX DEV_DAX DEV_DAX_PMEM DEV_DAX_KMEM';

/** Lines to merge into a defconfig, so that the kernel is the scenario's and a debugger can read it. */
export function kernelOptions(
  { kernel }: Scenario,
  config: Config,
  plugs: { dimm: boolean; nvdimm: boolean },
): string[] {
  const { model, hotplug, zoneDevice, nodesShift, deferredInit } = config;
  const options: Options = {
    ...archOptions(kernel, config),
    ...modelOptions(kernel, config),
    ...((nodesShift > 0 || deferredInit) && { SMP: true }),
    NUMA: nodesShift > 0,
    ...(nodesShift > 0 && { NODES_SHIFT: nodesShift }),
    // With the section's number in `page->flags`, balancing's last CPU may not fit there, and enlarges struct page.
    ...(nodesShift > 0 && model === 'classic' && { NUMA_BALANCING: false }),
    HUGETLBFS: kernel.hugetlb,
    // Without HugeTLB, transparent huge pages would decide the size of a pageblock.
    ...(!kernel.hugetlb && { TRANSPARENT_HUGEPAGE: false }),
    MEMORY_HOTPLUG: hotplug,
    ...(hotplug && { MEMORY_HOTREMOVE: config.hotRemove, ZONE_DEVICE: zoneDevice }),
    ...(model !== 'flatmem' &&
      (kernel.pageExtension ? { PAGE_EXTENSION: true } : all('PAGE_OWNER PAGE_EXTENSION', false))),
    ...(model !== 'flatmem' && config.wordBits === 64 && { DEFERRED_STRUCT_PAGE_INIT: deferredInit }),
    ...structPageOptions(config),
    ...(plugs.dimm && { ACPI_HOTPLUG_MEMORY: true }),
    ...(plugs.nvdimm && all(NVDIMM, true)),
    DEBUG_INFO_DWARF_TOOLCHAIN_DEFAULT: true,
    DEBUG_KERNEL: true,
    PROC_KCORE: config.arch !== 'arm',
  };
  return Object.entries(options).map(
    ([name, value]) => `CONFIG_${name}=${typeof value === 'number' ? value : value ? 'y' : 'n'}`,
  );
}
