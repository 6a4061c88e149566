import type { Range } from '../base/runs';
import type { Bytes, Pfn, PhysAddr, VirtAddr } from '../base/units';
import type { Kernel } from '../kernel/arch/build';
import type { ZoneName } from '../kernel/arch/types';
import type { Bases } from '../kernel/bases';
import type { Bank } from '../kernel/memblock';

// A scenario is made of these, so its users can import them from here.
export { type CoreSize, type Kernel, MODEL_LABELS, MODELS, type Model, type Overrides } from '../kernel/arch/build';
export type { Bank } from '../kernel/memblock';

export const DEVICE_TYPES = ['fsdax', 'devdax', 'private', 'coherent', 'p2pdma'] as const;
export type DeviceType = (typeof DEVICE_TYPES)[number];

export const DEVICE_LABELS: Record<DeviceType, string> = {
  fsdax: 'pmem (fsdax)',
  devdax: 'pmem (devdax)',
  private: 'private GPU memory',
  coherent: 'coherent GPU memory',
  p2pdma: 'p2pdma BAR',
};

interface Extent {
  start: PhysAddr;
  size: Bytes;
}

export type Step =
  | ({ op: 'add'; node: number; memmapOnMemory: boolean } & Extent)
  | ({ op: 'online'; zone: 'auto' | 'kernel' | 'movable' } & Extent)
  | ({ op: 'offline' } & Extent)
  | ({ op: 'remove' } & Extent)
  | ({ op: 'mapDevice'; type: DeviceType; node: number; map?: 'dev' | 'mem'; align?: Bytes } & Extent)
  | { op: 'unmapDevice'; start: PhysAddr }
  | { op: 'pin'; pfn: Pfn; longterm: boolean; p2pdma: boolean }
  | { op: 'unpin'; pfn: Pfn }
  | { op: 'read'; pfn: Pfn; via: 'pageCache' | 'dax' }
  | { op: 'migrate'; pfn: Pfn; device: PhysAddr }
  | { op: 'touch'; pfn: Pfn }
  | { op: 'dma'; pfn: Pfn; topology: 'switch' | 'hostBridge'; acs: boolean; knownBridge: boolean };

export type StepOf<Op extends Step['op']> = Extract<Step, { op: Op }>;

/** Figures that a boot log stated, to set beside the model's. None of the log's text is kept. */
export interface Logged {
  /** The kernel's, as `6.12`. */
  version?: string;
  /** The boot RAM that was read beside these figures. Once the machine has other RAM, they no longer describe it. */
  ramBytes?: Bytes;
  /** The input was an excerpt, so the machine may have more RAM. */
  excerpt?: boolean;
  /** The kernel's own total, where that is not the RAM that was read. */
  countedBytes?: Bytes;
  /** RAM in the firmware's map, with the parts that the firmware keeps for itself. */
  firmwareBytes?: Bytes;
  /** From the `Memory:` line. The image is its code, data, init and bss together. */
  availableBytes?: Bytes;
  reservedBytes?: Bytes;
  imageBytes?: Bytes;
  cmaBytes?: Bytes;
  crashKernelBytes?: Bytes;
  swiotlbBytes?: Bytes;
  initrdBytes?: Bytes;
  hashTableBytes?: Bytes;
  printkBytes?: Bytes;
  kfenceBytes?: Bytes;
  pageExtBytes?: Bytes;
  /** The first per-CPU area of one CPU, and the number of CPUs that have one. */
  perCpuBytes?: Bytes;
  cpus?: number;
  /** RAM that was still waiting for deferred initialisation at the `Memory:` line, where the log shows their order. */
  deferredBytes?: Bytes;
  blockSize?: Bytes;
  /** `Zone ranges`, without the empty ones. */
  zones?: readonly (Range<PhysAddr> & { name: ZoneName })[];
  /** `Movable zone start for each node`. */
  movable?: readonly { node: number; start: PhysAddr }[];
  /** Mapped parts of the vmemmap. */
  vmemmap?: readonly Range<VirtAddr>[];
  /** The sum of all `pages in unavailable ranges` lines. */
  unavailablePages?: number;
}

/** Describes a machine completely. Links, files, undo and the command line all carry one. */
export interface Scenario {
  readonly title?: string;
  readonly kernel: Readonly<Kernel>;
  /** Sorted by address. */
  readonly memory: readonly Bank[];
  readonly steps: readonly Step[];
  readonly watch: readonly Pfn[];
  readonly logged?: Readonly<Logged>;
  /** A running machine's secret. Whatever leaves the page takes the scenario from `withoutSecrets`. */
  readonly bases?: Readonly<Bases>;
}
