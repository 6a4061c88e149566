import type { Terms } from './types';

export const PAGE_TERMS: Terms = {
  'include/linux/pfn.h': [
    ['PFN', 'A page frame’s number: its physical address divided by the page size.', 'page frame number', 'PFNs'],
    ['page frame', 'One page-sized piece of physical memory.', 'page frames', 'frame'],
  ],
  'include/linux/mm_types.h': [
    ['struct page', 'The small record that the kernel keeps about each page frame.', 'struct pages'],
    ['lru', 'The two words of a struct page that link it into a list.'],
  ],
  'mm/mm_init.c': [
    ['memory map', 'All the struct pages of a machine, taken together.', 'memmap'],
    ['hole', 'A range of physical addresses with no RAM behind it.', 'holes'],
  ],
  'arch/x86/include/asm/page_types.h': [
    ['PAGE_SHIFT', 'A page is 2 to the power PAGE_SHIFT bytes: 12 gives a PAGE_SIZE of 4 KiB.', 'PAGE_SIZE'],
    [
      'linear map',
      'The virtual addresses, from PAGE_OFFSET up, at which the kernel sees RAM in physical order.',
      'direct map',
      'PAGE_OFFSET',
    ],
  ],
  'include/linux/page-flags-layout.h': [
    [
      'page->flags',
      'A word in each struct page: status bits, and the numbers of its zone, node and sometimes section.',
    ],
  ],
  'include/linux/mmzone.h': [
    ['pfn_valid', 'Says whether a PFN has a struct page. It does not promise that there is RAM.'],
    ['node', 'Memory that is closest to one group of processors. A NUMA machine has several nodes.', 'nodes', 'NUMA'],
    ['zone', 'The part of a node’s memory that suits the same uses, such as being in reach of old devices.', 'zones'],
    ['ZONE_DMA', 'The lowest memory, for devices that can reach only small addresses.', 'DMA'],
    ['ZONE_DMA32', 'Memory below 4 GiB, for devices with 32-bit addresses.', 'DMA32'],
    ['ZONE_NORMAL', 'Ordinary memory, which the kernel can always reach and use for anything.', 'Normal'],
    ['ZONE_HIGHMEM', 'Memory that a 32-bit kernel has too few addresses to keep mapped.', 'HighMem'],
    ['ZONE_MOVABLE', 'Memory for data that can be moved elsewhere, so that it can be unplugged.', 'Movable'],
    ['MAX_PAGE_ORDER', 'The largest buddy block has 2 to this power pages.'],
  ],
  'include/asm-generic/memory_model.h': [
    ['pfn_to_page', 'Finds the struct page of a page frame.', '__pfn_to_page'],
    ['page_to_pfn', 'Finds the page frame that a struct page describes.', '__page_to_pfn'],
    ['memory model', 'How the kernel arranges its struct pages, and finds the one for a PFN.'],
  ],
  'include/linux/numa.h': [['NODES_SHIFT', 'How many bits a node number has.']],
  'mm/page_alloc.c': [
    [
      'buddy',
      'The allocator of free pages, which splits and joins blocks whose sizes are powers of two.',
      'buddy allocator',
    ],
  ],
  'include/linux/pageblock-flags.h': [
    [
      'pageblock',
      'A group of pages, often 2 MiB, kept for either movable or unmovable data.',
      'pageblocks',
      'pageblock_order',
    ],
  ],
  'include/linux/memblock.h': [
    ['memblock', 'The list of RAM ranges that the kernel allocates from during early boot.'],
    ['bank', 'A stretch of RAM with no hole in it; memblock keeps one region for each.'],
  ],
  'include/linux/pgtable.h': [
    [
      'virtual address',
      'An address as code sees it. A page table says which frame, if any, lies behind it.',
      'virtual addresses',
    ],
    ['page table', 'A table that the processor reads to turn virtual addresses into physical ones.', 'page tables'],
    [
      'PMD',
      'The second-lowest level of page table. One entry can map a huge page, often 2 MiB.',
      'huge page',
      'huge pages',
    ],
  ],
  'arch/powerpc/platforms/Kconfig.cputype': [
    [
      'MMU',
      'The part of a processor that translates addresses. POWER’s can use a tree of page tables (radix) or one hash table.',
    ],
  ],
  'arch/x86/Kconfig': [['PAE', 'A mode that lets a 32-bit x86 processor reach 64 GiB of physical memory.']],
  'arch/arm/mm/Kconfig': [['LPAE', 'A mode that lets a 32-bit ARM processor reach physical memory beyond 4 GiB.']],
  'include/linux/page_ref.h': [['reference count', 'How many users a page has, kept in its struct page as _refcount.']],
  'include/linux/page-flags.h': [['PG_reserved', 'The flag of a page that the allocator must never hand out.']],
  'include/asm-generic/vmlinux.lds.h': [['.bss', 'The part of the kernel image for variables that start as zeros.']],
};
