// Steps aimed at the edges of what is there. The model follows along, so that later steps build on earlier ones.

import { fromUnits, lengthOf, type Range, subtract, toUnits, touching, union } from '../../../src/core/base/runs';
import { alignDown, alignUp, MiB } from '../../../src/core/base/units';
import { withHexStrings } from '../../../src/core/file/json';
import { type Config, configure } from '../../../src/core/kernel/config';
import { blockSize, sectionSize } from '../../../src/core/kernel/sizes';
import { boot } from '../../../src/core/mm/boot';
import { isNamespace, layOutNamespace, supportedAlignments } from '../../../src/core/mm/namespace';
import type { State } from '../../../src/core/mm/state';
import { DEVICE_TYPES, type Scenario, type Step } from '../../../src/core/scenario/types';
import { applyStep } from '../../../src/core/steps';
import type { Dice } from './dice';

type ProbedStep = Extract<Step, { op: 'add' | 'online' | 'offline' | 'remove' | 'mapDevice' | 'unmapDevice' }>;

interface Bounds {
  /** Backed by QEMU's RAM, and clear of firmware. */
  areas: readonly Range[];
  nodes: number;
  busy: readonly string[];
}

export const keyOf = (step: Step | undefined) => JSON.stringify(withHexStrings({ ...step }));

function propose(throws: Dice, config: Config, state: State, { areas, nodes }: Bounds): ProbedStep {
  const { pick, oneIn, below } = throws;
  const block = blockSize(config);
  const inBytes = (runs: readonly Range[]) => runs.map((run) => fromUnits(run, config.pageSize));
  const blocks = (online: boolean) =>
    state.blocks.filter((run) => run.online === online).map((run) => fromUnits(run, block));
  const devices = inBytes(state.devices);
  const gaps = subtract(areas, union([...inBytes(state.ram), ...devices]));
  const added = inBytes(state.resources.filter((run) => run.addedAt !== undefined));

  /** At, or a little to either side of, an edge of one of some ranges. */
  const near = (ranges: readonly Range[], unit: bigint, size: bigint) => {
    const range = pick(ranges.length > 0 && !oneIn(8) ? ranges : areas);
    const edge = pick([alignUp(range.start, unit), alignDown(range.end, unit) - size, throws.within(range, unit)]);
    return { start: edge + pick([0n, 0n, 0n, 0n, 1n, 2n, -1n]) * unit, size };
  };
  const inBlocks = (ranges: readonly Range[]) => {
    const { start, size } = near(ranges, block, pick([1n, 1n, 2n, 3n, 4n]) * block);
    return { start: start + (oneIn(16) ? block / 2n : 0n), size: size - (oneIn(16) ? block / 4n : 0n) };
  };
  const node = Number(below(BigInt(nodes)));
  const ops = ['add', 'add', 'online', 'online', 'offline', 'offline', 'remove'] as const;
  const op = pick(config.zoneDevice ? [...ops, 'mapDevice', 'mapDevice', 'mapDevice', 'unmapDevice'] : ops);
  switch (op) {
    case 'add':
      return { op, ...inBlocks(gaps), node, memmapOnMemory: oneIn(3) };
    case 'online':
      return { op, ...inBlocks(blocks(false)), zone: pick(['auto', 'auto', 'kernel', 'movable'] as const) };
    case 'offline':
      return { op, ...inBlocks(pick([added, added, blocks(true), inBytes(state.zones)])) };
    case 'remove':
      return { op, ...inBlocks(union(blocks(false))) };
    case 'unmapDevice':
      return { op, start: pick(devices.length > 0 ? devices : areas).start };
    default: {
      const type = pick(DEVICE_TYPES);
      const largest = supportedAlignments(config).at(-1) ?? config.pmdSize;
      const align = isNamespace({ type }) && (oneIn(5) || config.pmdSize > 2n * MiB) ? largest : 2n * MiB;
      const unit = pick([align, align, alignUp(sectionSize(config), align)]);
      const size = unit * (1n + below(unit === 2n * MiB ? pick([4n, 40n, 200n]) : 2n));
      const extent = near(oneIn(6) ? devices : gaps, unit, size);
      if (isNamespace({ type }))
        return { op: 'mapDevice', type, ...extent, node, map: pick(['dev', 'mem'] as const), align };
      return { op: 'mapDevice', type, ...extent, size: size + (oneIn(12) ? MiB : 0n), node };
    }
  }
}

function isAllowed(config: Config, step: ProbedStep, { areas, busy }: Bounds): boolean {
  const end = step.start + ('size' in step ? step.size : 0n);
  // The probe does not refuse a namespace with no room for data, as the driver would.
  if (step.op === 'mapDevice' && isNamespace(step) && lengthOf(layOutNamespace(config, step).data) <= 0n) return false;
  // RISC-V lists boot's allocations in /proc/iomem, and where they lie decides whether boot RAM's entry is released.
  const pfns = toUnits({ start: step.start, end }, config.pageSize);
  if (config.arch === 'riscv64' && step.op === 'remove' && touching(config.bootRam, pfns).length > 0) return false;
  return areas.some((area) => area.start <= step.start && end <= area.end) && !busy.includes(keyOf(step));
}

export function randomSteps(throws: Dice, scenario: Scenario, bounds: Bounds): Step[] {
  const config = configure(scenario);
  // As many as fit on the kernel's command line.
  const count = config.arch === 'riscv64' ? 18 : 30;
  // The lab's 6.12 is built without `rodata=full`. In 7.3 that is the default of every build.
  const fatal = config.version === '6.12' ? 'crashesWithoutRodataFull' : 'crashesWithRodataFull';
  const steps: Step[] = [];
  let state = boot(config);
  while (steps.length < count) {
    const step = propose(throws, config, state, bounds);
    if (!isAllowed(config, step, bounds)) continue;
    const { state: after, outcome } = applyStep(config, state, step);
    if (outcome.result === 'crash' || outcome.warnings.some(({ kind }) => kind === fatal)) continue;
    // Most proposals run into something, and a refusal that changes nothing teaches least.
    if (after === state && !throws.oneIn(5)) continue;
    steps.push(step);
    state = after;
  }
  return steps;
}
