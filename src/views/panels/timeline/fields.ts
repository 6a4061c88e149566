// The form for each kind of step, as a table.
import { formatExactBytes, hex } from '../../../core/base/format';
import { isPow2 } from '../../../core/base/units';
import { isNamespace } from '../../../core/mm/namespace';
import { MAX_NODES_SHIFT } from '../../../core/scenario/flaws';
import { DEVICE_LABELS, type Step } from '../../../core/scenario/types';

interface Named {
  /** The property of the step that the field edits. */
  key: string;
  label: string;
  shownFor?(step: Step): boolean;
}

export interface QuantitySpec extends Named {
  kind: 'quantity';
  format(value: bigint): string;
  /** The step holds this value as a `number` instead of a `bigint`. */
  small?: true;
  /** It is a size or an address, which an arrow key steps by at least this. */
  grain?: bigint;
  /** Returns why a value is refused, as the end of a sentence that starts with the label. */
  fault?(value: bigint): string | false;
}

export type FieldSpec =
  QuantitySpec | (Named & ({ kind: 'flag' } | { kind: 'choice'; options: Record<string, string> }));

const SMALLEST_PAGE = 256n;
const NODES = 2 ** MAX_NODES_SHIFT;
const forNamespace = (step: Step) => step.op === 'mapDevice' && isNamespace(step);

const start: FieldSpec = { kind: 'quantity', key: 'start', label: 'Start', format: hex, grain: SMALLEST_PAGE };
const pfn: FieldSpec = { kind: 'quantity', key: 'pfn', label: 'PFN', format: hex };
const size: FieldSpec = {
  kind: 'quantity',
  key: 'size',
  label: 'Size',
  grain: SMALLEST_PAGE,
  format: formatExactBytes,
  fault: (value) => value === 0n && 'must be more than 0',
};
const node: FieldSpec = {
  kind: 'quantity',
  key: 'node',
  label: 'Node',
  format: String,
  small: true,
  fault: (value) => value >= NODES && `must be from 0 to ${NODES - 1}`,
};

export const FORMS: Record<Step['op'], { label: string; fields: readonly FieldSpec[] }> = {
  add: {
    label: 'Add memory',
    fields: [start, size, node, { kind: 'flag', key: 'memmapOnMemory', label: 'memmap_on_memory' }],
  },
  online: {
    label: 'Online blocks',
    fields: [
      start,
      size,
      {
        kind: 'choice',
        key: 'zone',
        label: 'Zone',
        options: { auto: 'none named', kernel: 'kernel', movable: 'movable' },
      },
    ],
  },
  offline: { label: 'Offline blocks', fields: [start, size] },
  remove: { label: 'Remove memory', fields: [start, size] },
  mapDevice: {
    label: 'Map a device',
    fields: [
      { kind: 'choice', key: 'type', label: 'Device', options: DEVICE_LABELS },
      start,
      size,
      node,
      {
        kind: 'choice',
        key: 'map',
        label: 'Struct pages',
        options: { mem: 'in RAM (map=mem)', dev: 'on the device (map=dev)' },
        shownFor: forNamespace,
      },
      {
        kind: 'quantity',
        key: 'align',
        label: 'Alignment',
        format: formatExactBytes,
        fault: (value) => !isPow2(value) && 'must be a power of two',
        shownFor: forNamespace,
      },
    ],
  },
  unmapDevice: { label: 'Unmap a device', fields: [start] },
  pin: {
    label: 'Pin a page',
    fields: [
      pfn,
      { kind: 'flag', key: 'longterm', label: 'FOLL_LONGTERM' },
      { kind: 'flag', key: 'p2pdma', label: 'FOLL_PCI_P2PDMA' },
    ],
  },
  unpin: { label: 'Unpin a page', fields: [pfn] },
  read: {
    label: 'Read with pmem',
    fields: [
      pfn,
      { kind: 'choice', key: 'via', label: 'Through', options: { pageCache: 'the page cache', dax: 'a DAX mapping' } },
    ],
  },
  migrate: {
    label: 'Migrate to a GPU',
    fields: [pfn, { kind: 'quantity', key: 'device', label: 'The GPU’s start', format: hex }],
  },
  touch: { label: 'Touch from the CPU', fields: [pfn] },
  dma: {
    label: 'DMA to a BAR',
    fields: [
      pfn,
      {
        kind: 'choice',
        key: 'topology',
        label: 'The devices meet at',
        options: { switch: 'one switch', hostBridge: 'the host bridge' },
      },
      { kind: 'flag', key: 'acs', label: 'ACS redirect' },
      { kind: 'flag', key: 'knownBridge', label: 'Host bridge known to forward' },
    ],
  },
};

export const fieldsOf = (step: Step): FieldSpec[] =>
  FORMS[step.op].fields.filter((field) => field.shownFor?.(step) ?? true);

/** Sets one field, and drops the properties that no longer apply, such as `map` when the device becomes a GPU. */
export function withField(step: Step, key: string, value: unknown): Step {
  const next: Step = { ...step, [key]: value };
  const hidden = FORMS[step.op].fields.filter((field) => !fieldsOf(next).includes(field)).map((field) => field.key);
  return Object.fromEntries(Object.entries(next).filter(([name]) => !hidden.includes(name))) as Step;
}
