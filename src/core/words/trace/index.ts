// A trace in words. They are loaded only when the full working is opened.

import type { BitField, Reads, Trace, TraceStep } from '../../analysis/trace';
import type { Config } from '../../kernel/config';
import type { Model } from '../../scenario/types';
import { backingWorking } from './backing';
import { toPageWorking, toPfnWorking, validWorking, type Working } from './lookup';
import { ownerWorking } from './owner';

export interface StepText extends Working, Pick<TraceStep, 'id' | 'status' | 'example'> {
  question: string;
}

export interface FieldText extends Omit<BitField, 'name'> {
  name: string;
}

export interface TraceText {
  fields: readonly FieldText[];
  steps: readonly StepText[];
  flags: readonly FieldText[];
  /** Each note is in Prose markup. */
  reads: readonly (Reads & { note: string })[];
}

function questionAndWorking(config: Config, { pfn, valid }: Trace, step: TraceStep): [string, Working] {
  switch (step.id) {
    case 'valid':
      return ['Is there a struct page?', validWorking(config, pfn, step)];
    case 'toPage':
      return [valid ? 'Where is it?' : 'What would pfn_to_page give?', toPageWorking(config, pfn, step)];
    case 'backing':
      return [`What holds those ${config.structPageSize} bytes?`, backingWorking(config, pfn, step)];
    case 'owner':
      return ['Whose page is it?', ownerWorking(config, pfn, step)];
    case 'toPfn':
      return ['And back', toPfnWorking(config, pfn, step)];
  }
}

function readsNote({ arch, extreme, variables }: Config, model: Model): string {
  const { pfnOffset, vmemmap } = variables;
  if (model === 'flatmem') return `\`ARCH_PFN_OFFSET\` is a ${pfnOffset ? 'variable' : 'constant'} here.`;
  if (model === 'classic')
    return extreme ? '`SPARSEMEM_EXTREME` adds two pointers to follow.' : 'The static table is at a fixed address.';
  if (arch === 'x86_64') return '`vmemmap` is a variable, unless built without `X86_5LEVEL` and `RANDOMIZE_MEMORY`.';
  if (arch === 'riscv64') return '`vmemmap` depends on the paging mode, on `PAGE_OFFSET` and on where RAM starts.';
  if (arch === 'ppc64') return '`vmemmap` is a variable, set when the kernel chooses its MMU.';
  if (arch === 's390x') return '`vmemmap` is a variable, set when boot lays the addresses out.';
  if (arch === 'loongarch64') return '`vmemmap` depends on how many address bits the processor has.';
  return vmemmap ? '`vmemmap` depends on where RAM starts.' : '`vmemmap` is a constant.';
}

const FIELD_LABELS: Partial<Record<BitField['name'], string>> = { mapIndex: 'index in mem_map', rest: 'other bits' };

const fieldText = (field: BitField): FieldText => ({ ...field, name: FIELD_LABELS[field.name] ?? field.name });

export const traceText = (config: Config, trace: Trace): TraceText => ({
  fields: trace.fields.map(fieldText),
  steps: trace.steps.map((step) => {
    const [question, working] = questionAndWorking(config, trace, step);
    return { id: step.id, status: step.status, example: step.example, question, ...working };
  }),
  flags: trace.flags.map(fieldText),
  reads: trace.reads.map((reads) => ({ ...reads, note: readsNote(config, reads.model) })),
});
