import { expect, test } from 'vitest';
import { analyse } from '../../core/analysis';
import { GiB, MiB } from '../../core/base/units';
import { validated } from '../../core/file/validate';
import { checksOf, GOALS } from './goals';

const rebuilt = (scenario, change) => ({ ...scenario, kernel: { ...scenario.kernel, ...change } });
const bank = (start, size) => ({ start: start * MiB, end: (start + size) * MiB, node: 0 });
const extent = { start: 5n * GiB, size: 256n * MiB };

/** Each goal has a solution, followed by edits that try to cheat and must not count. */
const EDITS = {
  'close-holes': [
    (start) => ({ ...start, memory: [bank(0n, 128n), bank(128n, 128n), bank(256n, 128n)] }),
    (start) => ({ ...start, memory: start.memory.slice(0, 1) }),
    (start) => ({ ...start, memory: [bank(0n, 768n)] }),
    (start) => rebuilt(start, { freeHoles: true }),
  ],
  'small-map': [
    (start) => rebuilt(start, { model: 'classic', sectionSizeBits: 25 }),
    (start) => rebuilt(start, { model: 'classic' }),
    (start) => rebuilt(start, { model: 'classic', sectionSizeBits: 20 }),
    (start) => rebuilt(start, { model: 'classic', structPageSize: 16 }),
    (start) => ({ ...start, memory: start.memory.slice(0, 1) }),
    (start) => ({ ...start, memory: [bank(0n, 64n)] }),
  ],
  'plug-in': [
    (start) => ({
      ...start,
      steps: [
        { ...start.steps[0], ...extent },
        { op: 'online', zone: 'auto', ...extent },
      ],
    }),
    (start) => ({ ...start, steps: [{ ...start.steps[0], ...extent }] }),
    (start) => ({ ...start, steps: [] }),
    (start) => ({ ...start, steps: [], memory: [...start.memory, bank(5120n, 256n)] }),
  ],
  'spare-ram': [
    (start) => ({ ...start, steps: [{ ...start.steps[0], map: 'dev' }] }),
    (start) => ({ ...start, steps: [] }),
    (start) => ({ ...start, steps: [{ ...start.steps[0], size: 128n * MiB }] }),
  ],
};

test.each(GOALS)('$id is reached by its solution, and by no way round it', (goal) => {
  const { scenario } = goal.start;
  const unmet = (edited, step) => checksOf(goal, analyse(validated(edited), { step })).filter(({ met }) => !met);
  const [solve, ...cheats] = EDITS[goal.id];
  expect(analyse(scenario).machine.problems).toEqual([]);
  expect(unmet(solve(scenario))).toEqual([]);
  expect(unmet(scenario)).not.toEqual([]);
  for (const cheat of cheats) expect(unmet(cheat(scenario))).not.toEqual([]);
  for (let step = -8; step <= 0; step++) expect(unmet(scenario, step)).not.toEqual([]);
});
