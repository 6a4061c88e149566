// The shape of scenario.json. Whether its values make sense together is checked in scenario/flaws.ts.

import * as v from 'valibot';
import { messageOf } from '../base/errors';
import { parseQuantity, parseShare } from '../base/quantity';
import { ARCH_NAMES } from '../kernel/arch';
import { MMUS } from '../kernel/arch/build';
import { VERSION_PATTERN } from '../kernel/arch/releases';
import { ZONE_NAMES } from '../kernel/arch/types';
import { LIMITS } from '../scenario/limits';
import { DEVICE_TYPES, MODELS } from '../scenario/types';

const parsedBy = <Value>(parse: (text: string) => Value) =>
  v.pipe(
    v.union([v.string(), v.number()], 'must be a number, or a string such as "0x100000000" or "4G"'),
    v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
      try {
        if (typeof value === 'number' && value > Number.MAX_SAFE_INTEGER) {
          throw new Error('is too large for a JSON number to hold exactly; write it as a hex string');
        }
        return parse(String(value));
      } catch (error) {
        addIssue({ message: messageOf(error) });
        return NEVER;
      }
    }),
    v.check((value) => typeof value !== 'bigint' || value < 2n ** 64n, 'does not fit in 64 bits'),
  );

const quantity = parsedBy(parseQuantity);
const share = parsedBy(parseShare);

const count = v.pipe(
  quantity,
  v.maxValue(BigInt(Number.MAX_SAFE_INTEGER), 'is too large for a count'),
  v.transform(Number),
);
const flag = v.boolean('must be true or false');

const oneOf = <const Options extends readonly string[]>(options: Options) =>
  v.picklist(options, `must be one of ${options.join(', ')}`);

const list = <Item extends v.GenericSchema>(item: Item, limit: number) =>
  v.pipe(
    v.custom<unknown[]>(Array.isArray, 'must be a list'),
    v.maxLength(limit, (issue) => `has ${issue.received} entries; the limit is ${limit}`),
    v.array(item),
  );

/** A key we do not know is refused: a misspelt option must not be ignored silently. */
const record = <const Entries extends v.ObjectEntries>(entries: Entries) =>
  v.strictObject(entries, (issue) => {
    if (issue.expected === 'never') return `is not a field here; the fields are ${Object.keys(entries).join(', ')}`;
    return issue.expected === 'Object' ? 'must be an object' : 'is missing';
  });

/** It must be text, because as a number 6.10 would be 6.1. */
const release = v.pipe(v.string('must be text, such as "6.12"'), v.regex(VERSION_PATTERN, 'must be like "6.12"'));

const kernel = record({
  arch: oneOf(ARCH_NAMES),
  version: v.exactOptional(release),
  model: v.exactOptional(oneOf(MODELS)),
  pageSize: v.exactOptional(count),
  structPageSize: v.exactOptional(count),
  vaBits: v.exactOptional(count),
  nodesShift: v.exactOptional(count),
  hugetlb: v.exactOptional(flag),
  hotplug: v.exactOptional(flag),
  zoneDevice: v.exactOptional(flag),
  deferredInit: v.exactOptional(flag),
  pae: v.exactOptional(flag),
  hypervisor: v.exactOptional(flag),
  lowmemEnd: v.exactOptional(quantity),
  pageExtension: v.exactOptional(flag),
  zoneDma: v.exactOptional(flag),
  zoneDma32: v.exactOptional(flag),
  dmaEnd: v.exactOptional(quantity),
  mmu: v.exactOptional(oneOf(MMUS)),
  blockSize: v.exactOptional(count),
  mem: v.exactOptional(quantity),
  kernelcore: v.exactOptional(share),
  movablecore: v.exactOptional(share),
  movableNode: v.exactOptional(flag),
  hugePages: v.exactOptional(count),
  giganticPages: v.exactOptional(count),
  hugetlbFreeVmemmap: v.exactOptional(flag),
  sectionSizeBits: v.exactOptional(count),
  maxPhysmemBits: v.exactOptional(count),
  sparsememExtreme: v.exactOptional(flag),
  vmemmapPages: v.exactOptional(oneOf(['huge', 'base'])),
  freeHoles: v.exactOptional(flag),
});

