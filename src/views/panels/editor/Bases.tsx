import { baseIn, basesOffered, misfitOf, withBase } from '../../../core/analysis/address/bases';
import { hex } from '../../../core/base/format';
import type { BaseName } from '../../../core/kernel/bases';
import { configure } from '../../../core/kernel/config';
import { isUnplaced } from '../../../core/mm/placement';
import { withoutBases } from '../../../core/scenario/kernel';
import type { Scenario } from '../../../core/scenario/types';
import { BASE_LABELS, misfitReason } from '../../../core/words/address';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { useField } from '../../kit/forms/useField';

const LABELS: Record<BaseName, string> = {
  vmemmap: 'vmemmap',
  directMap: '__va(0)',
  vmalloc: 'vmalloc_base',
  memMap: 'mem_map',
};

function BaseField({ scenario, base }: { scenario: Scenario; base: BaseName }) {
  const address = scenario.bases?.[base];
  const unknown = base !== 'memMap' && isUnplaced(configure(scenario), base);
  const usual = unknown ? undefined : baseIn(configure(withoutBases(scenario)), base);
  const name = `The ${BASE_LABELS[base]}`;
  const { input, refusal, refusalId } = useField(address === undefined ? '' : hex(address), (text) => {
    const digits = text.replace(/^\s*0x|[\s_]/gi, '');
    if (digits === '') return tryEdit(withBase(scenario, base, undefined));
    if (!/^[\da-f]{1,16}$/i.test(digits)) return `${name} must be an address of up to 16 hex digits.`;
    const next = BigInt(`0x${digits}`);
    const misfit = misfitOf(scenario, base, next);
    return misfit ? `${name} ${misfitReason(misfit)}.` : tryEdit(withBase(scenario, base, next));
  });
  const label = base === 'directMap' && scenario.kernel.arch === 'x86_64' ? 'page_offset_base' : LABELS[base];
  return (
    <div>
      <label className="editor-base">
        <code>{label}</code>
        <input className="mono" placeholder={usual === undefined ? 'not known' : hex(usual)} {...input} />
      </label>
      <Refusal id={refusalId} text={refusal} />
    </div>
  );
}

export function Bases({ scenario }: { scenario: Scenario }) {
  const offered = basesOffered(scenario);
  if (offered.length === 0) return null;
  return (
    <details open={scenario.bases && true}>
      <summary>Where a running kernel put its maps (KASLR)</summary>
      <p className="muted small">
        Give these to decode that kernel’s pointers. They stay out of links, files and pictures unless you include them
        under Share, so reloading the page forgets them.
      </p>
      {offered.map((base) => (
        <BaseField key={base} scenario={scenario} base={base} />
      ))}
    </details>
  );
}
