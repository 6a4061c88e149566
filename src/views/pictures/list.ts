// The five pictures. The tabs, presenter mode, Compare, the exports and the tests all read this list.
import type { ComponentType } from 'react';
import type { WordedAnalysis } from '../../core/words/analysis';
import type { PictureId } from '../../screen/view';
import { lazily } from '../kit/lazily';
import { lookup } from './lookup';
import { LookupSide } from './lookup/Side';
import type { Picture } from './shared/picture';

interface Entry {
  title: string;
  /** Only Lookup is part of the first load. */
  load(): Picture | Promise<Picture>;
  /** What the side panel holds beside this picture. */
  Side: ComponentType<{ analysis: WordedAnalysis }>;
}

export const PICTURES: Record<PictureId, Entry> = {
  lookup: { title: 'Lookup', load: () => lookup, Side: LookupSide },
  layout: {
    title: 'Layout',
    load: async () => (await import('./layout')).layout,
    Side: lazily(async () => (await import('./layout/Side')).LayoutSide),
  },
  table: {
    title: 'Section table',
    load: async () => (await import('./table')).table,
    Side: lazily(async () => (await import('./table/Side')).TableSide),
  },
  cost: {
    title: 'Cost',
    load: async () => (await import('./cost')).cost,
    Side: lazily(async () => (await import('./cost/Side')).CostSide),
  },
  devices: {
    title: 'Devices',
    load: async () => (await import('./devices')).devices,
    Side: lazily(async () => (await import('./devices/Side')).DevicesSide),
  },
};
