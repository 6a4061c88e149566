import { expect, test } from 'vitest';
import { GiB, KiB, MiB, TiB } from '../base/units';
import { validated } from '../file/validate';
import { ARCH_NAMES, defaultKernel } from '../kernel/arch';
import { changeKernel, fitMemory, roomForBank, splitPoint, withArch } from './kernel';

const bank = (start, end, node = 0) => ({ start, end, node });
const machine = (arch, ...memory) => ({ kernel: defaultKernel(arch), memory, steps: [], watch: [] });
const moved = (scenario, arch) => validated(fitMemory(withArch(scenario, arch), scenario.kernel));

const pc = machine('x86_64', bank(0n, 2n * GiB), bank(4n * GiB, 16n * GiB, 1));
const far = machine('x86_64', bank(TiB, TiB + 8n * GiB));
const toy = machine('toy', bank(0n, 2n * KiB), bank(15n * KiB, 16n * KiB));

test('another architecture keeps the model and the nodes, and drops overrides', () => {
  const { kernel } = withArch(changeKernel(pc, { sectionSizeBits: 30 }), 'i386');
  expect(kernel).toEqual({ ...defaultKernel('i386'), model: 'vmemmap', nodesShift: 1 });
});

test('a reset leaves no trace', () => {
  const changed = changeKernel(pc, { sectionSizeBits: 30, structPageSize: 56 });
  expect(changeKernel(changed, { sectionSizeBits: undefined, structPageSize: undefined })).toStrictEqual(pc);
});

test('RAM is cut or lowered for 32 bits, and scaled to and from the toy', () => {
  expect(moved(pc, 'arm').memory).toEqual([bank(0n, 2n * GiB)]);
  expect(moved(far, 'arm').memory).toEqual([bank(0n, 4n * GiB)]);
  expect(moved(pc, 'toy').memory).toEqual([bank(0n, 2n * KiB), bank(4n * KiB, 16n * KiB, 1)]);
  expect(moved(toy, 'x86_64').memory).toEqual([bank(0n, 256n * MiB), bank(1920n * MiB, 2n * GiB)]);
});

test.each(ARCH_NAMES)('any machine can be fitted to %s', (arch) => {
  const onePage = machine('x86_64', bank(TiB, TiB + 4n * KiB));
  for (const from of [pc, far, toy, onePage]) expect(moved(from, arch).kernel.arch).toBe(arch);
});

test('a new bank goes above the last, or into the widest hole', () => {
  expect(roomForBank(pc)).toEqual({ start: 17n * GiB, end: 18n * GiB });
  expect(roomForBank(toy)).toEqual({ start: 2n * KiB, end: 3n * KiB });
  expect(roomForBank(machine('toy', bank(0n, 16n * KiB)))).toBeUndefined();
});

test('a bank splits at a round address, and a single page does not', () => {
  expect(splitPoint(bank(MiB, 2n * GiB - 132n * KiB), 4096)).toBe(GiB);
  expect(splitPoint(bank(4096n, 8192n), 4096)).toBeUndefined();
});
