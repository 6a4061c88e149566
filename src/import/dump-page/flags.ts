import { hex } from '../../core/base/format';
import { runAt } from '../../core/base/runs';
import { type Pfn, pow2 } from '../../core/base/units';
import type { FlagsField } from '../../core/kernel/page-flags';
import { validPfns } from '../../core/mm/lookup';
import type { Scenario } from '../../core/scenario/types';
import { runTimeline } from '../../core/steps/timeline';
import type { Remarks } from '../shared/types';
import type { Dump } from './messages';

/** Compares what the flags say with what the machine has at that PFN. */
export function compareFlags(
  { flags, owner }: Dump,
  pfn: Pfn,
  scenario: Scenario,
  { evidence, assumptions }: Remarks,
): void {
  const { config, stateAt } = runTimeline(scenario);
  const state = stateAt(scenario.steps.length);
  const valid = runAt(validPfns(config, state), pfn);
  const ours = valid && runAt(state.owners, pfn);
  const note = (text: string) => assumptions.push({ field: 'page', text });
  if (!valid)
    note(`The open machine has no page at PFN ${hex(pfn)}: open the boot log of the one that printed this first`);
  else if (!runAt(state.ram, pfn) && !runAt(state.devices, pfn))
    note(`On the open machine PFN ${hex(pfn)} is in a hole`);

  const bits = ({ shift, width }: FlagsField) => Number(((flags?.value ?? 0n) / pow2(shift)) % pow2(width));
  const { node, zone } = owner?.value ?? { node: bits(config.flags.node), zone: bits(config.flags.zone) };
  const agrees = ours?.node === node && ours.zone === config.zoneNames[zone];
  const line = (owner ?? flags)?.line;
  if (line === undefined) return;
  const here = ours ? `; this machine has it on node ${ours.node}, in ${ours.zone}` : '';
  if (owner || agrees) {
    const text = `Flags: node ${node}, zone ${zone}${agrees ? ` (${ours.zone}), as on this machine` : here}`;
    evidence.push({ field: 'flags', text, lines: [line] });
  } else if (ours) {
    note(
      `Flags: node ${node}, zone ${zone} only if that kernel had ${config.flags.node.width} node bits and ${config.flags.zone.width} zone bits${here}`,
    );
  }
}
