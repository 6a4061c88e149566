// Expected values are read from the source of each release that a test names.
import { expect, test } from 'vitest';
import { analyse } from '../../analysis';
import { inspectPage } from '../../analysis/inspect';
import { scenarioFromJson } from '../../file/json';
import { referencesOf } from '../../mm/references';
import { report } from '../../report';
import { versionCaveat } from '../../words/releases';
import { CHANGES, has, RELEASES, unsettledFor } from './releases';

const RAM = [{ start: '2G', end: '6G' }];
const scenarioOf = (kernel, rest = {}) => scenarioFromJson({ version: 1, kernel, memory: RAM, ...rest });
const machineOf = (kernel, rest?, step?) => analyse(scenarioOf(kernel, rest), { step }).machine;
const problemsOf = (kernel) => machineOf(kernel).problems.map((problem) => problem.bar ?? problem.lacks);
const device = (type, more = {}) => ({ op: 'mapDevice', type, start: '8G', size: '1G', ...more });
const DEVICE_PFN = 0x200200n;

test('every change names a modelled release, inside its bounds', () => {
  for (const { since, between } of Object.values(CHANGES)) {
    const [after, by] = (between ?? [RELEASES[0], since]).map((release) => RELEASES.indexOf(release));
    expect(after).toBeGreaterThanOrEqual(0);
    expect(RELEASES.indexOf(since)).toBeGreaterThan(after);
    expect(RELEASES.indexOf(since)).toBeLessThanOrEqual(by);
  }
});

test('versions are ordered by number, and a kernel without one is 6.12', () => {
  expect(['6.2', '6.9', '6.19', '6.19.3', '10.0'].map((version) => has({ version }, 'folioFree'))).toEqual([
    false,
    false,
    true,
    true,
    true,
  ]);
  expect(report(scenarioOf({ arch: 'arm64' })).states).toEqual(
    report(scenarioOf({ arch: 'arm64', version: '6.12' })).states,
  );
  expect(() => scenarioOf({ arch: 'arm64', version: 6.1 })).toThrow('kernel.version: must be text');
});

test('a release that is out of range, or between two that were read, says so', () => {
  const caveat = (version) => versionCaveat({ arch: 'x86_64', version });
  expect(caveat('4.19')).toMatch(/4\.19 .* nearest .* 5\.4$/);
  expect(caveat('8.1')).toMatch(/nearest .* 7\.3$/);
  expect(['6.1', '6.12.40', '7.3'].map(caveat)).toEqual([undefined, undefined, undefined]);
  expect(unsettledFor({ arch: 'x86_64', version: '5.13' })).toContain('hugetlbSharesTails');
});

test.each([
  ['5.4', 4096, 48, 0xffff_0000_0000_0000n, 0xffff_fdff_ffe0_0000n],
  ['5.15', 4096, 48, 0xffff_0000_0000_0000n, 0xffff_fc00_0000_0000n],
  ['6.6', 4096, 39, 0xffff_ff80_0000_0000n, 0xffff_fffe_0000_0000n],
  ['6.12', 4096, 39, 0xffff_ff80_0000_0000n, 0xffff_fffe_c000_0000n],
  ['6.12', 65536, 42, 0xffff_fc00_0000_0000n, 0xffff_ffff_4000_0000n],
  ['6.12', 16384, 47, 0xffff_8000_0000_0000n, 0xffff_ffbf_c000_0000n],
  ['6.12', 4096, 52, 0xfff0_0000_0000_0000n, 0xffff_c1ff_c000_0000n],
  ['6.12', 16384, 52, 0xfff0_0000_0000_0000n, 0xffff_f03f_c000_0000n],
  ['7.3', 65536, 52, 0xfff0_0000_0000_0000n, 0xffff_fc1f_c000_0000n],
])('arm64 %s with pages of %i bytes and %i bits', (version, pageSize, vaBits, pageOffset, vmemmapStart) => {
  const { config, problems } = machineOf({ arch: 'arm64', version, pageSize, vaBits });
  expect([config.linearMap.start, config.vmemmapArea.start, problems]).toEqual([pageOffset, vmemmapStart, []]);
});

test('a 39-bit arm64 kernel drops the RAM that its linear map cannot hold', () => {
  const { config } = machineOf({ arch: 'arm64', vaBits: 39 }, { memory: [{ start: '2G', end: '300G' }] });
  expect(config.bootRam.at(-1).end * config.pageSize).toBe(258n << 30n);
});

