// The loads in __pfn_to_page and __page_to_pfn, once each architecture's macros are expanded.
import { type ArchName, architectures } from '../../kernel/arch';
import type { Config } from '../../kernel/config';
import type { Reads } from './types';

function vmemmapNote(arch: ArchName, isVariable: boolean) {
  if (arch === 'x86_64') return '`vmemmap` is a variable, unless built without `X86_5LEVEL` and `RANDOMIZE_MEMORY`.';
  return isVariable ? '`vmemmap` depends on where RAM starts.' : '`vmemmap` is a constant.';
}

export function readsOf({ arch, extreme }: Config): Reads[] {
  const { pfnOffset: offset, vmemmap: base } = architectures[arch].variables ?? {};
  const flat = offset ? ['mem_map', offset] : ['mem_map'];
  const table = extreme ? ['mem_section', 'mem_section[root]', 'section_mem_map'] : ['section_mem_map'];
  const virtual = base ? [base] : [];
  return [
    {
      model: 'flatmem',
      toPage: flat,
      toPfn: flat,
      note: `\`ARCH_PFN_OFFSET\` is a ${offset ? 'variable' : 'constant'} here.`,
    },
    {
      model: 'classic',
      toPage: table,
      toPfn: ['page->flags', ...table],
      note: extreme ? '`SPARSEMEM_EXTREME` adds two pointers to follow.' : 'The static table is at a fixed address.',
    },
    { model: 'vmemmap', toPage: virtual, toPfn: virtual, note: vmemmapNote(arch, base !== undefined) },
  ];
}
