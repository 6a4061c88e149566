// Edits of boot RAM. Each returns a scenario that is still to be validated.
import { type Range, subtract } from '../base/runs';
import type { PhysAddr } from '../base/units';
import { withRoomForNodes } from './nodes';
import type { Bank, Scenario } from './types';

const withBanks = (scenario: Scenario, memory: readonly Bank[]): Scenario => ({
  ...scenario,
  memory,
  kernel: withRoomForNodes(scenario.kernel, memory),
});

export const addBank = (scenario: Scenario, bank: Bank): Scenario => withBanks(scenario, [...scenario.memory, bank]);

export const changeBank = (scenario: Scenario, index: number, change: Partial<Bank>): Scenario =>
  withBanks(
    scenario,
    scenario.memory.map((bank, at) => (at === index ? { ...bank, ...change } : bank)),
  );

export const deleteBank = (scenario: Scenario, index: number): Scenario =>
  withBanks(scenario, scenario.memory.toSpliced(index, 1));

/** Cuts the bank that holds an address in two there. */
export const splitBank = (scenario: Scenario, at: PhysAddr): Scenario =>
  withBanks(
    scenario,
    scenario.memory.flatMap((bank) =>
      bank.start < at && at < bank.end
        ? [
            { ...bank, end: at },
            { ...bank, start: at },
          ]
        : [bank],
    ),
  );

export const punchHole = (scenario: Scenario, hole: Range<PhysAddr>): Scenario =>
  withBanks(scenario, subtract(scenario.memory, [hole]));
