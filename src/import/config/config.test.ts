import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { importInput } from '..';
import { assumedMachine } from '../shared/assumed-machine';
import { assumed } from '../testing';

const PC = { ...assumedMachine('x86_64'), title: 'PC', memory: [{ start: 0n, end: 2n ** 33n, node: 0 }] };
const excerpt = (options) =>
  options
    .split(' ')
    .map((name) =>
      name[0] === '!' ? `# CONFIG_${name.slice(1)} is not set` : `CONFIG_${name}${/=/.test(name) ? '' : '=y'}`,
    )
    .join('\n');
const FILLER = Array.from({ length: 200 }, (_, index) => `DRIVER_${index}`).join(' ');
const whole = (options) => excerpt(`${options} MMU ${FILLER} TRACING_SUPPORT`);

test('a whole .config, gzipped, settles the kernel and keeps the RAM', () => {
  const text = whole(
    'ARM64 ARM64_64K_PAGES ARM64_VA_BITS=48 NUMA NODES_SHIFT=4 SPARSEMEM SPARSEMEM_VMEMMAP SPARSEMEM_EXTREME HUGETLB_PAGE HAVE_ALIGNED_STRUCT_PAGE ZONE_DMA32',
  );
  const { scenario, piece, evidence } = importInput(gzipSync(text), {}, PC);
  expect([piece, scenario.memory]).toEqual([true, PC.memory]);
  expect(scenario.kernel).toEqual({
    arch: 'arm64',
    model: 'vmemmap',
    pageSize: 65536,
    structPageSize: 64,
    vaBits: 48,
    nodesShift: 4,
    hugetlb: true,
    hotplug: false,
    zoneDevice: false,
    deferredInit: false,
    zoneDma: false,
  });
  expect(evidence.find(({ field }) => field === 'kernel.nodesShift').lines).toEqual([5]);
});

test('a grep changes only what it shows', () => {
  const { scenario } = importInput('$ grep NODES /boot/config-*\n/boot/config-6.12:CONFIG_NODES_SHIFT=10', {}, PC);
  expect(scenario.kernel).toEqual({ ...PC.kernel, nodesShift: 10 });
});

// The first four sizes come from the lab's builds. The rest are added up by hand from mm_types.h.
test.each([
  ['RISCV SPARSEMEM SPARSEMEM_VMEMMAP', 56],
  ['RISCV SPARSEMEM SPARSEMEM_VMEMMAP MEMCG', 64],
  ['ARM FLATMEM MEMCG', 36],
  ['X86_32 FLATMEM HAVE_ALIGNED_STRUCT_PAGE', 32],
  ['X86_32 FLATMEM HAVE_ALIGNED_STRUCT_PAGE MEMCG', 40],
  ['X86_64 SPARSEMEM SPARSEMEM_VMEMMAP HAVE_ALIGNED_STRUCT_PAGE MEMCG KMSAN', 80],
  ['X86_64 SPARSEMEM SPARSEMEM_VMEMMAP HAVE_ALIGNED_STRUCT_PAGE MEMCG NODES_SHIFT=10 NUMA_BALANCING NR_CPUS=8192', 64],
  ['X86_64 SPARSEMEM HAVE_ALIGNED_STRUCT_PAGE MEMCG NODES_SHIFT=10 NUMA_BALANCING NR_CPUS=8192', 80],
])('%s has a struct page of %i bytes', (options, size) => {
  expect(importInput(whole(options)).scenario.kernel.structPageSize).toBe(size);
});

test('32-bit ARM calls its wide addresses LPAE', () => {
  expect(importInput(excerpt('ARM_LPAE')).evidence.map(({ text }) => text)).toContain('LPAE: yes (CONFIG_ARM_LPAE=y)');
});

test('what is made up or not modelled is said', () => {
  expect(assumed(importInput(excerpt('ARM64_VA_BITS=36 DISCONTIGMEM')))).toMatch(
    /made up.*VA_BITS=36 is not modelled.*left out: CONFIG_DISCONTIGMEM/s,
  );
});

test.each([
  [excerpt('PPC_BOOK3E_64 PPC64 SPARSEMEM'), /line 1: .* not one that is modelled \(CONFIG_PPC_BOOK3E_64=y/],
  [`# Linux/mips 6.12.0 Kernel Configuration\n${excerpt('NUMA')}`, /Linux\/mips/],
  [excerpt('X86_32 !X86_PAE'), /does not fit this i386 kernel .* beyond the 4 GiB/],
  [excerpt('NODES_SHIFT=6 NODES_SHIFT=10'), /lines 1 and 2 differ in CONFIG_NODES_SHIFT/],
  [excerpt('NODES_SHIFT=many'), /line 1: .* needs a number/],
])('a bad .config %# is refused', (text, message) => expect(() => importInput(text, {}, PC)).toThrow(message));