const node = v.optional(count, 0);
const extent = { start: quantity, size: quantity };

const step = v.variant(
  'op',
  [
    record({ op: v.literal('add'), ...extent, node, memmapOnMemory: v.optional(flag, false) }),
    record({ op: v.literal('online'), ...extent, zone: v.optional(oneOf(['auto', 'kernel', 'movable']), 'auto') }),
    record({ op: v.literal('offline'), ...extent }),
    record({ op: v.literal('remove'), ...extent }),
    record({
      op: v.literal('mapDevice'),
      type: oneOf(DEVICE_TYPES),
      ...extent,
      node,
      map: v.exactOptional(oneOf(['dev', 'mem'])),
      align: v.exactOptional(quantity),
    }),
    record({ op: v.literal('unmapDevice'), start: quantity }),
    record({ op: v.literal('pin'), pfn: quantity, longterm: v.optional(flag, false), p2pdma: v.optional(flag, false) }),
    record({ op: v.literal('unpin'), pfn: quantity }),
    record({ op: v.literal('read'), pfn: quantity, via: oneOf(['pageCache', 'dax']) }),
    record({ op: v.literal('migrate'), pfn: quantity, device: quantity }),
    record({ op: v.literal('touch'), pfn: quantity }),
    record({
      op: v.literal('dma'),
      pfn: quantity,
      topology: oneOf(['switch', 'hostBridge']),
      acs: v.optional(flag, false),
      knownBridge: v.optional(flag, false),
    }),
  ],
  (issue) => `must be ${issue.expected}`,
);

const bytes = v.exactOptional(quantity);

const logged = record({
  version: v.exactOptional(release),
  ramBytes: bytes,
  excerpt: v.exactOptional(flag),
  countedBytes: bytes,
  firmwareBytes: bytes,
  availableBytes: bytes,
  reservedBytes: bytes,
  imageBytes: bytes,
  cmaBytes: bytes,
  crashKernelBytes: bytes,
  swiotlbBytes: bytes,
  initrdBytes: bytes,
  hashTableBytes: bytes,
  printkBytes: bytes,
  kfenceBytes: bytes,
  pageExtBytes: bytes,
  perCpuBytes: bytes,
  cpus: v.exactOptional(count),
  deferredBytes: bytes,
  blockSize: bytes,
  zones: v.exactOptional(list(record({ name: oneOf(ZONE_NAMES), start: quantity, end: quantity }), ZONE_NAMES.length)),
  movable: v.exactOptional(list(record({ node, start: quantity }), LIMITS.ranges)),
  vmemmap: v.exactOptional(list(record({ start: quantity, end: quantity }), LIMITS.ranges)),
  unavailablePages: v.exactOptional(count),
});

const mapBase = v.exactOptional(
  v.pipe(
    quantity,
    v.check((address) => address % 4096n === 0n, 'must be a multiple of 4 KiB'),
  ),
);

const bases = record({
  vmemmap: mapBase,
  directMap: mapBase,
  vmalloc: mapBase,
  memMap: v.exactOptional(quantity),
  shared: v.exactOptional(flag),
});

export const scenarioSchema = record({
  version: v.number(),
  title: v.exactOptional(v.string('must be text')),
  kernel,
  memory: list(record({ start: quantity, end: quantity, node, hotpluggable: v.exactOptional(flag) }), LIMITS.ranges),
  steps: v.optional(list(step, LIMITS.steps), []),
  watch: v.optional(list(quantity, LIMITS.watchedPfns), []),
  logged: v.exactOptional(logged),
  bases: v.exactOptional(bases),
});
