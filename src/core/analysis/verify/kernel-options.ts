import type { Config } from '../../kernel/config';
import type { Scenario } from '../../scenario/types';

const archOptions = ({ kernel }: Scenario, { arch, model, pageSize }: Config): Record<string, boolean> => {
  if (arch === 'x86_64') return { ZONE_DMA: true, X86_5LEVEL: model === 'vmemmap' };
  if (arch === 'i386') return { ZONE_DMA: true, [kernel.pae ? 'HIGHMEM64G' : 'HIGHMEM4G']: true };
  if (arch === 'arm') return { ARCH_VIRT: true, HIGHMEM: true, ARM_LPAE: kernel.pae === true };
  if (arch === 'riscv64') return { ARCH_VIRT: true, ZONE_DMA32: true };
  return { [`ARM64_${pageSize / 1024n}K_PAGES`]: true, ARM64_VA_BITS_48: true, ZONE_DMA: true, ZONE_DMA32: true };
};

/** Lines to merge into a defconfig, so that the kernel is the scenario's and a debugger can read it. */
export function kernelOptions(scenario: Scenario, config: Config, plugs: { dimm: boolean; nvdimm: boolean }): string[] {
  const { nodesShift, hugetlb } = scenario.kernel;
  const { model, hotplug, zoneDevice } = config;
  const options: Record<string, boolean | number> = {
    ...archOptions(scenario, config),
    ...(model === 'flatmem'
      ? { FLATMEM_MANUAL: true }
      : { SPARSEMEM_MANUAL: true, SPARSEMEM_VMEMMAP: model === 'vmemmap' }),
    NUMA: nodesShift > 0,
    ...(nodesShift > 0 && { NODES_SHIFT: nodesShift }),
    ...(nodesShift > 0 && config.arch === 'x86_64' && { X86_64_ACPI_NUMA: true }),
    HUGETLBFS: hugetlb,
    MEMORY_HOTPLUG: hotplug,
    ...(hotplug && { MEMORY_HOTREMOVE: true, ZONE_DEVICE: zoneDevice }),
    ...(config.deferredInit && { DEFERRED_STRUCT_PAGE_INIT: true }),
    ...(plugs.dimm && { ACPI_HOTPLUG_MEMORY: true }),
    ...(plugs.nvdimm && { ACPI_NFIT: true, BLK_DEV_PMEM: true, NVDIMM_PFN: true, FS_DAX: true, DEV_DAX: true }),
    DEBUG_INFO_DWARF_TOOLCHAIN_DEFAULT: true,
    DEBUG_KERNEL: true,
    PROC_KCORE: config.arch !== 'arm',
  };
  return Object.entries(options).map(
    ([name, value]) => `CONFIG_${name}=${typeof value === 'number' ? value : value ? 'y' : 'n'}`,
  );
}
