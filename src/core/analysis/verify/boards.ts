// The boards that QEMU emulates, and where each has RAM.

import { clip, fromUnits, type Range, spanOf } from '../../base/runs';
import { alignUp, type Bytes, GiB, MiB, type PhysAddr, TiB } from '../../base/units';
import type { Config } from '../../kernel/config';
import type { Bank, Kernel } from '../../scenario/types';

export const BOARDS = {
  x86_64: { image: 'arch/x86/boot/bzImage', qemu: 'x86_64', machine: 'q35', cpu: 'max', console: 'ttyS0' },
  i386: { image: 'arch/x86/boot/bzImage', qemu: 'x86_64', machine: 'pc', cpu: 'max', console: 'ttyS0' },
  arm64: { image: 'arch/arm64/boot/Image', qemu: 'aarch64', machine: 'virt', cpu: 'max,pauth=off', console: 'ttyAMA0' },
  arm: {
    image: 'arch/arm/boot/zImage',
    qemu: 'arm',
    machine: 'virt,highmem=off',
    cpu: 'cortex-a15',
    console: 'ttyAMA0',
  },
  riscv64: { image: 'arch/riscv/boot/Image', qemu: 'riscv64', machine: 'virt', cpu: 'rv64', console: 'ttyS0' },
  ppc64: { image: 'vmlinux', qemu: 'ppc64', machine: 'pseries,x-vof=on', cpu: 'power9', console: 'hvc0' },
  s390x: {
    image: 'arch/s390/boot/bzImage',
    qemu: 's390x',
    machine: 's390-ccw-virtio',
    cpu: 'max',
    console: 'ttysclp0',
  },
  loongarch64: { image: 'vmlinux', qemu: 'loongarch64', machine: 'virt', cpu: 'la464', console: 'ttyS0' },
};

export type BoardName = keyof typeof BOARDS;

export const hasBoard = (arch: string): arch is BoardName => Object.hasOwn(BOARDS, arch);

/** The boot option that stops the kernel at so many address bits, where the CPU has more. */
export const PAGING: Record<number, string> = { 39: 'no4lvl', 48: 'no5lvl' };

/** QEMU must map every address up to the last bank, holes included, and a host cannot map much more than this. */
export const HIGHEST_ADDRESS = 2n * TiB;

/** `SPAPR_MEMORY_BLOCK_SIZE`: a pseries board's RAM comes in these, and they are its blocks once it has a slot. */
export const LMB_SIZE = 256n * MiB;

export const isX86 = (arch: string): boolean => arch === 'x86_64' || arch === 'i386';

export const bootBanks = ({ bootRam, pageSize }: Config): Bank[] =>
  bootRam.map((run) => ({ ...fromUnits(run, pageSize), node: run.node }));

export interface Layout {
  /** The value of `-machine`: the board's name, and then its options. */
  machine: string;
  /** Where the board can have RAM. QEMU fills these from the bottom. */
  windows: Range<PhysAddr>[];
  /** Where the kernel is loaded, so it must be RAM. */
  loadArea: Range<PhysAddr>;
  /** It is given where no hole can be cut, so that each node must be one stretch of RAM, in multiples of this size. */
  solidUnit?: Bytes;
}

/** q35 splits its RAM at 2 GiB and pc at 3 GiB, but pc leaves up to 3.5 GiB in one piece. */
function pcLayout(arch: BoardName, banks: readonly Bank[]): Layout {
  const low = spanOf(clip(banks, { start: 0n, end: 4n * GiB })).end;
  const loadArea = { start: 16n * MiB, end: 64n * MiB };
  const machine = low <= 2n * GiB ? BOARDS[arch].machine : 'pc';
  if (spanOf(banks).end === low) return { machine, windows: [{ start: 0n, end: 3583n * MiB }], loadArea };
  const split = low <= 2n * GiB ? 2n : 3n;
  const windows = [
    { start: 0n, end: split * GiB },
    { start: 4n * GiB, end: HIGHEST_ADDRESS },
  ];
  return { machine: `${machine},max-ram-below-4g=${split}G`, windows, loadArea };
}

export function layoutOf(arch: BoardName, { pae }: Kernel, banks: readonly Bank[]): Layout {
  if (isX86(arch)) return pcLayout(arch, banks);
  if (arch === 'ppc64' || arch === 's390x') {
    const solidUnit = arch === 'ppc64' ? LMB_SIZE : MiB;
    const loadArea = { start: 0n, end: 256n * MiB };
    return { machine: BOARDS[arch].machine, windows: [{ start: 0n, end: HIGHEST_ADDRESS }], loadArea, solidUnit };
  }
  if (arch === 'loongarch64') {
    const windows = [
      { start: 0n, end: 256n * MiB },
      { start: 2n * GiB, end: HIGHEST_ADDRESS },
    ];
    return { machine: BOARDS[arch].machine, windows, loadArea: { start: 2n * MiB, end: 64n * MiB } };
  }
  const start = arch === 'riscv64' ? 2n * GiB : GiB;
  const end = arch !== 'arm' ? HIGHEST_ADDRESS : pae ? 256n * GiB : 4n * GiB;
  const machine = arch === 'arm' && pae ? 'virt' : BOARDS[arch].machine;
  return { machine, windows: [{ start, end }], loadArea: { start, end: start + 64n * MiB } };
}

/** The board's RAM that it takes to cover these banks. */
export const boardRam = ({ windows }: Layout, banks: readonly Bank[]): Range<PhysAddr>[] =>
  clip(windows, { start: 0n, end: alignUp(spanOf(banks).end, MiB) });
