import type { Terms } from './types';

export const HOTPLUG_TERMS: Terms = {
  'mm/memory_hotplug.c': [
    ['hotplug', 'Adding or removing memory while the machine runs.', 'memory hotplug'],
    ['online', 'Handed to the page allocator, so that the kernel can use it.'],
    ['offline', 'Known to the kernel, with struct pages, but not available to allocate.'],
    ['memmap_on_memory', 'Keeps the struct pages of added memory in that memory itself.'],
  ],
  'include/linux/memory.h': [
    ['memory block', 'One or more sections that go online or offline together.', 'memory blocks'],
  ],
  'include/linux/memremap.h': [
    ['altmap', 'A part of newly added memory set aside to hold its own struct pages.', 'vmem_altmap'],
    ['pagemap', 'The record of a range of device memory: who owns it and what kind it is.', 'dev_pagemap'],
  ],
  'include/linux/mmzone.h': [
    ['ZONE_DEVICE', 'The zone for a device’s memory, which has struct pages but never goes to the page allocator.'],
    ['SECTION_TAINT_ZONE_DEVICE', 'The flag of a section that device memory shares with something else.'],
  ],
  'include/linux/dax.h': [
    ['DAX', 'Direct access: programs map a device’s memory itself, with no copy in the page cache.', 'fsdax', 'devdax'],
  ],
  'include/linux/page-flags.h': [
    ['compound page', 'Neighbouring pages that are treated as one large page.', 'compound pages'],
  ],
  'drivers/base/memory.c': [
    ['sysfs', 'The files under /sys, through which the kernel shows its memory blocks and takes commands for them.'],
  ],
  'drivers/nvdimm/namespace_devs.c': [
    ['namespace', 'A piece of persistent memory that is set up and used as one device.'],
  ],
  'fs/iomap/direct-io.c': [
    ['direct I/O', 'A transfer between a device and a program’s own pages, with no copy in the page cache.'],
  ],
  'include/linux/memory_hotplug.h': [
    ['arch_add_memory', 'The top half of hotplug: it maps a range and gives it struct pages, but no memory blocks.'],
  ],
  'mm/memremap.c': [['devm_memremap_pages', 'What a driver calls to give its device’s memory struct pages.']],
  'mm/sparse-vmemmap.c': [['vmemmap_alloc_block_buf', 'Finds memory for the vmemmap, in the altmap if there is one.']],
};
