import { GiB, MiB } from '../../src/core/base/units';
import { validated } from '../../src/core/file/validate';
import { PRESETS } from '../../src/screen/presets';

const preset = (id) => PRESETS.find((each) => each.id === id);

export const LAPTOP = preset('laptop');
export const LARGE = preset('64tib');

/** The 64 TiB preset with its four high banks shrunk to 512 MiB each, so that only the size differs. */
export const SMALL = {
  scenario: validated({
    ...LARGE.scenario,
    title: 'A 4 GiB server',
    memory: LARGE.scenario.memory.map((bank) => {
      const start = 4n * GiB + BigInt(bank.node) * 512n * MiB;
      return bank.start < 4n * GiB ? bank : { ...bank, start, end: start + 512n * MiB };
    }),
  }),
  view: { selection: 0x15_3c00n },
};

/** Banks with holes between them, so that no two merge. */
export const withRanges = (count) => ({
  ...LAPTOP.scenario,
  memory: Array.from({ length: count }, (_, at) => {
    const start = MiB + BigInt(at) * GiB;
    return { start, end: start + 300n * MiB, node: 0 };
  }),
});

/** Each pair of steps plugs memory apart from all the rest, so that the state grows with every pair. */
export const withSteps = (count) => ({
  ...LAPTOP.scenario,
  steps: Array.from({ length: count }, (_, at) => {
    const extent = { start: 16n * GiB + BigInt(at >> 1) * GiB, size: 256n * MiB };
    return at % 2
      ? { op: 'online', ...extent, zone: 'movable' }
      : { op: 'add', ...extent, node: 0, memmapOnMemory: false };
  }),
});
