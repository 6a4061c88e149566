import { useRef } from 'react';
import { formatBytes, hex, plural } from '../../../core/base/format';
import { withoutMarkup } from '../../../core/base/prose';
import { totalLength } from '../../../core/base/runs';
import { FlawError } from '../../../core/file/validate';
import { ARCH_NAMES, architectures, blockSizesOf, offersHotplug } from '../../../core/kernel/arch';
import { MMUS } from '../../../core/kernel/arch/build';
import { changesOn, RELEASES, USUAL_VERSION, unsettledFor, versionOf } from '../../../core/kernel/arch/releases';
import { configure } from '../../../core/kernel/config';
import { changeKernel, fitMemory, withArch } from '../../../core/scenario/kernel';
import type { Kernel, Scenario } from '../../../core/scenario/types';
import { versionCaveat } from '../../../core/words/releases';
import { changeView, edit } from '../../../store';
import { openDialog } from '../../../store/dialog';
import { Check } from '../../kit/forms/Check';
import { labelOf, OPTION_LABELS, optionName } from '../../kit/forms/option-labels';
import { QuantityField } from '../../kit/forms/QuantityField';
import { Refusal } from '../../kit/forms/Refusal';
import { inWords, tryEdit } from '../../kit/forms/refusals';
import { Select } from '../../kit/forms/Select';
import { useRefusal } from '../../kit/forms/useRefusal';
import { RuleChanges } from '../../kit/RuleChanges';
import { Option } from './Option';

/** A kernel that the user chose but that was not applied to the machine. */
interface Misfit {
  option: keyof Kernel;
  kernel: Kernel;
  text: string;
  /** The same machine with RAM that suits that kernel. */
  fitted?: Scenario;
}

type Flag = 'pae' | 'hugetlb' | 'hotplug' | 'zoneDevice' | 'deferredInit' | 'hypervisor' | 'pageExtension';

function outcomeOf(fitted: Scenario, { steps }: Scenario): string {
  const ram = `${formatBytes(totalLength(fitted.memory))} in ${plural(fitted.memory.length, 'bank')}`;
  return `Fitting makes it ${ram}${steps.length ? `, and drops the machine’s ${plural(steps.length, 'step')}` : ''}.`;
}

function Releases({ kernel }: { kernel: Kernel }) {
  const caveat = versionCaveat(kernel);
  const unsettled = unsettledFor(kernel);
  return (
    <>
      {unsettled.length > 0 ? (
        <details className="small">
          <summary>{caveat}</summary>
          <RuleChanges names={unsettled} />
        </details>
      ) : (
        caveat && <p className="small">{caveat}.</p>
      )}
      <details className="small">
        <summary>What changed in which release</summary>
        <RuleChanges names={changesOn(kernel.arch).toReversed()} />
      </details>
    </>
  );
}

