// A struct page's address is `base + pfn`, so a message with both reveals the base and the struct's size.

import { judge, type Reading } from '../../core/analysis/address';
import { solveBase, vmemmapsBelow } from '../../core/analysis/address/bases';
import { hex } from '../../core/base/format';
import { GiB, isAligned, type Pfn, type VirtAddr } from '../../core/base/units';
import { configure } from '../../core/kernel/config';
import { boot } from '../../core/mm/boot';
import type { Scenario } from '../../core/scenario/types';
import { BASE_LABELS, premiseText, unsolvedText } from '../../core/words/address';
import type { Remarks } from '../shared/types';
import { type Dump, pairsOf } from './messages';

/** Returns the machine with the base, and the options, that the messages prove. */
export function withSolvedBase(machine: Scenario, dumps: readonly Dump[], remarks: Remarks): Scenario {
  const { evidence, assumptions } = remarks;
  const pairs = pairsOf(dumps);
  const solved = solveBase(machine, pairs);
  const lines = pairs[0]?.lines ?? [];
  if (!solved) {
    if (pairs.length > 0) assumptions.push({ field: 'page', text: unsolvedText(machine.kernel) });
    return machine;
  }
  const { scenario, base, address } = solved;
  const { structPageSize, vaBits, version, lowmemEnd } = scenario.kernel;
  const moved = scenario.bases?.vmemmap === undefined ? '' : ', moved by KASLR or an older layout';
  const text = `The ${BASE_LABELS[base]}: ${hex(address)} (page − PFN × ${structPageSize}${moved})`;
  const size = `Size of struct page: ${structPageSize} B (page and PFN agree with it)`;
  evidence.push({ field: `bases.${base}`, text, lines }, { field: 'kernel.structPageSize', text: size, lines });
  if (vaBits !== machine.kernel.vaBits) {
    evidence.push({ field: 'kernel.vaBits', text: `Virtual address bits: ${vaBits} (by the vmemmap base)`, lines });
  }
  if (version !== machine.kernel.version) {
    const guess = `Version: Linux ${version} (one of the releases that have the vmemmap there)`;
    assumptions.push({ field: 'kernel.version', value: version, text: guess });
  }
  if (lowmemEnd !== undefined && lowmemEnd !== machine.kernel.lowmemEnd) {
    const guess = `Low memory ends at ${hex(lowmemEnd)} (or later: it must hold mem_map)`;
    assumptions.push({ field: 'kernel.lowmemEnd', text: guess });
  }
  return scenario;
}

/** The struct pages of 1 TiB of RAM. */
const LARGEST_USUAL_MAP = 16n * GiB;

/** Works out the PFN for a message that has none. The result is only as reliable as the guessed base. */
export function guessPfn(
  page: VirtAddr,
  scenario: Scenario,
): { pfn: Pfn; scenario: Scenario; why: string } | undefined {
  const config = configure(scenario);
  if (config.model !== 'vmemmap' && !scenario.bases?.memMap) return undefined;
  const { chosen, doubt, others } = judge({ scenario, config, state: boot(config) }, { hex: page, label: 'page' });
  const isPage = (reading?: Reading) => reading?.as === 'page' && reading.offset === 0n;
  const asItIs = chosen &&
    !chosen.premise &&
    isPage(chosen) && { pfn: chosen.pfn, scenario, why: scenario.bases ? 'with the known base' : 'without KASLR' };
  // The machine may be a made-up one, which is too small for the page.
  if (asItIs && (!doubt || page - config.vmemmap < LARGEST_USUAL_MAP)) return asItIs;
  const { pfn, premise } = others.find(isPage) ?? {};
  if (pfn !== undefined && premise && premise.kind !== 'kaslr')
    return { pfn, scenario: premise.scenario, why: premiseText(premise) };
  const [moved, ...rivals] = vmemmapsBelow(scenario, page);
  if (!moved || rivals.length > 0 || !isAligned(page % GiB, config.structPageSize)) return asItIs || undefined;
  return {
    pfn: (page % GiB) / config.structPageSize,
    scenario: moved,
    why: 'by the boundary below it, as KASLR aligns the vmemmap to 1 GiB',
  };
}
