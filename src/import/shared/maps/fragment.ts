// Reads hot-added and device memory from an input that lacks the machine's own RAM.

import { InputError } from '../../../core/base/errors';
import { formatBytes, formatRange } from '../../../core/base/format';
import { intersect, roundOut, subtract, totalLength, union } from '../../../core/base/runs';
import { alignUp, clamp, GiB, MiB } from '../../../core/base/units';
import { validated } from '../../../core/file/validate';
import { architectures } from '../../../core/kernel/arch';
import { changeKernel } from '../../../core/scenario/kernel';
import type { Kernel, Scenario, Step } from '../../../core/scenario/types';
import { withChoices } from '../choices';
import { type Clue, type Clues, kernelPart, setting } from '../fields';
import type { Assumption, Corrections, Reading } from '../types';
import { blockSizeFor, guestClue, reachClues } from './clues';
import type { Found } from './found';
import { firstRefusal, rangesIn, stepsIn } from './later';
import { readWhole } from './whole';

function buildClues(kernel: Kernel, steps: readonly Step[]): Clues {
  const devices = steps.some(({ op }) => op === 'mapDevice');
  const why = 'changed, because the steps need it';
  const clues: Clues = {};
  if (kernel.model === 'flatmem' || (devices && kernel.model === 'classic')) clues.model = { value: 'vmemmap', why };
  if (!kernel.hotplug) clues.hotplug = { value: true, why };
  if (devices && !kernel.zoneDevice) clues.zoneDevice = { value: true, why };
  return clues;
}

/** Returns a string with the reason if the open machine cannot take the steps. */
function onOpenMachine(found: Found, open: Scenario, corrections: Corrections): Reading | string {
  const { wordBits, label } = architectures[open.kernel.arch];
  if (wordBits === 32 || open.kernel.arch === 'toy') return `it is ${label}`;
  if (corrections.arch && corrections.arch !== open.kernel.arch) return 'you chose another architecture';
  const { steps: listed, evidence } = stepsIn(found.later);
  const { steps, assumptions: choices } = withChoices(listed, open.memory, found.unstated ?? {}, corrections);
  const taken = rangesIn(steps);
  const memory = subtract(open.memory, taken);
  if (memory.length === 0) return 'all of its RAM is in the way';

  const assumptions: Assumption[] = [];
  const lost = intersect(open.memory, taken);
  if (lost[0]) {
    const where = `${formatBytes(totalLength(lost))} of it, first at ${formatRange(lost[0])}`;
    assumptions.push({ field: 'memory', text: `RAM: the open machine's, less what is in the way (${where})` });
  }
  const clues = {
    ...buildClues(open.kernel, steps),
    ...guestClue(open.kernel, memory, steps),
    ...reachClues(open.kernel, memory, steps),
  };
  const change = kernelPart(corrections);
  for (const [key, clue] of Object.entries(clues) as [keyof Kernel, Clue<string | number | boolean>][]) {
    const value = (corrections[key] as typeof clue.value | undefined) ?? clue.value;
    const why = key in corrections ? 'your choice' : clue.why;
    Object.assign(change, { [key]: value });
    const { field, text } = setting(open.kernel.arch, key, value as Kernel[keyof Kernel], why);
    assumptions.push({ field, value, text });
  }
  const block = blockSizeFor({ ...open.kernel, ...change }, memory, found.logged?.blockSize);
  if (block.blockSize) {
    Object.assign(change, block);
    const text = `Memory block size: ${formatBytes(BigInt(block.blockSize))} (changed, to agree with this listing)`;
    assumptions.push({ field: 'kernel.blockSize', text });
  }
  try {
    const scenario = validated(changeKernel({ ...open, memory, steps: [...open.steps, ...steps] }, change));
    const refusal = firstRefusal(scenario, open.steps.length);
    if (refusal && Object.keys(corrections).length === 0) return `there, ${refusal.replace(/\.$/, '')}`;
    if (refusal) assumptions.unshift({ field: 'steps', text: `With your choices, ${refusal}` });
    return { scenario, evidence, assumptions: [...assumptions, ...found.assumptions, ...choices], piece: true };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Assumes RAM of four times the size of the steps' struct pages, but below the 64 GiB at which x86's blocks grow. */
function ramBeside(steps: readonly Step[]) {
  const taken = rangesIn(steps);
  const high = clamp(alignUp(totalLength(taken) / 16n, GiB) - 2n * GiB, 0n, 56n * GiB);
  const wanted = [
    { start: MiB, end: 2n * GiB, node: 0 },
    { start: 4n * GiB, end: 4n * GiB + high, node: 0 },
  ];
  const ram = subtract(wanted, union(taken.map((range) => roundOut(range, 128n * MiB))));
  if (ram.length === 0) throw new InputError('This lists no boot RAM, and leaves no room to assume any');
  return ram;
}

export function readFragment(found: Found, open: Scenario | undefined, corrections: Corrections): Reading {
  const piece = open && onOpenMachine(found, open, corrections);
  if (typeof piece === 'object') return piece;
  const ram = ramBeside(stepsIn(found.later).steps);
  const why = piece ? `, and the open machine cannot take its steps: ${piece}` : '';
  const text = `RAM: an assumed machine of ${formatBytes(totalLength(ram))} (this fragment lists no boot RAM${why})`;
  const assumptions = [{ field: 'memory', text }, ...found.assumptions];
  const reading = readWhole(
    { ...found, title: `${found.title}, on an assumed machine`, ram, assumptions },
    corrections,
  );
  return { ...reading, evidence: reading.evidence.filter(({ field }) => field !== 'memory') };
}
