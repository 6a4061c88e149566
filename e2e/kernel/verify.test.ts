import { expect, test } from 'vitest';
import { describeMachine } from '../../src/core/analysis';
import { checksFor } from '../../src/core/analysis/verify/checks';
import { importInput } from '../../src/import';
import { captures } from './captures';

/** `0-15,32` as the words of a bitmap. */
function wordsOf(list, count) {
  let bits = 0n;
  for (const [first, last = first] of list ? list.split(',').map((run) => run.split('-').map(BigInt)) : []) {
    for (let bit = first; bit <= last; bit++) bits |= 1n << bit;
  }
  return Array.from({ length: count }, (_, at) => `0x${BigInt.asUintN(64, bits >> BigInt(64 * at)).toString(16)}`);
}

test.each(captures)('$name: the values to expect are the kernel’s', ({ text, expected: { constants, states } }) => {
  const { scenario } = importInput(new TextEncoder().encode(text('scenario.json')));
  const { config, state } = describeMachine(scenario);
  const { pages, sections } = states.at(-1);
  for (const page of pages) {
    const checks = checksFor(config, state, BigInt(page.pfn));
    const value = (subject) => checks.find((check) => check.subject === subject)?.expected;
    expect(value('pfn_valid') ?? '0').toBe(page.valid ? '1' : '0');
    if (!page.valid) continue;
    expect(value('page_to_pfn')).toBe(page.pfn);
    if (page.node !== undefined && value('zone')) expect(value('node') ?? '0').toBe(`${page.node}`);
    if (page.refcount !== undefined && value('zone')) expect(value('_refcount')).toBe(`${page.refcount}`);
    if (!page.address) continue;
    const number = Math.floor(Number(page.pfn) / constants.PAGES_PER_SECTION);
    const section = sections.find(({ first, last }) => first <= number && number <= last);
    expect(value('pfn_to_page')).toBe(page.address);
    expect(value('section_mem_map')).toBe(section.sectionMemMap);
    const words = wordsOf(section.subsections, Math.ceil(constants.SUBSECTIONS_PER_SECTION / 64));
    expect(value('subsection_map')).toBe(words.join(' '));
  }
});
