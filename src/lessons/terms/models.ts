import type { Terms } from './types';

export const MODEL_TERMS: Terms = {
  'mm/Kconfig': [
    ['FLATMEM', 'The model with one array of struct pages for everything, holes included.'],
    [
      'SPARSEMEM',
      'The model that cuts memory into sections and has struct pages only for those in use.',
      'classic sparse',
    ],
    ['SPARSEMEM_EXTREME', 'Allocates the section table a row at a time, only where there is memory.'],
  ],
  'mm/memory.c': [
    ['mem_map', 'FLATMEM’s single array of struct pages, from the first page frame to the last.'],
    ['max_mapnr', 'The number of entries in mem_map that pfn_valid accepts.'],
  ],
  'include/asm-generic/memory_model.h': [['ARCH_PFN_OFFSET', 'The PFN that the first entry of mem_map describes.']],
  'mm/memblock.c': [
    ['free_unused_memmap', 'Gives back the parts of the memory map that describe only holes.'],
    ['memblock_free_all', 'The stage of boot that hands free frames to the buddy allocator.'],
  ],
  'include/linux/mmzone.h': [
    ['section', 'A fixed-size piece of the physical address space, often 128 MiB.', 'sections'],
    ['PAGES_PER_SECTION', 'How many page frames one section covers.'],
    ['PFN_SECTION_SHIFT', 'Shift a PFN right by this many bits to get its section number.'],
    ['NR_MEM_SECTIONS', 'How many sections the whole physical address space has.'],
    ['mem_section', 'The table with one entry for each section, which leads to its struct pages.', 'section table'],
    ['section_mem_map', 'A section’s pointer to its struct pages, less its first PFN, with flags in the low bits.'],
    ['mem_section_usage', 'A present section’s bitmaps: its subsections in use and its pageblocks’ flags.'],
    ['root', 'One row of the section table. With SPARSEMEM_EXTREME, a row with no memory is a NULL pointer.', 'roots'],
    ['SECTIONS_PER_ROOT', 'How many sections one row of the section table holds.'],
    ['NR_SECTION_ROOTS', 'How many rows the section table has.'],
    ['SECTION_MARKED_PRESENT', 'The flag of a section that has some memory.', 'present'],
    ['SECTION_HAS_MEM_MAP', 'The flag of a section that has struct pages.'],
    ['SECTION_IS_ONLINE', 'The flag of a section whose pages the kernel may allocate.'],
    [
      'SECTION_IS_EARLY',
      'The flag of a section that was there at boot, and so has struct pages for its holes too.',
      'early section',
    ],
    ['subsection', 'A 2 MiB part of a section: the smallest unit in which device memory is added.', 'subsections'],
    ['subsection_map', 'One bit for each subsection of a section, set where there is memory.'],
  ],
  'arch/x86/include/asm/sparsemem.h': [
    ['SECTION_SIZE_BITS', 'A section is 2 to this power bytes. Each architecture chooses it.'],
    ['MAX_PHYSMEM_BITS', 'How many bits of physical address the kernel is built to handle.'],
  ],
  'mm/sparse-vmemmap.c': [
    [
      'vmemmap',
      'One virtual array of struct pages, with real memory behind it only where sections are present.',
      'SPARSEMEM_VMEMMAP',
    ],
    ['vmemmap_populate_basepages', 'The generic way to back the vmemmap, one small page at a time.'],
  ],
  'mm/sparse.c': [
    ['sparse_init', 'The stage of boot that allocates the section table and the struct pages of present sections.'],
  ],
  'mm/mm_init.c': [['free_area_init', 'The stage of boot that sizes the zones and initialises struct pages.']],
  'include/linux/mm.h': [['vmemmap_populate', 'Each architecture’s way to put memory behind a part of the vmemmap.']],
};
