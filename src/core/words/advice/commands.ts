// What a command needs, or who does the step where no command can.

import { type CommandNote, MEMORY_SYSFS } from '../../advice/commands';

const DAX_DEVICE =
  'Only a driver can add this. The command hands a dax device to one, and the device decides the range and node. It first stops the kernel from onlining new blocks, which stays so until you write the old value back.';

export const COMMAND_NOTES: Record<CommandNote, string> = {
  partOfBlock: 'Only a driver can ask for part of a block.',
  probe:
    'Needs CONFIG_ARCH_MEMORY_PROBE, and real memory at that address. Each write adds one block; firmware decides the node.',
  standby: 'Only a driver can do this. Standby memory is added at boot, as blocks that are offline.',
  daxDevice: DAX_DEVICE,
  daxDeviceWithMemmap: `${DAX_DEVICE} Boot with memory_hotplug.memmap_on_memory=1.`,
  oneBlock: 'Run it as root.',
  eachBlock: 'Run it as root. Each write changes one block.',
  chmem: `It writes to each block's state file in ${MEMORY_SYSFS}.`,
  driverRemoves: 'Only a driver can do this, as when ACPI ejects a DIMM.',
  gpuDriverMaps: 'Only a GPU driver can do this, with `memremap_pages`.',
  pciDriverMaps: 'Only a PCI driver can do this, with `pci_p2pdma_add_resource`.',
  driverUnmaps: 'Only its driver can do this, as when it is unbound.',
  createNamespace:
    'This erases what the namespace holds, and keeps its size. To make a new one in a region that has labels and room, give --size, a multiple of the alignment, in place of --force and --reconfig. The region decides the address and the node.',
  disableNamespace: 'This keeps the data. ndctl destroy-namespace --force also unmaps it, and loses the data.',
};