test('what Kconfig offers follows the release', () => {
  expect(problemsOf({ arch: 'arm64', model: 'classic', version: '5.10' })).toEqual([]);
  expect(problemsOf({ arch: 'arm64', model: 'classic', version: '5.15' })).toEqual(['archSelectsVmemmap']);
  expect(problemsOf({ arch: 'x86_64', model: 'classic', version: '6.18' })).toEqual(['sparseMeansVmemmap']);
  expect(problemsOf({ arch: 'arm64', vaBits: 52, version: '6.6' })).toEqual(['addressWidth']);
  expect(problemsOf({ arch: 'arm64', vaBits: 42 })).toEqual(['addressWidth']);
  expect(problemsOf({ arch: 'riscv64', vaBits: 48, version: '5.15' })).toEqual(['addressWidth']);
});

test('arm64 5.10 has 1 GiB sections, and no valid PFN in a hole', () => {
  const memory = [{ start: '2G', end: '2304M' }];
  const { constants, states } = report(scenarioOf({ arch: 'arm64', version: '5.10' }, { memory }));
  expect([constants.SECTION_SIZE_BITS, states[0].validPfns]).toEqual([30, [['0x80000', '0x90000']]]);
});

test('7.3 sizes the zones before it allocates the map', () => {
  const stages = (version) =>
    [-3, -2].map((step) => {
      const { outcome, state } = machineOf({ arch: 'x86_64', version }, {}, step);
      return [outcome.functions[0], state.zones.length > 0, state.sections.length > 0];
    });
  expect(stages('6.18')).toEqual([
    ['sparse_init', false, true],
    ['free_area_init', true, true],
  ]);
  expect(stages('7.3')).toEqual([
    ['free_area_init', true, false],
    ['sparse_init', true, true],
  ]);
});

test.each([
  ['5.15', [1, 1, 1, 1]],
  ['6.12', [1, 1, 1, 0]],
  ['6.18', [0, 1, 0, 0]],
])('in %s idle pages of fsdax, devdax, p2pdma and a GPU count %j', (version, counts) => {
  const idle = ['fsdax', 'devdax', 'p2pdma', 'private'].map((type) => {
    const { config, state } = machineOf({ arch: 'x86_64', version }, { steps: [device(type)] });
    return referencesOf(config, state, DEVICE_PFN).count;
  });
  expect(idle).toEqual(counts);
});

test.each([
  ['5.4', 'fsdax', 2],
  ['6.12', 'fsdax', 1025],
  ['7.3', 'fsdax', 1025],
  ['6.12', 'devdax', 2],
  ['7.3', 'devdax', 3],
])('in %s a mapped and pinned %s page counts %i', (version, type, count) => {
  const steps = [device(type), { op: 'pin', pfn: `${DEVICE_PFN}` }];
  const { config, state } = machineOf({ arch: 'x86_64', version }, { steps });
  expect(referencesOf(config, state, DEVICE_PFN).count).toBe(count);
});

test('7.3 renames the callback, and a tail on x86-64 holds a mask', () => {
  const steps = [device('private'), { op: 'migrate', pfn: '0x80000', device: '8G' }, { op: 'touch', pfn: '0x80000' }];
  expect(machineOf({ arch: 'x86_64', version: '7.3' }, { steps }).outcome.functions.at(-1)).toBe('folio_free');
  const tail = (arch) => {
    const { config, state } = machineOf({ arch, version: '7.3' }, { steps: [device('devdax')] });
    return inspectPage(config, state, DEVICE_PFN + 1n).words[1];
  };
  expect(tail('x86_64')).toMatchObject({ name: 'compound_info', content: { mask: 0xffff_ffff_ffff_8000n } });
  expect(tail('arm64').content.kind).toBe('compoundHead');
});

test.each([
  ['riscv64', '6.6', { op: 'add', start: '8G', size: '1G' }],
  ['arm64', '5.4', { op: 'offline', start: '2G', size: '1G' }],
  ['x86_64', '5.15', device('coherent')],
])('%s %s has no code for %j', (arch, version, step) => {
  const { outcome } = machineOf({ arch, version }, { steps: [step] });
  expect([outcome.result, outcome.cause.kind]).toEqual(['EOPNOTSUPP', 'notInRelease']);
});