export function KernelOptions({ scenario }: { scenario: Scenario }) {
  const [misfit, refuse] = useRefusal<Misfit>(scenario);
  const chooser = useRef<Element>(null);
  const { kernel } = scenario;
  const arch = architectures[kernel.arch];
  const config = configure(scenario);
  const sparse = kernel.model !== 'flatmem';

  function choose(option: keyof Kernel, next: Scenario) {
    chooser.current = document.activeElement;
    const offer = (text: string, fits: boolean) =>
      refuse({ option, kernel: next.kernel, text, fitted: fits ? fitMemory(next, kernel) : undefined });
    const { label } = architectures[next.kernel.arch];
    if (next.kernel.arch === kernel.arch && option === 'arch') return refuse(undefined);
    // The toy's few KiB would be valid on a real architecture, but too small to show anything there.
    if (kernel.arch === 'toy' && option === 'arch') return offer(`The toy’s RAM is too small for ${label}.`, true);
    const error = edit(next);
    if (!error) return undefined;
    const aboutRam = error instanceof FlawError && error.flaw.field.in === 'memory';
    return offer(`${aboutRam ? 'The RAM does not fit. ' : ''}${inWords(error)}`, aboutRam);
  }

  function fit(asked: Misfit, fitted: Scenario) {
    const text = tryEdit(fitted);
    if (text) return refuse({ ...asked, text, fitted: undefined });
    if (chooser.current instanceof HTMLElement) chooser.current.focus();
    return changeView({ selection: undefined, viewport: undefined });
  }

  function misfitAt(option: keyof Kernel) {
    if (misfit?.option !== option) return null;
    const { text, fitted } = misfit;
    if (!fitted) return <Refusal text={text} />;
    return (
      <div className="callout stack small">
        <p role="alert">
          {text} {outcomeOf(fitted, scenario)}
        </p>
        <div className="row">
          <button type="button" className="button compact primary" onClick={() => fit(misfit, fitted)}>
            Fit the RAM and switch
          </button>
          <button type="button" className="button compact" onClick={() => refuse(undefined)}>
            Cancel
          </button>
        </div>
      </div>
    );
  }

  const set = (option: keyof Kernel, value: unknown) => choose(option, changeKernel(scenario, { [option]: value }));

  const flag = (option: Flag, on = kernel[option] ?? false) => (
    <Option label={labelOf(option, kernel)}>
      <Check name={withoutMarkup(labelOf(option, kernel))} on={on} onChange={(next) => set(option, next)} />
      {misfitAt(option)}
    </Option>
  );

  const choice = (option: 'pageSize' | 'vaBits', options: readonly number[], format: (value: number) => string) =>
    options.length > 1 && (
      <Option label={OPTION_LABELS[option]}>
        <Select
          name={optionName(option)}
          value={kernel[option] ?? 0}
          options={options}
          format={format}
          onChange={(value) => set(option, value)}
        />
        {misfitAt(option)}
      </Option>
    );

  function zone(name: 'DMA' | 'DMA32') {
    const option = name === 'DMA' ? 'zoneDma' : 'zoneDma32';
    return (
      <Option key={name} label={OPTION_LABELS[option]}>
        <Check name={optionName(option)} on={config.zoneNames.includes(name)} onChange={(on) => set(option, on)} />
      </Option>
    );
  }

  const usualEnd = (option: 'lowmemEnd' | 'dmaEnd', zone: 'Normal' | 'DMA') => {
    const { zoneLimits, pageSize } = configure(changeKernel(scenario, { [option]: undefined }));
    return (zoneLimits.find(({ name }) => name === zone)?.end ?? 0n) * pageSize;
  };
  const lowmemEnd = config.zoneNames.includes('HighMem') ? usualEnd('lowmemEnd', 'Normal') : undefined;

  return (
    <div className="editor-options">
      <Option label={OPTION_LABELS.arch}>
        {/* The list shows a choice that has not been applied yet, so that the arrow keys can move past it. */}
        <Select
          name={optionName('arch')}
          value={(misfit?.kernel ?? kernel).arch}
          options={ARCH_NAMES}
          format={(name) => architectures[name].label}
          onChange={(name) => choose('arch', withArch(scenario, name))}
        />
        <button type="button" className="button compact" onClick={() => openDialog('architectures')}>
          Models by architecture
        </button>
        {kernel.arch === 'loongarch64' && (
          <p className="muted small">
            LoongArch’s rules are read from its source and from public logs. None was checked on a running kernel.
          </p>
        )}
        {misfitAt('arch')}
      </Option>
      {kernel.arch !== 'toy' && (
        <>
          <Option label={OPTION_LABELS.version}>
            <Select
              name={optionName('version')}
              value={versionOf(kernel)}
              options={[...new Set([...RELEASES.toReversed(), versionOf(kernel)])]}
              onChange={(version) => set('version', version === USUAL_VERSION ? undefined : version)}
            />
            {misfitAt('version')}
          </Option>
          <Releases kernel={kernel} />
        </>
      )}
      {choice('pageSize', arch.pageSizes, (size) => formatBytes(BigInt(size)))}
      {choice('vaBits', arch.vaBits, String)}
      {kernel.mmu && (
        <Option label={OPTION_LABELS.mmu}>
          <Select name={optionName('mmu')} value={kernel.mmu} options={MMUS} onChange={(mmu) => set('mmu', mmu)} />
          {misfitAt('mmu')}
        </Option>
      )}
      {arch.paeLabel && flag('pae')}
      <Option label="NUMA bits, `NODES_SHIFT`">
        <QuantityField
          name={optionName('nodesShift')}
          value={BigInt(kernel.nodesShift)}
          onCommit={(bits) => tryEdit(changeKernel(scenario, { nodesShift: Number(bits) }))}
        />
      </Option>
      {lowmemEnd !== undefined && (
        <Option
          label={OPTION_LABELS.lowmemEnd}
          usual={hex(lowmemEnd)}
          onReset={kernel.lowmemEnd === undefined ? undefined : () => set('lowmemEnd', undefined)}
        >
          <QuantityField
            name={optionName('lowmemEnd')}
            value={kernel.lowmemEnd ?? lowmemEnd}
            format={hex}
            onCommit={(end) => tryEdit(changeKernel(scenario, { lowmemEnd: end }))}
          />
        </Option>
      )}
      {arch.optionalZones?.map(zone)}
      {arch.boardSetsDmaEnd && config.zoneNames.includes('DMA') && (
        <Option
          label={OPTION_LABELS.dmaEnd}
          usual={hex(usualEnd('dmaEnd', 'DMA'))}
          onReset={kernel.dmaEnd === undefined ? undefined : () => set('dmaEnd', undefined)}
        >
          <QuantityField
            name={optionName('dmaEnd')}
            value={kernel.dmaEnd ?? usualEnd('dmaEnd', 'DMA')}
            format={hex}
            onCommit={(end) => tryEdit(changeKernel(scenario, { dmaEnd: end }))}
          />
        </Option>
      )}
      {sparse && kernel.arch !== 'toy' && flag('pageExtension')}
      {kernel.arch !== 'toy' && flag('hugetlb')}
      {offersHotplug(kernel) && (arch.defaults.hotplug || kernel.hotplug) && flag('hotplug')}
      {config.hotplug && (arch.blockSizes || kernel.blockSize) && (
        <Option label={OPTION_LABELS.blockSize}>
          <Select
            name={optionName('blockSize')}
            value={kernel.blockSize ?? 0}
            options={[0, ...blockSizesOf(arch)]}
            format={(size) => (size ? formatBytes(BigInt(size)) : 'not set')}
            onChange={(size) => set('blockSize', size || undefined)}
          />
          {misfitAt('blockSize')}
        </Option>
      )}
      {config.hotplug &&
        kernel.model === 'vmemmap' &&
        (arch.defaults.zoneDevice || kernel.zoneDevice) &&
        flag('zoneDevice')}
      {sparse && arch.wordBits === 64 && flag('deferredInit', config.deferredInit)}
      {'hypervisor' in arch.defaults && flag('hypervisor')}
    </div>
  );
}
