import type { ReactNode } from 'react';
import { architectures, usualOverrides } from '../../../core/kernel/arch';
import { changeKernel } from '../../../core/scenario/kernel';
import type { Overrides as Chosen, Scenario } from '../../../core/scenario/types';
import { Check } from '../../kit/forms/Check';
import { OPTION_LABELS, optionName } from '../../kit/forms/option-labels';
import { QuantityField } from '../../kit/forms/QuantityField';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { Select } from '../../kit/forms/Select';
import { useRefusal } from '../../kit/forms/useRefusal';
import { Option } from './Option';

type Name = keyof Chosen | 'structPageSize';

export function Overrides({ scenario }: { scenario: Scenario }) {
  const [refusal, refuse] = useRefusal<{ name: Name; text: string | undefined }>(scenario);
  const { kernel } = scenario;
  const usual = { ...usualOverrides(kernel), structPageSize: architectures[kernel.arch].defaults.structPageSize };
  const now = { ...usual, ...kernel };

  /**
   * Choosing the default value removes the override, so that the option follows the page size and the address bits
   * again.
   */
  const change = (name: Name, value: unknown) =>
    tryEdit(changeKernel(scenario, { [name]: value === usual[name] ? undefined : value }));
  const set = (name: Name, value: unknown) => refuse({ name, text: change(name, value) });

  const line = (name: Name, control: ReactNode) => (
    <Option
      label={OPTION_LABELS[name]}
      usual={typeof usual[name] === 'boolean' ? (usual[name] ? 'on' : 'off') : String(usual[name])}
      onReset={now[name] === usual[name] ? undefined : () => set(name, usual[name])}
    >
      {control}
      <Refusal text={refusal?.name === name ? refusal.text : undefined} />
    </Option>
  );

  const number = (name: 'sectionSizeBits' | 'maxPhysmemBits' | 'structPageSize') =>
    line(
      name,
      <QuantityField
        name={optionName(name)}
        value={BigInt(now[name])}
        onCommit={(value) => change(name, Number(value))}
      />,
    );

  const flag = (name: 'sparsememExtreme' | 'freeHoles') =>
    line(name, <Check name={optionName(name)} on={now[name]} onChange={(on) => set(name, on)} />);

  return (
    <div className="editor-options">
      <p className="muted small">Linux leaves these to the architecture. Change one to see what would happen.</p>
      {number('sectionSizeBits')}
      {number('maxPhysmemBits')}
      {flag('sparsememExtreme')}
      {number('structPageSize')}
      {line(
        'vmemmapPages',
        <Select
          name={optionName('vmemmapPages')}
          value={now.vmemmapPages}
          options={['huge', 'base']}
          onChange={(pages) => set('vmemmapPages', pages)}
        />,
      )}
      {flag('freeHoles')}
    </div>
  );
}
