import type { ReactNode } from 'react';
import { applies, settingsOf } from '../../../core/analysis/compare-options';
import { formatBytes } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { architectures } from '../../../core/kernel/arch';
import { MMUS } from '../../../core/kernel/arch/build';
import { RELEASES } from '../../../core/kernel/arch/releases';
import { changeKernel } from '../../../core/scenario/kernel';
import { MODEL_LABELS, MODELS, type Scenario } from '../../../core/scenario/types';
import { changeOf, type Variant, type VariantOption } from '../../../core/scenario/variant';
import { Check } from '../../kit/forms/Check';
import { labelOf } from '../../kit/forms/option-labels';
import { QuantityField } from '../../kit/forms/QuantityField';
import { Select } from '../../kit/forms/Select';
import { Prose } from '../../kit/Prose';
import { compareWith } from './actions';

const NUMBERS = ['sectionSizeBits', 'maxPhysmemBits', 'structPageSize', 'nodesShift'] as const;
const FLAGS = [
  'sparsememExtreme',
  'freeHoles',
  'hotplug',
  'zoneDevice',
  'hugetlb',
  'deferredInit',
  'hypervisor',
  'pageExtension',
  'zoneDma',
  'zoneDma32',
  'movableNode',
  'hugetlbFreeVmemmap',
  'pae',
] as const;
/** Far above any option's limit, and within what a link holds. */
const LARGEST = 999_999n;

/** Every option of the second side's kernel. A refused one is kept, and side B says why. */
export function VariantOptions({ scenario, variant }: { scenario: Scenario; variant: Variant }) {
  const kernelWith = (changes: Variant) => changeKernel(scenario, changeOf(changes)).kernel;
  const kernel = kernelWith(variant);
  const arch = architectures[kernel.arch];
  const now = settingsOf(kernel);

  /** A value that the option would have anyway is no change, so that it goes on following side A. */
  function set(option: VariantOption, value: unknown) {
    const { [option]: _, ...rest } = variant;
    compareWith(settingsOf(kernelWith(rest))[option] === value ? rest : { ...rest, [option]: value });
  }

  const line = (option: VariantOption, control: (name: string) => ReactNode) =>
    (applies(kernel, option) || option in variant) && (
      <div key={option} className="compare-option" data-changed={option in variant}>
        <span>
          <Prose text={labelOf(option, kernel)} />
        </span>
        {control(`${withoutMarkup(labelOf(option, kernel))}, side B`)}
      </div>
    );

  const choice = <Value extends string | number>(
    option: VariantOption,
    value: Value,
    offered: readonly Value[],
    format?: (value: Value) => string,
  ) =>
    line(option, (name) => (
      <Select
        name={name}
        value={value}
        options={[...new Set([...offered, value])]}
        format={format}
        onChange={(next) => set(option, next)}
      />
    ));

  function commit(option: VariantOption, value: bigint) {
    if (value > LARGEST) return `${value} is far too large.`;
    set(option, Number(value));
    return undefined;
  }

  return (
    <fieldset className="compare-options small" aria-label="Side B’s kernel">
      {choice('version', now.version, RELEASES.toReversed())}
      {choice('model', now.model, MODELS, (model) => MODEL_LABELS[model])}
      {choice('pageSize', now.pageSize, arch.pageSizes, (size) => formatBytes(BigInt(size)))}
      {choice('vaBits', now.vaBits, arch.vaBits)}
      {choice('mmu', now.mmu, MMUS)}
      {choice('vmemmapPages', now.vmemmapPages, ['huge', 'base'])}
      {NUMBERS.map((option) =>
        line(option, (name) => (
          <QuantityField name={name} value={BigInt(now[option])} onCommit={(value) => commit(option, value)} />
        )),
      )}
      {FLAGS.map((option) =>
        line(option, (name) => <Check name={name} on={now[option]} onChange={(on) => set(option, on)} />),
      )}
    </fieldset>
  );
}
