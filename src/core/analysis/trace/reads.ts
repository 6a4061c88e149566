// The loads in __pfn_to_page and __page_to_pfn, once each architecture's macros are expanded.
import type { Config } from '../../kernel/config';
import type { Reads } from './types';

export function readsOf({ variables, extreme }: Config): Reads[] {
  const { pfnOffset = [], vmemmap: virtual = [] } = variables;
  const flat = ['mem_map', ...pfnOffset];
  const table = extreme ? ['mem_section', 'mem_section[root]', 'section_mem_map'] : ['section_mem_map'];
  return [
    { model: 'flatmem', toPage: flat, toPfn: flat },
    { model: 'classic', toPage: table, toPfn: ['page->flags', ...table] },
    { model: 'vmemmap', toPage: virtual, toPfn: virtual },
  ];
}
