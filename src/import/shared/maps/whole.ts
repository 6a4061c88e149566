// Builds a whole machine from RAM, steps and clues.

import { totalLength } from '../../../core/base/runs';
import { validated } from '../../../core/file/validate';
import { defaultKernel } from '../../../core/kernel/arch';
import { LIMITS } from '../../../core/scenario/limits';
import { withChoices } from '../choices';
import { settleKernel } from '../fields';
import { linesIn } from '../lines';
import { requireAtMost } from '../refusals';
import type { Corrections, Reading } from '../types';
import { ramText } from '../wording';
import { blockClue, blockSizeFor, guestClue, reachClues } from './clues';
import { type Found, joined } from './found';
import { firstRefusal, stepsIn } from './later';

export function readWhole(found: Found, corrections: Corrections): Reading {
  const memory = joined(found.ram).map(({ start, end, node }) => ({ start, end, node }));
  requireAtMost(memory.length, LIMITS.ranges, 'ranges of RAM');
  const later = stepsIn(found.later);
  const { steps, assumptions: choices } = withChoices(later.steps, memory, found.unstated ?? {}, corrections);
  const arch = corrections.arch ?? found.clues.arch.value;
  const usual = defaultKernel(arch);
  // Clues to one architecture's options do not apply when the user has chosen another.
  const given = arch === found.clues.arch.value ? found.clues : { arch: found.clues.arch };
  const clues = {
    ...guestClue(usual, memory, steps),
    ...reachClues(usual, memory, steps),
    ...blockClue(usual, found.logged?.blockSize),
    ...given,
  };
  const { kernel, evidence, assumptions } = settleKernel(arch, clues, corrections);
  Object.assign(kernel, blockSizeFor(kernel, memory, found.logged?.blockSize));
  const figures = found.assumptions.some(({ warning }) => warning) ? { ...found.logged, excerpt: true } : found.logged;
  const logged = figures && { logged: { ...figures, ramBytes: totalLength(memory) } };
  const scenario = validated({ title: found.title, kernel, memory, steps, watch: [], ...logged });

  const refusal = firstRefusal(scenario);
  const text = `The real kernel differs from this one, where ${refusal}`;
  const doubt = refusal ? [{ field: 'steps', warning: true as const, text }] : [];
  const lines = linesIn(found.ram).sort((a, b) => a - b);
  return {
    scenario,
    evidence: [{ field: 'memory', text: ramText(memory), lines }, ...later.evidence, ...evidence],
    assumptions: [...doubt, ...found.assumptions, ...choices, ...assumptions],
  };
}
