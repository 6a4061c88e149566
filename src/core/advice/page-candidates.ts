// Pages that a step on one page could name, likeliest first.

import { runAt } from '../base/runs';
import type { Pfn } from '../base/units';
import type { Config } from '../kernel/config';
import { firstDataPfn } from '../mm/device-pages';
import { isNamespace } from '../mm/namespace';
import { isGpuMemory, pagesInUse } from '../mm/references';
import type { Device, State } from '../mm/state';
import type { Step, StepOf } from '../scenario/types';
import { exampleRamPage } from '../steps/used-pages';
import { MOST_TRIALS } from './room';

export type PageOp = Extract<Step, { pfn: Pfn }>['op'];

const newest = <Item>(items: readonly Item[]): Item[] => items.slice(-MOST_TRIALS).reverse();

const devicesOf = (state: State, wanted: (device: Device) => boolean) => newest(state.devices.filter(wanted));

const ramPage = (config: Config, state: State): Pfn => exampleRamPage(config, state) ?? state.ram[0]?.start ?? 0n;

const mappedPages = (config: Config, state: State): Pfn[] => [
  ...devicesOf(state, isGpuMemory).flatMap((device) => newest(pagesInUse(state, device)).map(({ start }) => start)),
  ...devicesOf(state, (device) => !isGpuMemory(device)).map((device) => firstDataPfn(config, device)),
  ramPage(config, state),
];

/** No list is empty: where nothing can succeed, the last is there to be refused with the reason. */
export const PAGE_CANDIDATES: { [Op in PageOp]: (config: Config, state: State) => StepOf<Op>[] } = {
  pin: (config, state) =>
    mappedPages(config, state).map((pfn) => ({
      op: 'pin',
      pfn,
      longterm: false,
      p2pdma: runAt(state.devices, pfn)?.type === 'p2pdma',
    })),
  unpin: (config, state) =>
    [...newest(state.used?.filter(({ pins }) => pins > 0) ?? []).map(({ start }) => start), ramPage(config, state)].map(
      (pfn) => ({ op: 'unpin', pfn }),
    ),
  read: (config, state) =>
    [...devicesOf(state, isNamespace).map((device) => firstDataPfn(config, device)), ramPage(config, state)].flatMap(
      (pfn) => (['dax', 'pageCache'] as const).map((via) => ({ op: 'read', pfn, via })),
    ),
  migrate: (config, state) =>
    [...devicesOf(state, isGpuMemory), { start: 0n }].map(({ start }) => ({
      op: 'migrate',
      pfn: ramPage(config, state),
      device: start * config.pageSize,
    })),
  touch: (config, state) => mappedPages(config, state).map((pfn) => ({ op: 'touch', pfn })),
  dma: (config, state) =>
    [...devicesOf(state, ({ type }) => type === 'p2pdma').map(({ start }) => start), ramPage(config, state)].map(
      (pfn) => ({ op: 'dma', pfn, topology: 'switch', acs: false, knownBridge: false }),
    ),
};
