import { InputError } from '../../../core/base/errors';
import { formatBytes, formatExactBytes, plural } from '../../../core/base/format';
import { parseQuantity, parseShare } from '../../../core/base/quantity';
import { totalLength } from '../../../core/base/runs';
import { architectures } from '../../../core/kernel/arch';
import { type Config, configure } from '../../../core/kernel/config';
import { nodeSpans, usableBanks } from '../../../core/kernel/memblock';
import { bootZones } from '../../../core/mm/zones';
import { changeKernel } from '../../../core/scenario/kernel';
import type { Scenario } from '../../../core/scenario/types';
import { edit } from '../../../store';
import { Check } from '../../kit/forms/Check';
import { OPTION_LABELS, optionName } from '../../kit/forms/option-labels';
import { QuantityField } from '../../kit/forms/QuantityField';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { useField } from '../../kit/forms/useField';
import { Option } from './Option';

/** No more nodes than this are listed, so that the editor stays short. */
const MOST_NODES = 16;

/** An empty field takes the option off the command line. */
function Amount({ scenario, option }: { scenario: Scenario; option: 'mem' | 'kernelcore' | 'movablecore' }) {
  const value = scenario.kernel[option] ?? '';
  const name = optionName(option);
  const { input, refusal, refusalId } = useField(
    typeof value === 'bigint' ? formatExactBytes(value) : value,
    (text) => {
      try {
        const next = text.trim() ? (option === 'mem' ? parseQuantity : parseShare)(text) : undefined;
        if (typeof next === 'bigint' && next >= 2n ** 64n) return `${name} does not fit in 64 bits.`;
        return tryEdit(changeKernel(scenario, { [option]: next }));
      } catch (error) {
        if (error instanceof InputError) return `${name} ${error.reason}.`;
        throw error;
      }
    },
  );
  return (
    <Option label={OPTION_LABELS[option]}>
      <input className="mono" aria-label={name} placeholder={option === 'mem' ? '4G' : '2G or 25%'} {...input} />
      <Refusal id={refusalId} text={refusal} />
    </Option>
  );
}

function effectOf({ kernel, memory }: Scenario, config: Config): string {
  const movable = bootZones(config).filter(({ name }) => name === 'Movable');
  const shares = movable
    .slice(0, MOST_NODES)
    .map(({ node, present }) => `${formatBytes(present * config.pageSize)} on node ${node}`);
  const asked = kernel.kernelcore || kernel.movablecore;
  const unused = totalLength(memory) - totalLength(usableBanks(kernel, memory));
  return [
    unused > 0n && `The kernel leaves ${formatBytes(unused)} of the RAM unused.`,
    shares.length > 0 && `Zone Movable has ${shares.join(', ')}${movable.length > MOST_NODES ? ', and more' : ''}.`,
    shares.length === 0 && (asked || config.movableNode) && 'No RAM goes to zone Movable at boot.',
    asked && config.movableNode && 'With movable_node, the kernel ignores the two sizes.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function BootOptions({ scenario }: { scenario: Scenario }) {
  const { kernel, memory } = scenario;
  const config = configure(scenario);
  const [pmdSize, pudSize] = architectures[kernel.arch].tableSpans(kernel);

  const flag = (option: 'movableNode' | 'hugetlbFreeVmemmap') => (
    <Option label={OPTION_LABELS[option]}>
      <Check
        name={optionName(option)}
        on={kernel[option] ?? false}
        onChange={(on) => edit(changeKernel(scenario, { [option]: on || undefined }))}
      />
    </Option>
  );

  function pool(option: 'hugePages' | 'giganticPages', size: bigint | undefined) {
    const name = `Reserved ${formatBytes(size ?? 0n)} pages`;
    const commit = (count: bigint) =>
      count > Number.MAX_SAFE_INTEGER
        ? `${plural(count, 'page')} are far too many.`
        : tryEdit(changeKernel(scenario, { [option]: Number(count) || undefined }));
    return (
      size !== undefined && (
        <Option label={name}>
          <QuantityField name={name} value={BigInt(kernel[option] ?? 0)} onCommit={commit} />
        </Option>
      )
    );
  }

  function unpluggable(node: number) {
    const name = `Node ${node} can be unplugged`;
    const mark = (on: boolean) =>
      memory.map((bank) => {
        const { hotpluggable: _, ...plain } = bank;
        return bank.node === node ? { ...plain, ...(on && { hotpluggable: true }) } : bank;
      });
    return (
      <Option key={node} label={name}>
        <Check
          name={name}
          on={config.hotpluggable.some((run) => run.node === node)}
          onChange={(on) => edit({ ...scenario, memory: mark(on) })}
        />
      </Option>
    );
  }

  // The kernel's own node can never be unplugged.
  const otherNodes = nodeSpans(config.bootRam).filter(({ node }) => node !== memory[0]?.node);
  return (
    <div className="editor-options">
      <Amount scenario={scenario} option="mem" />
      <Amount scenario={scenario} option="kernelcore" />
      <Amount scenario={scenario} option="movablecore" />
      {config.hotplug && flag('movableNode')}
      {config.movableNode && otherNodes.slice(0, MOST_NODES).map(({ node }) => unpluggable(node))}
      <p className="muted small" role="status">
        {effectOf(scenario, config)}
      </p>
      {config.canTrimHugePages && (
        <>
          {pool('hugePages', pmdSize)}
          {pool('giganticPages', pudSize)}
          {flag('hugetlbFreeVmemmap')}
        </>
      )}
    </div>
  );
}
