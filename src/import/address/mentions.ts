// Finds the numbers in a text, and what the words around each say that it is.

import type { Mention } from '../../core/analysis/address';
import { InputError } from '../../core/base/errors';
import { parseQuantity } from '../../core/base/quantity';

const NUMBER = String.raw`((?:0x)?[\da-f]{1,20})(?![\w/])`;
const WIDE = String.raw`((?:0x)?(?:[\da-f]{16}|[\da-f]{8}))\b`;
const pattern = (before: string, number = NUMBER, after = '') => new RegExp(before + number + after, 'gi');

/** What digits without `0x` are in one place: the kernel and crash print hex, drgn decimal, and people either. */
type Radix = 'hex' | 'decimal' | 'either';

/** The first of these that a text holds is what the text is about. */
const LABELS: readonly (readonly [Mention['label'], Radix, RegExp])[] = [
  ['fault', 'hex', pattern(String.raw`\b(?:fault for address|dereference, address|failing address|\bCR2|\bDAR): ?`)],
  [
    'fault',
    'hex',
    pattern('(?:paging request|dereference|unable to handle kernel [a-z ]{1,50}?) at (?:virtual address )?'),
  ],
  ['fault', 'hex', pattern(String.raw`\b(?:non-canonical address|for data at address|at addr|on address) `)],
  // crash's `vtop`, `ptov` and `pte` print a table of one row.
  ['physical', 'hex', pattern(String.raw`\b(?:VIRTUAL PHYSICAL|PTE PHYSICAL FLAGS) [\da-f]{1,16} `)],
  ['pfn', 'hex', pattern(String.raw`\b(?:pfn|memory failure): ?`)],
  ['pfn', 'hex', pattern(String.raw`\bpage:`, NUMBER, ' offset:')],
  ['page', 'hex', pattern(String.raw`\bPAGE PHYSICAL MAPPING INDEX CNT FLAGS `)],
  [
    'page',
    'hex',
    pattern('(?:^| )', WIDE, String.raw`(?= [\da-f]{0,10}000 [\da-f-]{1,16} [\da-f-]{1,16} -?\d{1,7} [\da-f])`),
  ],
  ['page', 'hex', pattern(String.raw`\(struct (?:page|folio|slab) ?\*\) ?`)],
  ['pointer', 'hex', pattern(String.raw`\([\w ]{1,60}\*{1,3}\) ?`)],
  ['physical', 'decimal', pattern(String.raw`\((?:phys_addr_t|resource_size_t)\) ?`)],
  ['pfn', 'either', pattern(String.raw`(?:\b|_)pfn(?:_to_\w{1,8}|_valid)?[ =(]{1,3}`)],
  ['pagemap', 'either', pattern(String.raw`\bpagemap(?: entry)?[ :=]{1,3}`)],
  ['pte', 'hex', pattern(String.raw`\bpte(?:_t\)\{ ?\.pte = \(\w{1,12}\))`, String.raw`(0x[\da-f]{1,16})\b`)],
  ['pte', 'decimal', pattern(String.raw`\(pteval_t\) ?`)],
  ['pte', 'hex', pattern(String.raw`\b(?:pte|page table entry)[ :=]{1,3}(?:[\da-f]{1,16} => )?`)],
  ['page', 'hex', pattern(String.raw`\b(?:page|folio|slab)[ :=]{1,3}`, WIDE)],
  ['physical', 'either', pattern(String.raw`\b(?:phys(?:ical)?(?:[ _]addr(?:ess)?)?|paddr|pa)[ :=]{1,3}`)],
  ['physical', 'hex', pattern(String.raw`\b(?:kmem -p|ptov|TSC [\da-f]{1,16} ADDR) `)],
  ['pointer', 'hex', pattern(String.raw`\b(?:object at|vtop|virt_to_\w{1,8}\() ?`, WIDE)],
  ['pte', 'hex', pattern(String.raw`\bp[mu]d[ :=]{1,3}(?:[\da-f]{1,16} => )?`)],
  [undefined, 'decimal', pattern(String.raw`\((?:unsigned |long |int ?|long|u64){1,4}\) ?`)],
];

/** Among other words, only a number that is written like an address counts. */
const UNLABELLED = /(?<![\w+/.])(0x[\da-f]{1,16}|[\da-f]{16}|[\da-f]{8})(?![\w/])/gi;

const MOST_MENTIONS = 64;

function mentionOf(written: string, radix: Radix, label?: Mention['label']): Mention {
  const digits = written.replace(/^0x/i, '');
  const bare = digits === written;
  const mayBeDecimal = bare && radix !== 'hex' && /^(?:0|[1-9]\d*)$/.test(digits);
  return {
    label,
    hex: mayBeDecimal && (radix === 'decimal' || digits.length > 16) ? undefined : BigInt(`0x${digits}`),
    decimal: mayBeDecimal ? BigInt(digits) : undefined,
    likePointer: bare && digits.length === 16,
  };
}

/** A text that is one number, however it is grouped or bracketed. A size, such as `4G`, is a physical address. */
export function wholeNumber(text: string): Mention | undefined {
  if (text.length > 80) return undefined;
  const inner = text.replace(/^[[<("'`\s]{1,4}|(?:U?LL?)?[\]>)"'`,;.:\s]{0,4}$/g, '');
  // Spaces may group the digits of one number, but they also part two numbers.
  const plain = (/^(?:0x)?[\da-f]{1,8}(?: [\da-f]{3,4})+$/i.test(inner) ? inner.replace(/ /g, '') : inner).replace(
    /[_`]/g,
    '',
  );
  if (/^(?:0x)?[\da-f]{1,64}$/i.test(plain)) return mentionOf(plain, 'either');
  if (!/^[\d.]\S* ?[a-z]{0,5}$/i.test(inner)) return undefined;
  try {
    return { decimal: parseQuantity(inner), label: /[a-z]$/i.test(inner) ? 'physical' : undefined };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The numbers that a text labels, the likeliest to be its subject first, and those that it does not. */
export function mentionsIn(text: string): { labelled: Mention[]; unlabelled: Mention[] } {
  const seen = new Set<string>();
  function all(found: RegExp, radix: Radix, label?: Mention['label']): Mention[] {
    const mentions: Mention[] = [];
    for (const [, written = ''] of text.matchAll(found)) {
      if (seen.size === MOST_MENTIONS) break;
      // A short word such as "add" or "bad" is made of hex digits too.
      if (seen.has(written) || /^[a-f]{1,4}$/i.test(radix === 'hex' && label === 'pfn' ? '' : written)) continue;
      seen.add(written);
      mentions.push(mentionOf(written, radix, label));
    }
    return mentions;
  }
  const labelled = LABELS.flatMap(([label, radix, found]) => all(found, radix, label));
  return { labelled, unlabelled: all(UNLABELLED, 'hex') };
}
