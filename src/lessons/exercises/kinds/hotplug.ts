import { describeMachine } from '../../../core/analysis';
import { formatExactBytes } from '../../../core/base/format';
import { MiB } from '../../../core/base/units';
import { wordOutcome } from '../../../core/words/steps';
import { machine, place, ramOf, X86_64 } from '../machines';
import type { Dice } from '../random';
import type { Posed } from '../types';

/** Each twist shifts a valid request by some MiB, and explains what a student who answers wrongly has missed. */
const TWISTS = {
  none: {
    start: 0n,
    size: 0n,
    why: 'Look for a reason to refuse: the start and the size are whole blocks, and the range is free. It need not touch other RAM.',
  },
  start: { start: 64n, size: 0n, why: 'You checked only the size. The start must be a multiple of a block too.' },
  size: { start: 0n, size: 64n, why: 'You checked only the start. The size must be whole blocks too.' },
  overlap: { start: -128n, size: 0n, why: 'It is whole blocks, but see where the second bank ends.' },
};

export function hotplug(dice: Dice, twists: readonly (keyof typeof TWISTS)[], name: string): Posed {
  const kind = dice.pick(twists);
  const twist = TWISTS[kind];
  const high = 1024n * dice.between(1, 4);
  const gap = kind === 'overlap' ? 0n : 128n * dice.between(0, 8);
  const start = (4096n + high + gap + twist.start) * MiB;
  const size = (128n * dice.between(2, 6) + twist.size) * MiB;
  const scenario = machine(
    X86_64,
    [
      [0n, 2048n],
      [4096n, high],
    ],
    { op: 'add', start, size, node: 0, memmapOnMemory: false },
  );
  const { result, sentence } = wordOutcome(describeMachine(scenario).outcome);
  const blocks = (bytes: bigint) => Number(bytes / MiB) / 128;
  return {
    title: `Will this hotplug succeed? ${name}`,
    given: ['x86-64 with memory [[hotplug]]. A [[memory block]] is 128 MiB (0x8000000 bytes).', ramOf(scenario)],
    question: `Does \`add_memory\` accept ${formatExactBytes(size)} at ${place(start)}?`,
    answer: { form: 'outcome', value: result === 'ok', result },
    mistakes: [{ value: result !== 'ok', why: twist.why }],
    working: [`In blocks, the start is ${blocks(start)} and the size is ${blocks(size)}.`, sentence],
    screen: { scenario, view: { picture: 'layout', step: 1 } },
  };
}
