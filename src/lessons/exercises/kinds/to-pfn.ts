import { hex } from '../../../core/base/format';
import { PAGE } from '../machines';
import type { Posed } from '../types';
import { type Conversion, conversionParts } from './conversion';

export function toPfn(conversion: Conversion): Posed {
  const { name, given, pfn, page, base, offset, size, section } = conversion;
  const distance = page - base;
  const sectionMistakes = section && [
    {
      value: pfn + section.firstPfn,
      why: "You added the section's first PFN. `section_mem_map` is biased, so the division gives the whole PFN.",
    },
    { value: pfn - section.firstPfn, why: "That is the page's place in its section, not its whole PFN." },
    { value: (page - section.otherBase) / size, why: "You used the other section's map." },
  ];
  return {
    ...conversionParts(conversion, 'toPfn'),
    title: `struct page to PFN: ${name}`,
    given: section ? [...given, `This page's \`page->flags\` names section ${section.number}.`] : given,
    question: `Which PFN does the \`struct page\` at ${hex(page)} describe?`,
    answer: { form: 'pfn', value: pfn },
    mistakes: [
      { value: pfn - offset, why: 'You forgot `ARCH_PFN_OFFSET`: that is the index into `mem_map`, not the PFN.' },
      ...[distance, distance + offset].map((value) => ({
        value,
        why: `You counted bytes, not pages. Divide the distance by the ${size} bytes of a \`struct page\`.`,
      })),
      { value: distance / PAGE + offset, why: 'You divided by the size of a page, not of a `struct page`.' },
      { value: pfn * PAGE, why: "That is the frame's physical address. The PFN is that divided by the page size." },
      ...(sectionMistakes ?? []),
    ],
  };
}
