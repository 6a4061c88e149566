import { remedyFor } from '../../../advice/remedy';
import { same } from '../../../base/same';
import { compare } from '../../../base/units';
import { isNamespace } from '../../../mm/namespace';
import type { Scenario } from '../../../scenario/types';
import { applyStep } from '../../../steps';
import { rangeOf } from '../../../steps/outcome';
import type { Timeline } from '../../../steps/timeline';
import { BOOT_RULES } from './boot';
import { DEVICE_RULES } from './devices';
import { HOTPLUG_RULES } from './hotplug';
import type { AtStep, Draft, Finding } from './types';

const STEP_RULES = [...HOTPLUG_RULES, ...DEVICE_RULES];
const MOST_FINDINGS = 20;

/** Reports the memory that a refusal keeps out. It is used for a step that no other rule has a finding about. */
function refusedMemory({ step, outcome }: AtStep): Draft | undefined {
  if ((step.op !== 'add' && step.op !== 'mapDevice') || outcome.result === 'ok') return undefined;
  const daxOff = step.op === 'mapDevice' && isNamespace(step) && outcome.result === 'EOPNOTSUPP';
  return {
    kind: daxOff ? 'daxOff' : 'refused',
    step,
    outcome,
    bytes: step.size,
    evidence: { ...rangeOf(step), lane: 'physical' },
  };
}

/** The findings are ranked by the bytes at stake. */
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
    .map(({ whatIfs, ...finding }): Finding => {
      const index = finding.position - 1;
      const own = (whatIfs?.() ?? []).filter((whatIf, at, all) => all.findIndex((other) => same(other, whatIf)) === at);
      const remedy = own.length === 0 && index >= 0 ? remedyFor(scenario, index, config, stateAt(index)) : undefined;
      return {
        ...finding,
        whatIfs: remedy ? [{ kind: 'remedy', remedy, kernel: remedy.kernel, steps: remedy.steps }] : own,
      };
    });
}
