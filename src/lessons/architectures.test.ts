import { expect, test } from 'vitest';
import { formatBytes } from '../core/base/format';
import { pow2 } from '../core/base/units';
import { ARCH_NAMES, architectures, defaultKernel } from '../core/kernel/arch';
import { MODELS } from '../core/scenario/types';
import { ARCHITECTURE_ROWS } from './architectures';

test('the table has Linux’s 21 architectures, and each of ours in one of them', () => {
  expect(new Set(ARCHITECTURE_ROWS.map(({ name }) => name)).size).toBe(21);
  expect([...ARCHITECTURE_ROWS.flatMap(({ modelled }) => modelled), 'toy'].sort()).toEqual(ARCH_NAMES.toSorted());
});

test.each(ARCHITECTURE_ROWS.filter(({ modelled }) => modelled.length > 0))(
  'the row of $name agrees with the model',
  ({ offers, section, modelled }) => {
    for (const model of MODELS) {
      const offered = modelled.some((arch) => !architectures[arch].whyNotModel(model, defaultKernel(arch)));
      expect(offers[model] !== false).toBe(offered);
    }
    for (const arch of modelled)
      expect(section).toContain(formatBytes(pow2(architectures[arch].sparsemem(defaultKernel(arch)).sectionSizeBits)));
  },
);
