import { InputError, quote } from '../../core/base/errors';
import type { ArchName } from '../../core/kernel/arch';
import type { Clue } from '../shared/fields';
import { MODELLED } from '../shared/wording';
import { type Node, stringsOf } from './tree';

const CPUS: readonly (readonly [ArchName, RegExp])[] = [
  ['riscv64', /^riscv$/i],
  ['loongarch64', /^loongson,(?:la[2-9]\d4|loongson-3a5000)/i],
  ['arm', /^arm,(?:cortex-(?:a(?:[5789]|1[257])|[mr]\d+f?)$|arm\d)|^marvell,(?:pj4|sheeva|feroceon|xscale|mohawk)/i],
  ['arm', /^qcom,(?:krait|scorpion)|^faraday,fa|^brcm,brahma-b15|^intel,xscale/i],
  [
    'arm64',
    /^arm,(?:cortex-[ax]\d|neoverse|arm-?v8)|^apple,|^qcom,(?:kryo|oryon)|^(?:cavium|brcm),(?:thunder|vulcan)/i,
  ],
  ['arm64', /^brcm,brahma-b53|^nvidia,.*(?:denver|carmel)|^apm,potenza|^samsung,mongoose/i],
];
/** When the CPUs are in an included file, a device's name can still show the architecture. */
const DEVICES: readonly (readonly [ArchName, RegExp])[] = [
  ['riscv64', /^(?:riscv|sifive|starfive|thead|microchip,mpfs)\b/i],
  ['arm64', /^arm,(?:armv8-|gic-v3)/i],
];
const FOREIGN =
  /powerpc|\bmips|bmips|^(?:ibm|fsl),|loongson|^snps,arc|xtensa|microblaze|nios2|or1200|^jcore|^ingenic|octeon|^rv32/i;

/** A POWER server's CPU has no `compatible`, and is known by its node's name. */
const isPower = ({ name }: Node) => /^PowerPC,POWER\d/i.test(name);

function notModelled(cpu: Node): string | undefined {
  if (isPower(cpu) || by([cpu], CPUS)?.value === 'loongarch64') return undefined;
  const said = [
    cpu.name,
    ...['compatible', 'model', 'riscv,isa', 'riscv,isa-base'].flatMap((name) => stringsOf(cpu, name)),
  ];
  return said.find((text) => FOREIGN.test(text));
}

function by(nodes: readonly Node[], table: typeof CPUS) {
  for (const node of nodes) {
    for (const compatible of stringsOf(node, 'compatible')) {
      const value = table.find(([, pattern]) => pattern.test(compatible))?.[0];
      if (value) return { value, compatible: quote(compatible), line: node.properties.get('compatible')?.line };
    }
  }
  return undefined;
}

/** A CPU that is not modelled is refused, unless the user has chosen an architecture for it. */
export function readArch(nodes: readonly Node[], narrow: boolean, chosen: boolean): Clue<ArchName> {
  const cpus = nodes.filter((node) => /^cpu(?:@|$)/.test(node.name) || stringsOf(node, 'device_type').includes('cpu'));
  const foreign = !chosen && cpus.map(notModelled).find(Boolean);
  if (foreign) {
    throw new InputError(
      `This device tree is for a CPU that is not modelled (${quote(foreign)}). Pageframe models ${MODELLED}`,
    );
  }
  const power = cpus.find(isPower);
  if (power) return { value: 'ppc64', line: power.line, why: `by its CPU, ${quote(power.name)}` };
  const cpu = by(cpus, CPUS);
  if (cpu) return { value: cpu.value, line: cpu.line, why: `by its CPU, ${cpu.compatible}` };
  const device = by(nodes, DEVICES);
  if (device) return { value: device.value, why: `no CPU is named; it has a ${device.compatible}` };
  return { value: narrow ? 'arm' : 'arm64', why: `no known CPU is named; addresses have ${narrow ? 32 : 64} bits` };
}
