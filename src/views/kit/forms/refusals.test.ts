import { expect, test } from 'vitest';
import { FlawError } from '../../../core/file/validate';
import { defaultKernel } from '../../../core/kernel/arch';
import { flawOf } from '../../../core/scenario/flaws';
import { inWords } from './refusals';

const kernel = defaultKernel('i386');
const bank = { start: 0n, end: 0x1000n, node: 0 };

test.each([
  ['Bank 3’s end 0x1 is not after its start, 0x2.', { memory: [bank, bank, { start: 2n, end: 1n, node: 0 }] }],
  [
    'Step 1’s node is 1, but must be from 0 to 0, because NODES_SHIFT is 0.',
    { steps: [{ op: 'add', start: 0n, size: 1n, node: 1 }] },
  ],
  ['Size of struct page is 3, but must be from 16 to 256.', { kernel: { ...kernel, structPageSize: 3 } }],
  ['A machine needs at least one whole page of RAM.', { memory: [] }],
  ['The list of banks has a length of 4097; the limit is 4096.', { memory: Array(4097).fill(bank) }],
])('the editor says: %s', (sentence, change) => {
  const flaw = flawOf({ kernel, memory: [bank], steps: [], watch: [], ...change });
  expect(inWords(new FlawError(flaw))).toBe(sentence);
});
