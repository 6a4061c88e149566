import type { Analysis } from '../../core/analysis';
import { formatBytes } from '../../core/base/format';
import { GiB, MiB } from '../../core/base/units';
import { FIRST_POSITION } from '../../core/mm/stages';
import { machine } from '../../screen/machine';
import { either, mapSize, pageCount, references, sectionSize, storedIn } from './figures';
import { between, guest, pfnAt, pmem, rebuilt } from './scenes';
import { at } from './things';
import type { Lesson } from './types';

const board = (version: string) => machine('A small board', 'arm64', [[GiB, GiB + 384n * MiB]], { version });
const boardRam = between(GiB, GiB + 384n * MiB);

const SECOND_STAGE = FIRST_POSITION + 1;
const newest = rebuilt(guest(), { version: '7.3' });

const withHugePages = (hugetlbFreeVmemmap: boolean) =>
  machine(
    'A virtual machine',
    'x86_64',
    [
      [MiB, 2n * GiB],
      [4n * GiB, 6n * GiB],
    ],
    { hugePages: 512, hugetlbFreeVmemmap },
  );
/** The last frame of one of the huge pages. */
const lastPfn = pfnAt(5n * GiB + 512n * MiB) - 1n;
const tailsShare = (a: Analysis) => storedIn(a, lastPfn) === storedIn(a, lastPfn - 256n);

export const changes: Lesson = {
  id: 'changes',
  title: 'What has changed',
  summary: 'Four things that newer kernels do differently from their own document.',
  steps: [
    {
      id: 'changes-sections',
      title: 'Smaller sections',
      scenario: board('5.10'),
      view: { picture: 'layout', unfolded: true, viewport: { start: GiB - 32n * MiB, end: 2n * GiB + 32n * MiB } },
      headline: 'On arm64 a section used to be eight times as large.',
      text: (a) =>
        `The kernel’s document on the memory model is older than Linux 5.10, which this board runs. Here {a section|sections} is ${sectionSize(a)}, and {the RAM|physical ${boardRam}} does not fill one. The whole section still gets {struct pages|map}: ${mapSize(a)}.`,
      ask: {
        kind: 'press',
        prompt: 'Boot Linux 7.3 instead',
        after: { scenario: board('7.3'), headline: 'Smaller sections waste less on holes.' },
        reveal: (a) =>
          `Now {a section|sections} is ${sectionSize(a)}, and the struct pages take ${mapSize(a)}. Classic sparse has gone too: arm64, x86-64 and RISC-V 64 no longer offer it.`,
      },
    },
    {
      id: 'changes-boot',
      title: 'Boot in another order',
      scenario: guest(),
      view: { picture: 'layout', step: SECOND_STAGE },
      headline: 'Linux 6.12 allocates the struct pages first.',
      text: 'This is the second stage of boot. In Linux 6.12 each architecture calls `sparse_init` itself, which makes {the sections|sections} and allocates {their struct pages|map}. The next stage divides RAM into [[zone]]s, by what it may be used for.',
      ask: {
        kind: 'press',
        prompt: 'Stop Linux 7.3 at the same stage',
        after: { scenario: newest, headline: 'Linux 7.3 makes the zones first.' },
        reveal:
          'It has {the zones|zones}, and no struct page yet. Common code now calls `free_area_init`, then `sparse_init`, on every architecture. Boot ends the same.',
      },
    },
    {
      id: 'changes-count',
      title: 'The count of an idle page',
      scenario: guest(pmem),
      view: { picture: 'devices', tab: 'page', selection: pfnAt(9n * GiB) },
      point: at('device _refcount'),
      headline: 'The document says that a device page’s count never drops below 1.',
      text: (a) =>
        `In Linux 6.12 this page of persistent memory has {a count|device _refcount} of ${pageCount(a)}, though nobody uses it. Newer kernels count it as they count RAM: one for each user.`,
      ask: {
        kind: 'predict',
        prompt: 'What is its count in Linux 7.3?',
        choices: (_, after) => either(references(after)?.count === 0, '0', 'Still 1'),
        after: {
          scenario: rebuilt(guest(pmem), { version: '7.3' }),
          headline: 'An idle page of a filesystem on pmem now counts 0.',
        },
        reveal:
          'Whatever {its count|device _refcount}, it never joins RAM’s free lists, because the last user to let go sees that the page is a device’s.',
      },
    },
    {
      id: 'changes-huge',
      title: 'The struct pages of huge pages',
      scenario: withHugePages(false),
      view: { picture: 'lookup', selection: lastPfn },
      headline: 'The struct pages of a huge page are nearly all alike.',
      text: `Half of {this bank|physical ${between(4n * GiB, 6n * GiB)}}, around the red frame, is reserved as [[huge page]]s of 2 MiB. Each has 512 {struct pages|map}, which fill eight frames, though only the first few say anything of their own. The boot option \`hugetlb_free_vmemmap=on\` is newer than the document.`,
      ask: {
        kind: 'predict',
        prompt: 'With it, how many frames do they fill?',
        choices: (_, after) => either(tailsShare(after), 'One', 'Still eight'),
        after: { scenario: withHugePages(true), headline: 'Eight entries of the page table lead to one frame.' },
        reveal: ({ machine: { memmap } }) =>
          `{The eight entries|pte} lead to one frame, which frees ${formatBytes(memmap.sharedBytes)} here. \`pfn_to_page\` is still one addition.`,
      },
    },
    {
      id: 'changes-sum',
      title: 'In one picture',
      scenario: newest,
      view: { picture: 'lookup', selection: pfnAt(4n * GiB + 512n * MiB) },
      headline: 'The details have changed, but the way to a struct page has not.',
      text: 'In Linux 7.3 a PFN still indexes {one virtual array|map}, and {the page table|pte} finds the frame behind it. To try another release, open the machine’s menu and choose Edit machine. Compare, in the ⋯ menu, takes two versions, and lists each rule that changed between them.',
    },
  ],
};
