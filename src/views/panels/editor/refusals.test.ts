import { expect, test } from 'vitest';
import { InputError } from '../../../core/base/errors';
import { inWords } from './refusals';

test.each([
  ['memory[2].end', '0x1 is not after its start, 0x2', 'Bank 3’s end 0x1 is not after its start, 0x2.'],
  ['steps[0].node', 'is 1, because kernel.nodesShift is 0', 'Step 1’s node is 1, because NODES_SHIFT is 0.'],
  ['kernel.structPageSize', 'is 3', 'Size of struct page is 3.'],
  ['memory', 'a machine needs RAM', 'A machine needs RAM.'],
  ['memory', 'has a length of 4097', 'The list of banks has a length of 4097.'],
])('%s is put in words', (field, reason, sentence) => {
  expect(inWords(new InputError(reason, field))).toBe(sentence);
});
