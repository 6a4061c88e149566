// What `pageframe report --trace` prints.

import { hex } from '../core/base/format';
import { withoutMarkup } from '../core/base/prose';
import { withHexStrings } from '../core/file/json';
import type { Assumption } from '../import';
import type { AddressAnswer } from '../import/address';
import { part, printable, table, wrap } from './terminal';

export function traceKey({ chosen, others, warning, notes }: AddressAnswer) {
  const { pfn, physical, page, directMap } = chosen ?? {};
  const readings = [...(chosen ? [chosen] : []), ...others].map(({ as, pfn, label }) => ({ as, pfn, text: label }));
  return withHexStrings({
    pfn,
    physical,
    page,
    directMap,
    readings,
    warning: warning && withoutMarkup(warning),
    notes,
  });
}

export function traceText(answer: AddressAnswer, assumptions: readonly Assumption[], columns: number): string {
  const { chosen, others, warning, notes } = answer;
  const row = (name: string, value: bigint | undefined) => [
    name,
    value === undefined ? 'none, or not known' : hex(value),
  ];
  const rows = chosen && [
    row('PFN', chosen.pfn),
    row('Physical address', chosen.physical),
    row('struct page', chosen.page),
    row('Direct map', chosen.directMap),
  ];
  const listed = (texts: string[]) => texts.flatMap((text) => wrap(text, columns, '  - '));
  const lines = [
    ...[chosen?.sentence, warning, ...notes].flatMap((text) => (text ? wrap(text, columns) : [])),
    ...part('The frame', rows ? table(rows) : []),
    ...part('Other readings', listed(others.map(({ label }) => label))),
    ...part('Assumed', listed(assumptions.map(({ field, text }) => `${field}: ${text}`))),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
