// Settles each kernel field from a correction, a clue or the architecture's default, and says which it was.

import { formatBytes, hex } from '../../core/base/format';
import { type ArchName, architectures, defaultKernel } from '../../core/kernel/arch';
import { type Kernel, MODEL_LABELS, type Model } from '../../core/scenario/types';
import type { Assumption, Corrections, Evidence } from './types';

/** A clue that has no line is a guess, and is shown as an assumption. */
export interface Clue<Value> {
  value: Value;
  why: string;
  line?: number;
}
export type Clues = { [Key in keyof Kernel]?: Clue<Kernel[Key]> };

type Labels = Partial<Record<keyof Kernel, string>>;

/** These fields are settled for every machine, and are shown in this order. */
const MACHINE_LABELS: Labels = {
  arch: 'Architecture',
  version: 'Linux version',
  model: 'Memory model',
  pageSize: 'Page size',
  structPageSize: 'Size of struct page',
  vaBits: 'Virtual address bits',
  nodesShift: 'Node bits',
  hugetlb: 'HugeTLB',
  hotplug: 'Memory hotplug',
  zoneDevice: 'ZONE_DEVICE',
  mmu: 'MMU',
  vmemmapPages: 'Pages of the vmemmap',
  blockSize: 'Memory block size',
  pae: 'PAE',
  hypervisor: 'Hypervisor',
  lowmemEnd: 'End of low memory',
  maxPhysmemBits: 'Physical address bits',
  zoneDma: 'ZONE_DMA',
  zoneDma32: 'ZONE_DMA32',
  dmaEnd: 'End of zone DMA',
  mem: 'mem=',
  kernelcore: 'kernelcore=',
  movablecore: 'movablecore=',
  movableNode: 'movable_node',
  hugePages: 'Reserved huge pages',
  giganticPages: 'Reserved gigantic pages',
  hugetlbFreeVmemmap: 'HugeTLB frees struct pages',
};

/** Only a .config can set these fields. */
export const CONFIG_LABELS: Labels = {
  deferredInit: 'Deferred struct page init',
  sparsememExtreme: 'SPARSEMEM_EXTREME',
  pageExtension: 'PAGE_EXTENSION',
};

export const FIELD_LABELS: Labels = { ...MACHINE_LABELS, ...CONFIG_LABELS };

export function formatField(key: keyof Kernel, value: Kernel[keyof Kernel] | string): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'bigint') return key === 'mem' || key.endsWith('core') ? formatBytes(value) : hex(value);
  if (key === 'arch') return architectures[value as ArchName].label;
  if (key === 'model') return MODEL_LABELS[value as Model];
  return key === 'pageSize' || key === 'structPageSize' || key === 'blockSize'
    ? formatBytes(BigInt(Math.round(Number(value))))
    : `${value}`;
}

/** Words a field, its value and the reason for it in the same way for evidence and for assumptions. */
export function setting(arch: ArchName, key: keyof Kernel, value: Kernel[keyof Kernel], why: string) {
  const label = (key === 'pae' && architectures[arch].paeLabel) || FIELD_LABELS[key];
  return { field: `kernel.${key}`, text: `${label}: ${formatField(key, value)} (${why})` };
}

/** A field is fixed when the architecture allows only one value, and then it is not listed as an assumption. */
export function isFixed(arch: ArchName, key: keyof Kernel): boolean {
  const { pageSizes, vaBits } = architectures[arch];
  return (key === 'pageSize' && pageSizes.length === 1) || (key === 'vaBits' && vaBits.length === 1);
}

export function kernelPart(corrections: Corrections): Partial<Kernel> {
  const { pmemStart, pmemNode, pmemMap, pmemAlign, addedStart, addedNode, addedZone, daxMode, ...kernel } = corrections;
  return kernel;
}

export function settleKernel(arch: ArchName, clues: Clues, corrections: Corrections) {
  const kernel = { ...defaultKernel(arch), ...kernelPart(corrections) };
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
