// Settles each kernel field from a correction, a clue or the architecture's default, and says which it was.

import { formatBytes, hex } from '../../core/base/format';
import { type ArchName, architectures, defaultKernel } from '../../core/kernel/arch';
import { type Kernel, MODEL_LABELS, type Model } from '../../core/scenario/types';
import type { Assumption, Corrections, Evidence } from './types';

/** A clue without a line is only a better guess. */
export interface Clue<Value> {
  value: Value;
  why: string;
  line?: number;
}
export type Clues = { [Key in keyof Kernel]?: Clue<Kernel[Key]> };

type Labels = Partial<Record<keyof Kernel, string>>;

/** What is settled for every machine, in the order in which it is shown. */
const MACHINE_LABELS: Labels = {
  arch: 'Architecture',
  model: 'Memory model',
  pageSize: 'Page size',
  structPageSize: 'Size of struct page',
  vaBits: 'Virtual address bits',
  nodesShift: 'Node bits',
  hugetlb: 'HugeTLB',
  hotplug: 'Memory hotplug',
  zoneDevice: 'ZONE_DEVICE',
  pae: 'PAE',
  hypervisor: 'Hypervisor',
  lowmemEnd: 'End of low memory',
  maxPhysmemBits: 'Physical address bits',
};

/** Only a .config speaks of these. */
export const CONFIG_LABELS: Labels = {
  deferredInit: 'Deferred struct page init',
  sparsememExtreme: 'SPARSEMEM_EXTREME',
};

export const FIELD_LABELS: Labels = { ...MACHINE_LABELS, ...CONFIG_LABELS };

export function formatField(key: keyof Kernel, value: Kernel[keyof Kernel] | string): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'bigint') return hex(value);
  if (key === 'arch') return architectures[value as ArchName].label;
  if (key === 'model') return MODEL_LABELS[value as Model];
  return key === 'pageSize' || key === 'structPageSize' ? formatBytes(BigInt(Math.round(Number(value)))) : `${value}`;
}

/** A field, its value and the reason for it, as both evidence and assumptions put it. */
export function setting(arch: ArchName, key: keyof Kernel, value: Kernel[keyof Kernel], why: string) {
  const label = (key === 'pae' && architectures[arch].paeLabel) || FIELD_LABELS[key];
  return { field: `kernel.${key}`, text: `${label}: ${formatField(key, value)} (${why})` };
}

/** The architecture has only one value for it, so nothing is assumed. */
export function isFixed(arch: ArchName, key: keyof Kernel): boolean {
  const { pageSizes, vaBits } = architectures[arch];
  return (key === 'pageSize' && pageSizes.length === 1) || (key === 'vaBits' && vaBits.length === 1);
}

export function settleKernel(arch: ArchName, clues: Clues, corrections: Corrections) {
  const kernel = { ...defaultKernel(arch), ...corrections };
  const evidence: Evidence[] = [];
  const assumptions: Assumption[] = [];
  for (const key of Object.keys(MACHINE_LABELS) as (keyof Kernel)[]) {
    const clue = clues[key];
    const value = corrections[key] ?? clue?.value ?? kernel[key];
    if (value === undefined) continue;
    Object.assign(kernel, { [key]: value });
    const corrected = corrections[key] !== undefined;
    const why = corrected ? 'your choice' : (clue?.why ?? `not stated, and usual on ${architectures[arch].label}`);
    const { field, text } = setting(arch, key, value, why);
    if (clue?.line && !corrected) evidence.push({ field, text, lines: [clue.line] });
    else if (!isFixed(arch, key)) {
      assumptions.push({ field, value: typeof value === 'bigint' ? hex(value) : value, text });
    }
  }
  return { kernel, evidence, assumptions };
}
