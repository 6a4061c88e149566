// The loads in __pfn_to_page and __page_to_pfn, once each architecture's macros are expanded.
import { architectures } from '../../kernel/arch';
import type { Config } from '../../kernel/config';
import type { Reads } from './types';

export function readsOf({ arch, extreme }: Config): Reads[] {
  const { pfnOffset: offset, vmemmap: base } = architectures[arch].variables ?? {};
  const flat = offset ? ['mem_map', offset] : ['mem_map'];
  const table = extreme ? ['mem_section', 'mem_section[root]', 'section_mem_map'] : ['section_mem_map'];
  const virtual = base ? [base] : [];
  return [
    { model: 'flatmem', toPage: flat, toPfn: flat },
    { model: 'classic', toPage: table, toPfn: ['page->flags', ...table] },
    { model: 'vmemmap', toPage: virtual, toPfn: virtual },
  ];
}
