import { describeMachine } from '../../../core/analysis';
import { formatCount, formatExactBytes } from '../../../core/base/format';
import { spanOf, totalLength } from '../../../core/base/runs';
import type { Scenario } from '../../../core/scenario/types';
import { I386, machine, PAGE, ramOf, sizesOf, X86_64 } from '../machines';
import type { Dice } from '../random';
import type { Posed } from '../types';

function pose(name: string, scenario: Scenario, kernel: string): Posed {
  const { config, state, memmap, valid } = describeMachine(scenario);
  const size = config.structPageSize;
  const mapOf = (bytes: bigint) => (bytes / PAGE) * size;
  const pages = totalLength(valid);
  const covered = formatExactBytes(pages * PAGE);
  const flat = config.model === 'flatmem';
  const sections = state.sections.map(({ start, end }) => (end - start > 1n ? `${start} to ${end - 1n}` : start));
  return {
    title: `What does the map cost? ${name}`,
    given: [`${kernel} ${sizesOf(scenario)}`, ramOf(scenario)],
    question: 'How much memory do the struct pages take? Count nothing else.',
    answer: { form: 'bytes', value: memmap.ramBytes },
    mistakes: [
      {
        value: mapOf(totalLength(scenario.memory)),
        why: flat
          ? 'You forgot the hole. The one array runs straight through it.'
          : 'You counted only RAM. A [[section]] with any RAM gets struct pages for all of it, holes too.',
      },
      {
        value: mapOf(spanOf(scenario.memory).end),
        why: 'You counted the hole, as FLATMEM would. A [[section]] with no RAM costs no struct pages.',
      },
      { value: pages, why: `That is the number of struct pages. Each takes ${size} bytes.` },
      { value: pages * PAGE, why: 'You multiplied by the size of a page, not of a `struct page`.' },
      { value: pages * PAGE * size, why: 'You counted bytes for pages: there is one `struct page` for each 4 KiB.' },
    ],
    working: [
      flat
        ? `The array covers everything from 0 to the end of RAM, the hole too: ${covered}.`
        : `Sections ${sections.join(' and ')} have RAM: ${totalLength(state.sections)} × 128 MiB = ${covered}.`,
      `${covered} / 4 KiB = ${formatCount(pages)} struct pages.`,
      `${formatCount(pages)} × ${size} B = ${formatExactBytes(memmap.ramBytes)}.`,
    ],
    screen: { scenario, view: { picture: 'cost' } },
  };
}

export function costFlat(dice: Dice): Posed {
  const scenario = machine(I386, [
    [0n, dice.pick([128n, 256n])],
    [256n * dice.between(2, 8), dice.pick([128n, 256n])],
  ]);
  return pose('FLATMEM', scenario, 'i386 with [[FLATMEM]], and `ARCH_PFN_OFFSET` is 0.');
}

export function costSparse(dice: Dice): Posed {
  const scenario = machine(X86_64, [
    [0n, 512n * dice.between(1, 4) + 64n],
    [1024n * dice.between(4, 16), 1024n * dice.between(1, 4)],
  ]);
  return pose('vmemmap', scenario, 'x86-64 with vmemmap, and a [[section]] is 128 MiB.');
}
