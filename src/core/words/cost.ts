// The arithmetic behind each part of a model's cost.

import { formatBytes, formatCount, plural } from '../base/format';
import type { Figure, ItemKind } from '../mm/bill';

const ITEMS: Record<ItemKind, string> = {
  pageFrame: 'page frame',
  rootPointer: 'root pointer',
  root: 'root',
  staticSection: 'static mem_section',
  sectionUsage: 'mem_section_usage',
  pageTable: 'page table',
};

export function arithmeticOf(figure: Figure): string {
  const result = `${formatCount(figure.bytes)} B`;
  if ('items' in figure) {
    const terms = figure.items.map(([count, kind, size]) => `${plural(count, ITEMS[kind])} × ${formatBytes(size)}`);
    return terms.length ? `${terms.join(' + ')} = ${result}` : 'This model has none.';
  }
  const freed = figure.freed ? ` − ${formatCount(figure.freed)} B freed` : '';
  return `${formatCount(figure.allocated)} B allocated${freed} − ${formatCount(figure.forRam)} B for RAM = ${result}`;
}
