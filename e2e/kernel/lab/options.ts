// Runs the .config lines that the page prints through the kernel's own Kconfig. Nothing is compiled but Kconfig itself.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { kernelOptions } from '../../../src/core/analysis/verify/kernel-options';
import type { ArchName } from '../../../src/core/kernel/arch';
import { type Config, configure } from '../../../src/core/kernel/config';
import { reportConstants } from '../../../src/core/report/constants';
import type { Kernel } from '../../../src/core/scenario/types';
import { importInput } from '../../../src/import';
import { newMachine } from '../../../src/screen/presets';

const MAKE_ARCH: Partial<Record<ArchName, string>> = {
  riscv64: 'riscv',
  ppc64: 'powerpc',
  s390x: 's390',
  loongarch64: 'loongarch',
};

const bare = { nodesShift: 0, hugetlb: false, hotplug: false, zoneDevice: false, deferredInit: false };
const flat = { model: 'flatmem' } as const;
const classic = { model: 'classic' } as const;

const BUILDS: Partial<Record<ArchName, Partial<Kernel>[]>> = {
  x86_64: [{}, classic, bare, { nodesShift: 10, pageExtension: true, zoneDma: false }],
  i386: [{}, { ...classic, pae: true, nodesShift: 3, structPageSize: 40 }, { ...classic, hugetlb: true }],
  arm64: [
    {},
    { pageSize: 16384, vaBits: 47 },
    { ...bare, pageSize: 65536, vaBits: 52, zoneDma: false },
    { vaBits: 52 },
  ],
  arm: [{}, { ...classic, pae: true, hugetlb: true, structPageSize: 36 }, { pae: true, zoneDma: false }],
  riscv64: [{}, flat, { ...classic, structPageSize: 56 }],
  ppc64: [{}, { ...classic, pageSize: 4096 }, flat, { ...bare, structPageSize: 56 }],
  s390x: [{}, { ...bare, maxPhysmemBits: 50 }],
  loongarch64: [{}, { ...flat, pageSize: 4096 }, { ...classic, pageSize: 65536 }],
};

const factsOf = (config: Config, dma: boolean): Record<string, unknown> => ({
  ...reportConstants(config),
  structPageSize: config.structPageSize,
  zones: config.zoneNames.join(),
  ZONE_DMA: dma,
});

/** Yields what is wrong for each build: a line that Kconfig dropped, or a constant that differs in the result. */
export function* tryOptions(source: string, out: string, only: readonly string[]): Generator<[string, string[]]> {
  const file = path.resolve(out, '.config');
  for (const [arch, builds] of Object.entries(BUILDS) as [ArchName, Partial<Kernel>[]][]) {
    if (only.length > 0 && !only.includes(arch)) continue;
    const make = (target: string) =>
      execFileSync('make', ['-s', '-C', source, `O=${path.dirname(file)}`, `ARCH=${MAKE_ARCH[arch] ?? arch}`, target], {
        stdio: 'pipe',
      });
    make('defconfig');
    const defconfig = fs.readFileSync(file, 'utf8');
    for (const build of builds) {
      const usual = newMachine(arch, arch === 'i386' || arch === 'arm' ? 'flatmem' : 'vmemmap').scenario;
      const scenario = { ...usual, kernel: { ...usual.kernel, ...build } };
      const config = configure(scenario);
      const pc = arch === 'x86_64';
      const lines = kernelOptions(scenario, config, { dimm: pc && config.hotplug, nvdimm: pc && config.zoneDevice });
      const names = new Set(lines.map((line) => line.split('=')[0]));
      // As in merge_config.sh, a line takes the place of the defconfig's own.
      const kept = defconfig.split('\n').filter((line) => !names.has(/CONFIG_\w+/.exec(line)?.[0]));
      fs.writeFileSync(file, [...kept, ...lines, ''].join('\n'));
      make('olddefconfig');
      const result = fs.readFileSync(file, 'utf8');
      const holds = (line: string) =>
        line.endsWith('=n') ? !result.includes(`\n${line.slice(0, -1)}`) : result.includes(`\n${line}\n`);
      const built = configure(importInput(result, {}, scenario).scenario);
      const wanted = factsOf(config, config.zoneNames.includes('DMA'));
      const got = factsOf(built, holds('CONFIG_ZONE_DMA=y'));
      const differing = Object.keys({ ...wanted, ...got }).filter((key) => wanted[key] !== got[key]);
      yield [
        `${arch} ${JSON.stringify(build)}`,
        [
          ...lines.filter((line) => !holds(line)),
          ...differing.map((key) => `${key} is ${got[key]}, not ${wanted[key]}`),
        ],
      ];
    }
  }
}
