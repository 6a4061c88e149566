/** A made-up PC with 8 GiB, in the words of Linux 6.12. */
export const EXAMPLE_LOG = `[    0.000000] Linux version 6.12.0
[    0.000000] NX (Execute Disable) protection: active
[    0.010100] No NUMA configuration found
[    0.010200] Zone ranges:
[    0.010201]   DMA      [mem 0x0000000000001000-0x0000000000ffffff]
[    0.010202]   DMA32    [mem 0x0000000001000000-0x00000000ffffffff]
[    0.010203]   Normal   [mem 0x0000000100000000-0x000000023fffffff]
[    0.010204]   Device   empty
[    0.010205] Early memory node ranges
[    0.010206]   node   0: [mem 0x0000000000001000-0x000000000009efff]
[    0.010207]   node   0: [mem 0x0000000000100000-0x00000000bffdffff]
[    0.010208]   node   0: [mem 0x0000000100000000-0x000000023fffffff]
[    0.010209] Initmem setup node 0 [mem 0x0000000000001000-0x000000023fffffff]
[    0.020000] percpu: Embedded 64 pages/cpu s225280 r8192 d28672 u262144
`;
