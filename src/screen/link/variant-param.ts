// The `vs` parameter, such as `classic-section_30-extreme_off`. docs/guide/compare.md lists its words.
import { VERSION_PATTERN } from '../../core/kernel/arch/releases';
import { MODELS } from '../../core/scenario/types';
import type { Compared, VariantOption } from '../../core/scenario/variant';

type Value = string | number | boolean;

const number = (text: string) => (/^\d{1,6}$/.test(text) ? Number(text) : undefined);
const flag = (text: string) => (text === 'on' || text === 'off' ? text === 'on' : undefined);

/** Released links hold these words, so their meanings must never change. */
const WORDS: Record<Exclude<VariantOption, 'model'>, readonly [string, (text: string) => Value | undefined]> = {
  pageSize: ['page', number],
  structPageSize: ['struct', number],
  sectionSizeBits: ['section', number],
  maxPhysmemBits: ['physmem', number],
  sparsememExtreme: ['extreme', flag],
  vmemmapPages: ['map', (text) => (text === 'huge' || text === 'base' ? text : undefined)],
  freeHoles: ['free', flag],
  vaBits: ['va', number],
  nodesShift: ['nodes', number],
  pae: ['pae', flag],
  hugetlb: ['hugetlb', flag],
  hotplug: ['hotplug', flag],
  zoneDevice: ['device', flag],
  deferredInit: ['deferred', flag],
  hypervisor: ['guest', flag],
  version: ['linux', (text) => (VERSION_PATTERN.test(text) ? text : undefined)],
  pageExtension: ['ext', flag],
  movableNode: ['movable', flag],
  hugetlbFreeVmemmap: ['hvo', flag],
  zoneDma: ['dma', flag],
  zoneDma32: ['dma32', flag],
  mmu: ['mmu', (text) => (text === 'radix' || text === 'hash' ? text : undefined)],
};

const ALL = 'all';
const SAME = 'same';
const USUAL = 'default';

const written = (value: Value | null) => (typeof value === 'boolean' ? (value ? 'on' : 'off') : (value ?? USUAL));

function readChange(change: string): [string, Value | null] | undefined {
  if (MODELS.some((model) => model === change)) return ['model', change];
  const [, word, text = ''] = /^([a-z\d]+)_([\w.]+)$/.exec(change) ?? [];
  const [option, entry] = Object.entries(WORDS).find(([, [known]]) => known === word) ?? [];
  const value = text === USUAL ? null : entry?.[1](text);
  return option === undefined || value === undefined ? undefined : [option, value];
}

export const variantParam = {
  expects: 'all, or a model or changes to the kernel, joined by dashes, such as classic-section_30-extreme_off',
  write(variant: Compared): string {
    if (variant === ALL) return ALL;
    const changes = Object.entries(WORDS).flatMap(([option, [word]]) => {
      const value = variant[option as VariantOption];
      return value === undefined ? [] : [`${word}_${written(value)}`];
    });
    return [...(variant.model ? [variant.model] : []), ...changes].join('-') || SAME;
  },
  read(text: string): Compared | undefined {
    if (text === ALL) return ALL;
    if (text === SAME) return {};
    const changes = text.split('-').map(readChange);
    return changes.every((change) => change !== undefined) ? Object.fromEntries(changes) : undefined;
  },
};
