// What the fuzzer starts from: the captures, and one small input for each format that they lack.
import fs from 'node:fs';

const read = (path: string) => fs.readFileSync(path, 'utf8');
const CAPTURES = 'e2e/kernel/captures';
const captured = (file: string) => fs.readdirSync(CAPTURES).map((name) => read(`${CAPTURES}/${name}/${file}`));

export const SCENARIOS = captured('scenario.json');
export const LOGS = [
  ...captured('dmesg.txt'),
  `BIOS-e820: [mem 0x0000000000000000-0x000000000009ffff]  System RAM
BIOS-e820: [gap 0x00000000000a0000-0x00000000000fffff]
BIOS-e820: [mem 0x0000000000100000-0x000000007fffffff]  System RAM
...
cma: Reserved 16 MiB at 0x70000000
printk: log_buf_len: 1048576 bytes
allocated 4194304 bytes of page_ext
Memory: 200000K/2096764K available (9000K kernel code, 900K rwdata, 90000K reserved)
kfence: initialized - using 2097152 bytes for 255 objects
node 0 deferred pages initialised in 4ms`,
];
export const IOMEMS = captured('iomem.txt');
export const TOUR = read('src/screen/fixtures/tour-v1.json');
export const LINKS = read('src/screen/fixtures/links-v1.json').match(/v=1&[^"]+/g) ?? [];

const [LOW, HIGH] = ['0x0000000000000000-0x000000007fffffff', '0x0000000100000000-0x000000013fffffff'];

export const LISTINGS = [
  `RANGE SIZE STATE REMOVABLE BLOCK NODE ZONES
${LOW} 2G online yes 0-15 0 DMA32
${HIGH} 1G online yes 32-39 1 Movable
0x0000000140000000-0x000000017fffffff 1G offline 40-47 1 Normal/Movable

Memory block size: 128M
Total online memory: 3G
Total offline memory: 1G`,
  `{"memory": [
{"range": "${LOW}", "size": 2147483648, "state": "online", "block": "0-15", "node": 0},
{"size": "1G", "state": "offline", "block": "32-39", "node": 1}
]}`,
  `   0: 0x0000000040000000..0x00000000401fffff    0 NOMAP
   1: 0x0000000040200000..0x000000007fffffff    0 NONE
   2: 0x0000000080000000..0x00000000bfffffff    1 HOTPLUG|MIRROR
   3: 0x0000000100000000..0x0000000107ffffff    1 DRV_MNG`,
  '   0: 0x80000000..0x9fffffff\n   1: 0xc0000000..0xcfffffff\n   0: 0x80004000..0x80007fff',
  `200000000-27fffffff : Persistent Memory
  200000000-2021fffff : namespace0.0
  202200000-27fffffff : dax0.0
    208000000-27fffffff : System RAM (kmem)
300000000-33fffffff : virtio0
  300000000-307ffffff : System RAM (virtio_mem)
3ffc00000000-3fffffffffff : hmm_dmirror`,
  ['0/start:0x0', '0/end:0x9fbff', '0/type:System RAM', '1/start:0x100000', '1/end:0xbfffffff', '1/type:System RAM']
    .map((file) => `/sys/firmware/memmap/${file}`)
    .join('\n'),
  '0x100000 0x7fffffff System RAM\n0x100000000 0x17fffffff Persistent Memory\n0x180000000\n0x1bfffffff\nSystem RAM',
  'MemTotal: 8000000 kB\nNode 0, zone DMA\n spanned 4095\navailable: 1 nodes (0)',
];

export const TREES = [
  `/dts-v1/;
#define BASE 0x40000000
#define TWICE (2 * BASE)
/memreserve/ 0x40000000 0x1000;
/ {
  model = "Board";
  #address-cells = <2>;
  #size-cells = <2>;
  cpus { cpu@0 { compatible = "arm,cortex-a53"; }; };
  low: memory@40000000 { device_type = "memory"; reg = /bits/ 64 <BASE 0x1000000>; };
  memory@100000000 {
    device_type = "memory";
    reg = <1 0 0 (256 << 20)>, /* two */ <2 0 0 (SZ_1G + TWICE / 4 % 0x30000000)>;
    numa-node-id = <1>;
  };
  reserved-memory { memory@50000000 { reg = <0 0x50000000 0 0x1000>; no-map; }; };
  pmem@400000000 { compatible = "pmem-region"; reg = <4 0 1 0>; };
};
&low { reg = <0 BASE 0 0x20000000>; /delete-property/ status; };`,
  'memory@80000000 {\n device_type = "memory";\n reg = <0x80000000 0x20000000>;\n};',
];

export const PIECES = [
  `CONFIG_ARM64=y
CONFIG_ARM64_64K_PAGES=y
CONFIG_ARM64_VA_BITS=48
CONFIG_ARM64_PA_BITS=48
CONFIG_NUMA=y
CONFIG_NODES_SHIFT=4
CONFIG_SPARSEMEM_VMEMMAP=y
# CONFIG_ZONE_DEVICE is not set`,
  'CONFIG_X86_32=y\nCONFIG_X86_PAE=y\nCONFIG_FLATMEM=y\nCONFIG_PAGE_OFFSET=0xC0000000\nCONFIG_PAGE_SHIFT=12\nCONFIG_MEMCG=y',
  'BUG: Bad page state in process a  pfn:02000\npage:ffffea0000080000 count:0 mapcount:0',
  'page:ffffea0000080000 flags:0x0080000000000000 mapping:0 mapcount:0',
  'page: refcount:1 mapcount:0 mapping:0000000000000000 index:0x0 pfn:0x2000\nflags: 0x100000000000000(node=0|zone=1)',
  `[{"dev": "namespace0.0", "mode": "fsdax", "map": "dev",
"size": 263182090240, "align": 2097152, "numa_node": 1},
{"dev": "namespace1.0", "mode": "devdax", "map": "mem",
"size": "250.00 MiB (262.14 MB)", "daxregion": {"size": 1, "align": 2097152}}]`,
  `[{"chardev": "dax0.0", "size": 17179869184, "target_node": 1, "align": 2097152, "mode": "system-ram",
"online_memblocks": 7, "total_memblocks": 7, "movable": true,
"mappings": [{"start": "0x1030000000", "end": "0x142fffffff"}]},
{"chardev": "dax1.0", "size": "4.00 GiB (4.29 GB)", "align": 2097152, "mode": "devdax"}]`,
  `[{"memdev": "mem0"}, {"region": "region0", "resource": 137438953472, "size": 4294967296, "type": "ram",
"daxregion": {"devices": [{"chardev": "dax0.0", "size": 4294967296, "mode": "system-ram", "total_memblocks": 31}]}},
{"region": "region1", "resource": "0x3000000000", "size": 1073741824, "type": "pmem"}]`,
  [
    'start address: 0x400000000',
    'region size: 0x80000000',
    'nid: 1',
    'memory block size: 0x8000000',
    'requested size: 0x10000000',
  ]
    .map((line) => `virtio_mem virtio0: ${line}`)
    .join('\n'),
];

/** A flattened device tree with 128 MiB at 256 MiB, laid out as chapter 5 of the Devicetree Specification says. */
export function treeBlob(): Buffer {
  const cells = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const padded = (text: string) => Buffer.from(text.padEnd(4 * (1 + (text.length >> 2)), '\0'));
  const names = '#address-cells\0#size-cells\0device_type\0reg\0';
  const property = (name: string, value: Buffer, length = value.length) =>
    Buffer.concat([cells(3, length, names.indexOf(`${name}\0`)), value]);
  const structure = Buffer.concat([
    cells(1, 0),
    property('#address-cells', cells(1)),
    property('#size-cells', cells(1)),
    cells(1),
    padded('memory@10000000'),
    property('device_type', padded('memory'), 7),
    property('reg', cells(0x1000_0000, 0x800_0000)),
    cells(2, 2, 9),
  ]);
  const strings = 56 + structure.length;
  const header = cells(0xd00dfeed, strings + names.length, 56, strings, 40, 17, 16, 0, names.length, structure.length);
  return Buffer.concat([header, cells(0, 0, 0, 0), structure, Buffer.from(names)]);
}

export const ADDRESSES = [
  '(struct page *)0xffffea0000080000',
  'ffff888002000b48',
  'fffffffe000ff400',
  '0x8180000000002000',
  'pte:8000000002000867 pmd:01a2b067',
  'BUG: unable to handle page fault for address: ffffea0000080008',
  'Unable to handle kernel paging request at virtual address ffffff8043fd0980',
  'BUG: Bad page state in process a  pfn:02000\npage:fffff30040080000 count:0 mapcount:0',
  'BUG: Bad page state in process a  pfn:02000\npage:c7040000 count:0 mapcount:0',
  'PAGE PHYSICAL MAPPING INDEX CNT FLAGS\nfffff8c600080000 2000000 0 0 1 fffffc0000800 reserved',
  'VIRTUAL PHYSICAL\nffff8f3002000000 2000000',
  'swapper pgtable: 4k pages, 39-bit VAs\nPHYS_OFFSET: 0xffffffe040000000',
  `OSRELEASE=6.12.0
PAGESIZE=4096
NUMBER(VMALLOC_START)=0xffffb00040000000
SYMBOL(vmemmap)=fffff00080000000
SYMBOL(mem_section)=ffff90007ffcd000
SIZE(page)=64
NUMBER(pgtable_l5_enabled)=0`,
];
