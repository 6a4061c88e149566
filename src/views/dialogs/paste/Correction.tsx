import { hex } from '../../../core/base/format';
import { ARCH_NAMES, architectures } from '../../../core/kernel/arch';
import { MMUS } from '../../../core/kernel/arch/build';
import { RELEASES } from '../../../core/kernel/arch/releases';
import { type Kernel, MODELS } from '../../../core/scenario/types';
import type { Assumption, Corrections } from '../../../import';
import { FIELD_LABELS, formatField } from '../../../import/shared/fields';
import { QuantityField } from '../../kit/forms/QuantityField';
import { Select } from '../../kit/forms/Select';

type Value = NonNullable<Assumption['value']>;

const from = (low: number, high: number, step = 1) =>
  Array.from({ length: (high - low) / step + 1 }, (_, index) => low + index * step);

function valuesFor(key: keyof Kernel, value: Value, kernel: Kernel): readonly Value[] {
  if (typeof value === 'boolean') return [true, false];
  const { pageSizes, vaBits, wordBits, blockSizes } = architectures[kernel.arch];
  const values: Partial<Record<keyof Kernel, readonly Value[]>> = {
    arch: ARCH_NAMES.filter((name) => name !== 'toy'),
    version: RELEASES.toReversed(),
    model: MODELS,
    pageSize: pageSizes,
    vaBits,
    mmu: MMUS,
    blockSize: blockSizes,
    structPageSize: from(32, 128, wordBits / 8),
    nodesShift: from(0, 10),
    maxPhysmemBits: from(32, wordBits === 32 ? 40 : 56),
  };
  const offered = values[key] ?? [];
  return offered.includes(value) ? offered : [...offered, value];
}

interface Props {
  assumption: Assumption;
  kernel: Kernel;
  corrections: Corrections;
  onCorrect(corrections: Corrections): void;
}

/** The control that corrects one assumption, if there is anything to choose. */
export function Correction({ assumption: { field, value, label, choices }, kernel, corrections, onCorrect }: Props) {
  if (value === undefined) return null;
  const key = field.replace('kernel.', '') as keyof Kernel;
  const name = label ?? FIELD_LABELS[key] ?? field;
  const current = corrections[key] ?? value;
  // Changing the architecture drops the other corrections, because they may not apply to the new one.
  const correct = (next: unknown) => void onCorrect({ ...(key === 'arch' ? {} : corrections), [key]: next });
  if (typeof value === 'string' && value.startsWith('0x')) {
    return <QuantityField name={name} value={BigInt(current)} format={hex} onCommit={correct} />;
  }
  const options = choices?.map(([choice]) => choice) ?? valuesFor(key, value, kernel);
  const format = (option: Value) => choices?.find(([choice]) => choice === option)?.[1] ?? formatField(key, option);
  return <Select name={name} value={current as Value} options={options} format={format} onChange={correct} />;
}
