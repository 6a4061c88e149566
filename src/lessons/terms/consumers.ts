import type { Terms } from './types';

export const CONSUMER_TERMS: Terms = {
  'mm/gup.c': [
    ['pin_user_pages', 'Finds the pages behind a process’s addresses, and keeps them in place for DMA.', 'pin'],
    ['get_user_pages', 'Finds the pages behind a process’s addresses, and takes one plain reference on each.'],
    ['try_grab_folio', 'Adds a pin to a page’s reference count.'],
    ['gup_put_folio', 'Takes a pin off a page’s reference count.'],
  ],
  'include/linux/mm_types.h': [
    ['FOLL_LONGTERM', 'Says that a pin may last indefinitely, so the page must be one that never has to move.'],
    ['FOLL_PCI_P2PDMA', 'Says that the caller can handle pages that lie in a PCI BAR.'],
    ['_pincount', 'A compound page’s exact number of pins.'],
  ],
  'include/linux/mm.h': [
    ['GUP_PIN_COUNTING_BIAS', 'A pin adds 1,024 to a page’s count, so that it stands out from ordinary references.'],
    ['put_page', 'Drops one reference to a page, and frees it if that was the last.'],
  ],
  'mm/migrate_device.c': [
    ['migrate_vma_setup', 'Locks and unmaps the pages to be moved, leaving out any that are pinned.'],
    ['migrate_vma_pages', 'Hands the old page’s identity to the new one, once the driver has copied the data.'],
    [
      'migrate_vma_finalize',
      'Points the page tables at the new page, and lets go of the old.',
      'migrate_device_finalize',
    ],
  ],
  'include/linux/memremap.h': [
    ['migrate_to_ram', 'The driver’s callback that copies a private page back when the CPU faults on it.'],
    ['page_free', 'The driver’s callback that takes a device page back when its count reaches 0.'],
  ],
  'mm/memremap.c': [
    ['zone_device_page_init', 'Sets a free device page’s count to 1, and takes a reference on its pagemap.'],
  ],
  'mm/memory.c': [['do_swap_page', 'Handles a fault on an entry that names a page but is not present.']],
  'mm/filemap.c': [['page cache', 'Copies of files’ contents that the kernel keeps in RAM.']],
  'mm/hmm.c': [['hmm', 'Heterogeneous memory management: a device shares a process’s address space.']],
  'drivers/nvdimm/pmem.c': [['pmem', 'Persistent memory: addressed like RAM, and kept without power.']],
  'drivers/pci/p2pdma.c': [
    ['p2pdma', 'Peer-to-peer DMA: one PCI device transfers to another’s memory, without passing through RAM.'],
    ['BAR', 'Base address register: a range of physical addresses at which a PCI device answers.'],
    ['ACS', 'Access Control Services, which can make a switch send all peer traffic up to the host bridge.'],
    ['host bridge', 'Where the PCI tree meets the CPU and RAM. Only some forward traffic from one device to another.'],
  ],
};
