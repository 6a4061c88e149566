import { expect, test } from 'vitest';
import { MiB } from '../../base/units';
import { scenarioFromJson } from '../../file/json';
import { withRemedy } from '../../scenario/steps';
import { explanationInWords } from '../../words/explain';
import { explain } from '.';

const memory = [
  { start: 0, end: '2G' },
  { start: '4G', end: '10G' },
];
const explained = (logged) =>
  explanationInWords(explain(scenarioFromJson({ version: 1, kernel: { arch: 'x86_64' }, memory, logged })));
const inMiB = ({ parts }) => Object.fromEntries(parts.map(({ label, bytes }) => [label, Number(bytes / MiB)]));

test('the parts add up to what the firmware reported', () => {
  const { ram } = explained({
    firmwareBytes: '8200M',
    availableBytes: '7400M',
    reservedBytes: '792M',
    imageBytes: '40M',
    crashKernelBytes: '256M',
  });
  expect(inMiB(ram)).toEqual({
    'Never given to the kernel': 8,
    'Memory map': 128,
    'Kernel image': 40,
    'Crash kernel': 256,
    'Not explained': 368,
    Available: 7400,
  });
});

test('a Memory line printed before deferred initialisation is not taken for lost RAM', () => {
  expect(inMiB(explained({ availableBytes: '2G', reservedBytes: '200M' }).ram)).toMatchObject({
    'Available once initialised': 5944,
    'Not explained': 72,
  });
});

test('parts that add up to too much say so', () =>
  expect(explained({ availableBytes: '8100M' }).ram.note).toMatch(/36 MiB too much/));

test('figures logged for other RAM are set aside', () => {
  const { ram, comparisons } = explained({ ramBytes: '4G', availableBytes: '3G', blockSize: '2G' });
  expect(Object.keys(inMiB(ram))).toEqual(['Memory map', 'All the rest']);
  expect(comparisons[0].likelyReason).toMatch(/edited/);
});

test('only a difference has a reason, and it names another kernel version', () => {
  const { comparisons } = explained({
    version: '5.4',
    blockSize: '128M',
    zones: [{ name: 'DMA', start: 0, end: '1G' }],
  });
  expect(comparisons.find(({ what }) => what === 'Memory block size')).toEqual({
    what: 'Memory block size',
    predicted: '128 MiB',
    logged: '128 MiB',
  });
  expect(comparisons[0]).toMatchObject({
    predicted: '0x0–0x1000000',
    logged: '0x0–0x40000000',
    likelyReason: expect.stringContaining('Linux 5.4'),
  });
});

const machineOf = (kernel, ...banks) =>
  scenarioFromJson({ version: 1, kernel, memory: banks.map(([start, end]) => ({ start, end })) });

test('2^21 root pointers of 8 bytes are a part of their own on RISC-V', () => {
  const { parts } = explain(machineOf({ arch: 'riscv64' }, ['2G', '4G'])).ram;
  expect(parts.find(({ kind }) => kind === 'sectionTable').bytes / MiB).toBe(16n);
});

test.each([
  ['holes', machineOf({ arch: 'riscv64' }, ['2G', '2080M'], ['4G', '4128M'])],
  ['mapTooLarge', machineOf({ arch: 'i386', pae: true, model: 'classic' }, [0, '64G'])],
])('a sparse machine with the finding %s has a what-if that mends it', (kind, scenario) => {
  const found = (machine) => explain(machine).findings.find((finding) => finding.kind === kind);
  const finding = found(scenario);
  expect(found(withRemedy(scenario, finding.position - 1, finding.whatIfs.at(-1)))).toBeUndefined();
});

test.each([
  [{ unavailablePages: 7 }, ['memoryMap'], true],
  [{ availableBytes: '8100M' }, ['memoryMap'], true],
  [{ countedBytes: '16G' }, ['ram'], true],
  [{ blockSize: '2G' }, ['blocks'], false],
  [{ movable: [{ node: 0, start: '8G' }] }, ['zones'], false],
])('a log that contradicts the model puts in doubt what rests on it: %j', (logged, disputes, map) => {
  const words = explained(logged);
  expect(words.disputes).toEqual(disputes);
  expect(words.contradictions).toHaveLength(2);
  expect(words.ram.parts.find(({ kind }) => kind === 'memoryMap').inDoubt ?? false).toBe(map);
});

test.each([
  ['the RAM was edited', { ramBytes: '4G', unavailablePages: 7 }],
  ['KASLR moved the vmemmap', { vmemmap: [{ start: '0xffffeb0000000000', end: '0xffffeb000a000000' }] }],
])('a difference is no contradiction where %s', (_, logged) => expect(explained(logged).contradictions).toEqual([]));
