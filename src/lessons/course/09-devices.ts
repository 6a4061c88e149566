import { formatBytes, formatCount, formatExactBytes, hex } from '../../core/base/format';
import { lengthOf } from '../../core/base/runs';
import { GiB, MiB, TiB } from '../../core/base/units';
import { subsectionSize } from '../../core/kernel/sizes';
import type { Step } from '../../core/scenario/types';
import { either, mapGrowth, pageCount, ramSize, sectionSize, selected } from './figures';
import { at, guest, pfnAt, pmem } from './scenes';
import type { Lesson } from './types';

const large = { ...pmem, size: TiB / 8n };
const ragged = { ...pmem, map: 'dev', size: GiB + 64n * MiB } satisfies Step;
const between = pfnAt(8n * GiB + 24n * MiB);
const inspected = { picture: 'devices', tab: 'page', selection: pfnAt(9n * GiB) } as const;
const device = [pfnAt(8n * GiB), pfnAt(12n * GiB)] as const;

export const devices: Lesson = {
  id: 'devices',
  title: 'Memory that is not RAM',
  summary: 'ZONE_DEVICE, subsections and the altmap.',
  steps: [
    {
      id: 'zone',
      teaches: [17, 19],
      scenario: guest(pmem),
      view: { picture: 'layout' },
      point: at('physical', ...device, 'a device'),
      text: () =>
        'Some devices have memory of their own. This is persistent memory, [[pmem]]: it keeps files, like a disk ("fsdax" is that use), but has addresses, like RAM. Much of the kernel works only on frames with a struct page, so its driver calls `devm_memremap_pages`, which adds sections and struct pages.',
      predict: {
        question: () => 'Should its frames also go online, as free memory?',
        choices: ({ machine: { config, state } }) =>
          either(
            state.blocks.some((run) => run.end * config.pagesPerBlock > device[0]),
            'Yes',
            'No',
          ),
        after: { point: at('physical', ...device, 'nothing to bring online') },
        reveal: () =>
          'No: the allocator would hand out your files. They get a zone of their own, `ZONE_DEVICE`, and no block. It is just enough hotplug for `pfn_to_page` and `page_to_pfn`, and needs the vmemmap.',
      },
    },
    {
      id: 'count',
      teaches: [18],
      scenario: guest(pmem),
      view: inspected,
      point: { part: 'table' },
      text: (a) =>
        `Here are the fields of a RAM page beside those of a pmem page. Find \`_refcount\`, the [[reference count]]: how many users the page has. At 0, a RAM page goes back on the buddy allocator's free lists. A pmem page starts at ${pageCount(a)} with no user at all, so it never gets there.`,
    },
    {
      id: 'pagemap',
      teaches: [18],
      scenario: guest(pmem),
      view: inspected,
      point: { part: 'table' },
      text: () =>
        "Now the two tinted rows. A RAM page uses that space, `lru`, to link itself into lists. A device page is on none, so the space holds `pgmap` instead: a pointer to the driver's record of the device, its [[pagemap]]. The pagemap counts references too. Removing the device drops those taken at the start, then waits for any others.",
    },
    {
      id: 'subsections',
      teaches: [19],
      scenario: guest({ ...pmem, size: 16n * MiB }, { ...pmem, start: 8n * GiB + 48n * MiB, size: 32n * MiB }),
      view: {
        picture: 'layout',
        selection: between,
        unfolded: true,
        viewport: { start: 8n * GiB - 16n * MiB, end: 8n * GiB + 144n * MiB },
      },
      point: at('physical', pfnAt(8n * GiB), pfnAt(8n * GiB + 128n * MiB), 'one section, two devices'),
      text: (a) =>
        `Device memory has no blocks, so it need not fill a ${sectionSize(a)} section. \`arch_add_memory\` takes it in [[subsection]]s of ${formatBytes(subsectionSize(a.machine.config))}, and only those in use get struct pages. We have zoomed in on two small devices.`,
      predict: {
        question: (a) => `Is PFN ${hex(selected(a))}, between them, valid?`,
        choices: ({ trace }) => either(trace?.valid === true, 'Yes', 'No'),
        after: {
          point: at('physical', pfnAt(8n * GiB + 16n * MiB), pfnAt(8n * GiB + 48n * MiB), 'no struct pages'),
        },
        reveal: () =>
          'No. Each section keeps one bit for each subsection, drawn under it, and `pfn_valid` checks it. Only a section that was there at boot is valid throughout.',
      },
    },
    {
      id: 'altmap',
      teaches: [8, 16],
      scenario: guest(large),
      view: { picture: 'devices', tab: 'namespace', selection: device[0] + 0x100_0000n },
      point: { part: 'table' },
      text: (a) =>
        `Device memory can be far larger than RAM. This piece of pmem, a [[namespace]], is ${formatBytes(large.size)}. With map=mem, its struct pages take ${mapGrowth(a)} of the machine's ${ramSize(a)} of RAM. (The info block is a header that records that setting.)`,
      task: {
        instruction: 'Switch the namespace to map=dev.',
        button: 'Use map=dev',
        done: (now) => now.machine.memmap.altmapBytes > 0n,
        after: { scenario: guest({ ...large, map: 'dev' }) },
        reveal: ({ machine: { memmap, state } }) =>
          `The driver now sets the start of the device aside as an [[altmap]], and \`vmemmap_alloc_block_buf\` takes the ${formatBytes(memmap.altmapBytes)} of struct pages from there. RAM pays nothing for them, and the namespace offers a little less: ${formatExactBytes(lengthOf(state.devices[0]?.namespace?.data ?? { start: 0n, end: 0n }))}.`,
      },
    },
    {
      id: 'partial',
      teaches: [16],
      scenario: guest(ragged),
      view: { picture: 'layout', viewport: { start: 8n * GiB - 64n * MiB, end: 9n * GiB + 192n * MiB } },
      point: at('physical', pfnAt(9n * GiB), pfnAt(9n * GiB + 64n * MiB), 'from RAM after all'),
      text: (a) =>
        `There is an exception. This namespace has map=dev too, but ends in the middle of a section. For part of a section, x86-64 maps the struct pages with small pages and ignores the altmap. So RAM pays ${mapGrowth(a)} after all.`,
    },
    {
      id: 'compound',
      scenario: guest({ ...pmem, type: 'devdax' }),
      view: { ...inspected, tab: 'namespace' },
      point: { part: 'table' },
      text: (a) =>
        `pmem used whole, with no files ("devdax"), has another way to save. It joins each ${formatCount(a.machine.state.devices[0]?.compoundPages ?? 0n)} frames into one [[compound page]]: a head, which keeps the count, and tails, whose count is 0. Tails are all alike, so the vmemmap maps one page of them many times over. The map takes ${mapGrowth(a)}, not ${formatBytes((pmem.size / a.machine.config.pageSize) * a.machine.config.structPageSize)}.`,
    },
  ],
};
