import { remedyFor } from '../../../advice/remedy';
import { formatBytes } from '../../../base/format';
import { compare } from '../../../base/units';
import { isNamespace } from '../../../mm/namespace';
import { DEVICE_LABELS, type Scenario } from '../../../scenario/types';
import { applyStep } from '../../../steps';
import { rangeOf } from '../../../steps/outcome';
import type { Timeline } from '../../../steps/timeline';
import { BOOT_RULES } from './boot';
import { DEVICE_RULES } from './devices';
import { HOTPLUG_RULES } from './hotplug';
import type { AtStep, Draft, Finding, WhatIf } from './types';

export type { Finding, WhatIf };

const STEP_RULES = [...HOTPLUG_RULES, ...DEVICE_RULES];
const MOST_FINDINGS = 20;

/** Memory that a refusal keeps out, where no rule says more about it. */
function refusedMemory({ step, outcome }: AtStep): Draft | undefined {
  if ((step.op !== 'add' && step.op !== 'mapDevice') || outcome.result === 'ok') return undefined;
  const what = `${formatBytes(step.size)} of ${step.op === 'add' ? 'RAM' : DEVICE_LABELS[step.type]}`;
  const daxOff = step.op === 'mapDevice' && isNamespace(step) && outcome.result === 'EOPNOTSUPP';
  const verdict = outcome.result === 'crash' ? 'would crash the kernel' : `is refused with ${outcome.result}`;
  return {
    kind: daxOff ? 'daxOff' : 'refused',
    title: daxOff ? `DAX is off for ${what}` : `${what} ${verdict}`,
    detail: outcome.sentence + (daxOff ? ' Without struct pages the namespace is only a disk.' : ''),
    bytes: step.size,
    evidence: { ...rangeOf(step), lane: 'physical', text: outcome.obstacle?.label ?? 'refused' },
  };
}

/** Ranked by the bytes at stake. */
export function findingsOf(scenario: Scenario, { config, stateAt }: Timeline): Finding[] {
  const final = stateAt(scenario.steps.length);
  let before = stateAt(0);
  const drafts = BOOT_RULES.flatMap((rule) => rule({ scenario, config, state: before }) ?? []).map((draft) => ({
    ...draft,
    position: 0,
  }));
  for (const [index, step] of scenario.steps.entries()) {
    const context = { ...applyStep(config, before, step), config, step, before, final };
    const found = STEP_RULES.flatMap((rule) => rule(context) ?? []);
    for (const draft of found.length ? found : [refusedMemory(context)])
      if (draft) drafts.push({ ...draft, position: index + 1 });
    before = context.state;
  }
  return drafts
    .sort((a, b) => compare(b.bytes, a.bytes))
    .slice(0, MOST_FINDINGS)
    .map(({ whatIfs, ...finding }) => {
      const index = finding.position - 1;
      const own = [...new Map(whatIfs?.().map((whatIf) => [whatIf.label, whatIf])).values()];
      const remedy = own.length === 0 && index >= 0 ? remedyFor(scenario, index, config, stateAt(index)) : undefined;
      return { ...finding, whatIfs: remedy ? [remedy] : own };
    });
}
