import { hex } from '../../../core/base/format';
import { PAGE } from '../machines';
import type { Posed } from '../types';
import { type Conversion, conversionParts } from './conversion';

export function toPage(conversion: Conversion): Posed {
  const { name, given, pfn, page, base, offset, size, section } = conversion;
  const index = pfn - offset;
  const sectionMistakes = section && [
    {
      value: base + (pfn - section.firstPfn) * size,
      why: "You indexed by the PFN's place in its section. `section_mem_map` is biased, so the whole PFN indexes it.",
    },
    { value: section.otherBase + pfn * size, why: "That is the other section's map. The section is pfn >> 16." },
  ];
  return {
    ...conversionParts(conversion, 'toPage'),
    title: `PFN to struct page: ${name}`,
    given,
    question: `At what address is the \`struct page\` of PFN ${hex(pfn)}?`,
    answer: { form: 'address', value: page },
    mistakes: [
      { value: base + pfn * size, why: 'You forgot `ARCH_PFN_OFFSET`: `mem_map` starts at that PFN, not at 0.' },
      { value: base + (pfn + offset) * size, why: '`ARCH_PFN_OFFSET` is subtracted from the PFN, not added.' },
      { value: base + index, why: `You added pages as if they were bytes. Each entry is ${size} bytes.` },
      { value: base + index * PAGE, why: 'You multiplied by the size of a page, not of a `struct page`.' },
      { value: pfn * PAGE, why: 'That is the physical address of the frame itself, not of its `struct page`.' },
      { value: index * size, why: 'That is the distance into the map. Add the address that it is counted from.' },
      { value: pfn, why: 'That is the PFN. The question asks for an address.' },
      ...(sectionMistakes ?? []),
    ],
  };
}
