// The section table shows these sentences too. They have a file of their own so that the page need not load the rest.

import { locate } from '../../analysis/trace/fields';
import type { MissingSection } from '../../analysis/trace/types';
import { formatCount } from '../../base/format';
import type { Pfn } from '../../base/units';
import type { Config } from '../../kernel/config';

/** The result is in Prose markup. */
export function whyNoSection(config: Config, pfn: Pfn, missing: MissingSection): string {
  const { section, root } = locate(config, pfn);
  const name = `Section ${formatCount(section)}`;
  switch (missing) {
    case 'beyondSections':
      return `${name} is beyond the table: \`NR_MEM_SECTIONS\` is ${formatCount(config.nrMemSections)}.`;
    case 'nullRoot':
      return `${name} would be in \`mem_section[${root}]\`, and that [[root]] is NULL.`;
    case 'noMap':
      return `${name} has an entry but no map: \`SECTION_HAS_MEM_MAP\` is clear.`;
  }
}
