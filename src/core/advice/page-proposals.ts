// Proposals for the steps that name one page, and for what a page in use holds up.

import { hex } from '../base/format';
import { type Range, runAt, touching } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { isGpuMemory } from '../mm/references';
import type { State } from '../mm/state';
import { DEVICE_LABELS, type DeviceType, type Step, type StepOf } from '../scenario/types';
import { applyStep } from '../steps';
import { pageName, whereNow } from '../steps/used-pages';
import { PAGE_CANDIDATES, type PageOp } from './page-candidates';
import type { Proposal, Proposer } from './proposals';
import { suggestStep } from './suggest';

/** Steps that drop every pin on some PFNs. */
export const unpinning = (state: State, pfns: Range<Pfn>): Step[] =>
  touching(state.used ?? [], pfns).flatMap(({ start, pins }) =>
    Array.from({ length: pins }, (): Step => ({ op: 'unpin', pfn: start })),
  );

/** A fault brings a private page back to RAM; a coherent one comes back only for a long-term pin. */
export const evicting = (pfn: Pfn, coherent: boolean): Step[] =>
  coherent
    ? [
        { op: 'pin', pfn, longterm: true, p2pdma: false },
        { op: 'unpin', pfn },
      ]
    : [{ op: 'touch', pfn }];

function unpinFirst(state: State, step: StepOf<PageOp>): Proposal[] {
  const start = whereNow(state, step.pfn);
  const unpins = unpinning(state, { start, end: start + 1n });
  return unpins.length ? [{ label: 'Unpin it first', steps: [...unpins, step] }] : [];
}

/** The same request of another page, then the plainest request of one. */
function elsewhere(config: Config, state: State, step: StepOf<PageOp>): Proposal[] {
  const distance = ({ pfn }: { pfn: Pfn }) => Math.abs(Number(pfn - step.pfn));
  const others: StepOf<PageOp>[] = PAGE_CANDIDATES[step.op](config, state);
  const nearest = others.toSorted((a, b) => distance(a) - distance(b));
  return [...nearest.map(({ pfn }) => ({ ...step, pfn })), ...nearest].map((other) => ({
    label: `Use ${pageName(other.pfn)}${'device' in other ? ` and the GPU at ${hex(other.device)}` : ''}`,
    steps: [other],
  }));
}

/** For a machine without the kind of device that a step needs. */
function mapFirst(config: Config, state: State, step: StepOf<PageOp>, type: DeviceType): Proposal[] {
  const map = suggestStep(config, state, { op: 'mapDevice', type });
  return elsewhere(config, applyStep(config, state, map).state, step).map(({ steps }) => ({
    label: `Map ${DEVICE_LABELS[type]} first, and use that`,
    steps: [map, ...steps],
  }));
}

export const PAGE_PROPOSERS: { [Op in PageOp]: Proposer<Op> } = {
  pin: (config, state, step) => [
    ...unpinFirst(state, step),
    { label: 'Pin it without FOLL_LONGTERM', steps: [{ ...step, longterm: false }] },
    { label: 'Pin it short-term with FOLL_PCI_P2PDMA', steps: [{ ...step, longterm: false, p2pdma: true }] },
    ...elsewhere(config, state, step),
  ],
  unpin(_config, state, step) {
    const p2pdma = runAt(state.devices, step.pfn)?.type === 'p2pdma';
    return [{ label: 'Pin it first', steps: [{ op: 'pin', pfn: step.pfn, longterm: false, p2pdma }, step] }];
  },
  read: (config, state, step) => [
    { label: 'Use a DAX mapping', steps: [{ ...step, via: 'dax' }] },
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'fsdax'),
  ],
  migrate: (config, state, step) => [
    ...unpinFirst(state, step),
    ...state.devices.filter(isGpuMemory).map(({ start }) => ({
      label: `Use the GPU at ${hex(start * config.pageSize)}`,
      steps: [{ ...step, device: start * config.pageSize }],
    })),
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'private'),
  ],
  touch: elsewhere,
  dma: (config, state, step) => [
    { label: 'Turn ACS off', steps: [{ ...step, acs: false }] },
    { label: 'Put both under one switch, with ACS off', steps: [{ ...step, topology: 'switch', acs: false }] },
    ...elsewhere(config, state, step),
    ...mapFirst(config, state, step, 'p2pdma'),
  ],
};
