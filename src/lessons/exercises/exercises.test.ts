import { expect, test } from 'vitest';
import { analyse } from '../../core/analysis';
import { validated } from '../../core/file/validate';
import { answerText, judge } from './answers';
import { problemsFor } from './kinds';

const MiB = 1n << 20n;
const UNITS = { MiB, GiB: 1n << 30n };
const SETS = Array.from({ length: 60 }, (_, seed) => problemsFor(String(seed)));
const all = (pattern) => SETS.flat().filter(({ id }) => pattern.test(id));
const textOf = ({ given, question }) =>
  [...given, question]
    .join(' ')
    .replace(/[`[\]]/g, '')
    .replace(/(\d),(\d)/g, '$1$2');

// These solve a problem as a student does: from its words alone, by the textbook formula.
const number = (text, pattern) => BigInt(pattern.exec(text)?.[1] ?? 0);
const extents = (text) =>
  [...text.matchAll(/(\d+) ([MG]iB) at (0x[\da-f]+|0)/g)].map(([, amount, unit, at]) => ({
    start: BigInt(at),
    end: BigInt(at) + BigInt(amount) * UNITS[unit],
  }));
const entrySize = (text) => number(text, /struct page is (\d+)/);
const offsetIn = (text) => number(text, /ARCH_PFN_OFFSET is (\w+)/);
const baseIn = (text, section) =>
  number(
    text,
    text.includes('classic') ? new RegExp(`(0x\\w+) in section ${section}\\b`) : /(?:mem_map|vmemmap) is (0x\w+)/,
  );
function sectionsIn(text) {
  const sections = new Set();
  for (const { start, end } of extents(text)) for (let at = start; at < end; at += 16n * MiB) sections.add(at >> 27n);
  return sections;
}

const SOLVERS = {
  page(text) {
    const pfn = number(text, /of PFN (0x\w+)/);
    return baseIn(text, pfn >> 16n) + (pfn - offsetIn(text)) * entrySize(text);
  },
  pfn: (text) =>
    (number(text, /page at (\w+)/) - baseIn(text, number(text, /names section (\d+)/))) / entrySize(text) +
    offsetIn(text),
  valid(text) {
    const address = number(text, /pfn_valid\((\w+)/) << 12n;
    return text.includes('FLATMEM') ? address < extents(text)[1].end : sectionsIn(text).has(address >> 27n);
  },
  cost: (text) =>
    (text.includes('FLATMEM') ? extents(text)[1].end >> 12n : BigInt(sectionsIn(text).size) << 15n) * entrySize(text),
  hotplug(text) {
    const [, high, added] = extents(text);
    if (added.start < high.end) return 'EEXIST';
    return (added.start | added.end) % (128n * MiB) ? 'EINVAL' : 'ok';
  },
  namespace(text) {
    const [{ start, end }] = extents(text);
    const align = text.includes('alignment of 1 GiB') ? 1024n * MiB : 2n * MiB;
    const taken = 8192n + (text.includes('map=dev') ? ((end - start - 8192n) >> 12n) * 64n : 0n);
    return end - start - ((taken + align - 1n) / align) * align;
  },
};

test.each(Object.keys(SOLVERS))('%s problems can be solved from their words', (kind) => {
  const problems = all(new RegExp(kind));
  expect(problems.length).toBeGreaterThanOrEqual(2 * SETS.length);
  for (const problem of problems) {
    expect(problem.answer.result ?? problem.answer.value, textOf(problem)).toBe(SOLVERS[kind](textOf(problem)));
  }
});

test('the direct map’s problem can be solved from its words', () => {
  for (const problem of all(/direct-map/)) {
    const text = textOf(problem);
    const physical = number(text, /object is at (0x\w+)/) - number(text, /address 0 at (0x\w+)/);
    expect(problem.answer.value).toBe(baseIn(text) + (physical >> 12n) * entrySize(text));
  }
});

test('every machine is one that Linux would boot, and every namespace maps', () => {
  for (const { id, screen } of SETS.slice(0, 12).flat()) {
    const { machine } = analyse(validated(screen.scenario), screen.view);
    expect(machine.problems, id).toEqual([]);
    if (!id.startsWith('hotplug')) expect(machine.outcome.result, id).toBe('ok');
  }
});

test('yes is not always the answer, nor no', () => {
  for (const id of [/flat-valid/, /vmemmap-valid/, /hotplug-first/, /hotplug-second/]) {
    expect(new Set(all(id).map(({ answer }) => answer.value)).size).toBe(2);
  }
});

test('the answer in the key is accepted', () => {
  for (const problem of SETS.flat()) expect(judge(problem, answerText(problem.answer)).kind).toBe('right');
});

// People hold links to these sets, so if this test fails, mend the code and not the fixture.
test('a seed gives the same problems in every release', async () => {
  const pinned = (from, to) =>
    ['1', '482913', 'cs-162']
      .flatMap((seed) =>
        problemsFor(seed)
          .slice(from, to)
          .map((problem) => `${seed}/${problem.id}: ${textOf(problem)} => ${answerText(problem.answer)}\n`),
      )
      .join('');
  await expect(pinned(0, 15)).toMatchFileSnapshot('fixtures/pinned.txt');
  await expect(pinned(15)).toMatchFileSnapshot('fixtures/pinned-from-16.txt');
  expect(problemsFor('CS-162')).toEqual(problemsFor('cs-162'));
});

const asking = (answer) => ({ answer, mistakes: [] });

test.each([
  [
    { form: 'address', value: 0xc7f02000n },
    ['0xc7f02000', 'C7F02000', '0xC7F0_2000', 'c7f0 2000', '3,354,402,816', 'c7f02000h'],
    ['c7f02001'],
    ['', 'here', '-1'],
  ],
  [{ form: 'pfn', value: 0x80120n }, ['80120', '524576', 'PFN 0x80120', '0x80120UL'], ['0x524576'], ['pfn']],
  [
    { form: 'bytes', value: 128n * MiB },
    ['128M', '128 MiB', '128 mb', '0.125G', '134,217,728 bytes', '0x8000000'],
    ['128', '8000000'],
    ['lots'],
  ],
  [{ form: 'yesNo', value: true }, ['y', 'Yes.', 'true', '1'], ['no', 'N', 'false'], ['maybe', 'EINVAL']],
  [
    { form: 'outcome', value: false, result: 'EINVAL' },
    ['no', 'einval', '-EINVAL', 'No (EINVAL)'],
    ['yes', 'EEXIST'],
    ['0'],
  ],
  [{ form: 'outcome', value: true, result: 'ok' }, ['yes', 'ok'], ['no', 'EINVAL'], ['']],
])('notations %#', (answer, right, wrong, unreadable) => {
  for (const [kind, texts] of Object.entries({ right, wrong, unreadable })) {
    for (const text of texts) expect(judge(asking(answer), text).kind, text).toBe(kind);
  }
});

test.each([
  [/offset-page/, /forgot `ARCH_PFN_OFFSET`/, (text, right) => right + offsetIn(text) * 32n],
  [/offset-pfn/, /forgot `ARCH_PFN_OFFSET`/, (text, right) => right - offsetIn(text)],
  [/vmemmap-pfn/, /bytes, not pages/, (_, right) => right * 64n],
  [/-pfn/, /physical address/, (_, right) => right << 12n],
  [/flat-page/, /size of a page/, (text) => baseIn(text) + (number(text, /of PFN (0x\w+)/) << 12n)],
  [
    /flat-cost/,
    /forgot the hole/,
    (text) => extents(text).reduce((sum, { start, end }) => sum + (end - start) / 128n, 0n),
  ],
  [/vmemmap-cost/, /counted the hole/, (text) => extents(text)[1].end / 64n],
  [/direct-map/, /frame’s data/, (text) => number(text, /object is at (0x\w+)/) & ~0xfffn],
  [/-cost/, /check the unit/, (_, right) => right / MiB],
  [/namespace-dev/, /forgot the info block/, (_, right) => right + 2n * MiB],
  [/namespace-dev/, /forgot the alignment/, (_, right) => right + 2n * MiB - 8192n],
])('%s names the mistake %s', (id, named, slip) => {
  for (const problem of all(id)) {
    expect(judge(problem, `0x${slip(textOf(problem), problem.answer.value).toString(16)}`).text).toMatch(named);
  }
});

test('a wrong yes or no is explained by its case', () => {
  const said = (id, text) =>
    all(id)
      .map((problem) => judge(problem, text).text)
      .join();
  expect(said(/valid/, 'no')).toContain('Valid does not mean RAM');
  expect(said(/hotplug/, 'yes')).toContain('You checked only the size');
});
